"""Reads and writes the properties that F-curves name."""

from typing import Any, List, Tuple

from ..host import bpy


def value_at(block: Any, path: str) -> Any:
    value = block.path_resolve(path)
    return tuple(value) if hasattr(value, "__len__") and not isinstance(value, (str, set)) else value


def restore_values(values: List[Tuple[Any, str, Any]]) -> None:
    for block, path, value in values:
        if value_at(block, path) == value:
            continue
        if path.endswith("]") and isinstance(value, tuple):
            block.path_resolve(path)[:] = value
        elif path.endswith('"]'):
            owner, _, name = path[:-2].rpartition('["')
            (block.path_resolve(owner) if owner else block)[bpy.utils.unescape_identifier(name)] = value
        else:
            # In Blender 5, filling an Euler in place would also set its owner's rotation mode to XYZ.
            owner, _, name = path.rpartition(".")
            setattr(block.path_resolve(owner) if owner else block, name, value)
        block.update_tag()
