"""Turns what the user entered under Custom Properties into one JSON object."""

import json
import math
from typing import Any, Dict, List, Optional

from ..common import SceneWriter
from .host import bpy

# What Blender and exporters keep there for themselves.
_NOT_THE_USERS = {"_RNA_UI", "cycles", "cycles_curves", "cycles_visibility", "geopod_settings", "glTF2ExportSettings"}


def custom_properties(owners: List[Any], writer: SceneWriter) -> Optional[str]:
    """`None` when there are none. Where `owners` share a name, the last one's value is used."""
    values: Dict[str, Any] = {}
    for owner in owners:
        for name, value in owner.items():
            if name not in _NOT_THE_USERS and not _is_registered(owner, name):
                values[name] = _plain(value, name, owner, writer)
    return json.dumps(values, ensure_ascii=False, sort_keys=True, separators=(",", ":")) if values else None


def _is_registered(owner: Any, name: str) -> bool:
    """Before Blender 5, the settings that add-ons register lie among the custom properties."""
    return bpy.app.version < (5, 0) and getattr(owner.bl_rna.properties.get(name), "is_runtime", False)


def _plain(value: Any, name: str, owner: Any, writer: SceneWriter) -> Any:
    if isinstance(value, bpy.types.ID):
        return value.name
    if hasattr(value, "to_dict") or isinstance(value, dict):
        return {key: _plain(item, name, owner, writer) for key, item in value.items()}
    if hasattr(value, "to_list") or isinstance(value, (list, bytes)):
        return [_plain(item, name, owner, writer) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        text = f'the custom property "{name}" is {value}, which JSON cannot hold, so it is null. Give it a number.'
        writer.warn("user-data", text, owner.name)
        return None
    return value
