"""Reads what the user entered under Custom Properties."""

from typing import Any, Dict

from .host import bpy

# What Blender and exporters keep there for themselves.
_NOT_THE_USERS = {"_RNA_UI", "cycles", "cycles_curves", "cycles_visibility", "geopod_settings", "glTF2ExportSettings"}


def custom_properties(owner: Any) -> Dict[str, Any]:
    return {name: _plain(value) for name, value in owner.items() if _is_users(owner, name)}


def _is_users(owner: Any, name: str) -> bool:
    # Before Blender 5, the settings that add-ons register lie among the custom properties.
    is_registered = bpy.app.version < (5, 0) and getattr(owner.bl_rna.properties.get(name), "is_runtime", False)
    return name not in _NOT_THE_USERS and not is_registered


def _plain(value: Any) -> Any:
    if isinstance(value, bpy.types.ID):
        return value.name
    if hasattr(value, "to_dict") or isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if hasattr(value, "to_list") or isinstance(value, (list, bytes)):
        return [_plain(item) for item in value]
    return value
