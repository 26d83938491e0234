"""Reads the UV maps of an evaluated mesh, and the attributes that geometry nodes make in their place."""

from typing import Any, Dict, List, Sequence

from ...common import SceneWriter
from ..arrays import read_array
from ..host import bpy

_SIZES = {"FLOAT2": 2, "FLOAT_VECTOR": 3}


def read_uv_maps(mesh: Any, used: Sequence[str], writer: SceneWriter) -> Dict[str, Any]:
    """`used` are the names that textures ask for. Those maps are sent even when the plan asks for fewer."""
    names = _names(mesh, used)
    places = [place for place, name in enumerate(names) if name in used]
    count = writer.plan.uv_sets and max([writer.plan.uv_sets, *(place + 1 for place in places)])
    if len(names) > count:
        writer.left_out("uvSets")
    return {
        "uvSets": [_read(mesh, name) for name in names[:count]],
        "uvNames": [{"name": name, "set": place} for place, name in enumerate(names)] if len(names) > 1 else None,
    }


def _names(mesh: Any, used: Sequence[str]) -> List[str]:
    """The map that renders comes first, because a texture that names none uses it."""
    layers = [layer.name for layer in sorted(mesh.uv_layers, key=lambda layer: not layer.active_render)]
    vectors = [each for each in mesh.attributes if each.data_type in _SIZES and each.domain in ("CORNER", "POINT")]
    made = [each.name for each in vectors if each.name in used or (not layers and each.name.lower().startswith("uv"))]
    return list(dict.fromkeys(layers + made))


def _read(mesh: Any, name: str) -> Dict[str, Any]:
    if bpy.app.version < (3, 5) and name in mesh.uv_layers:
        return {"size": 2, "values": read_array(mesh.uv_layers[name].data, "uv", "f", 2)}
    attribute = mesh.attributes[name]
    size = _SIZES[attribute.data_type]
    values = read_array(attribute.data, "vector", "f", size)
    if size == 3:
        del values[2::3]
    return {"size": 2, "values": values, "perVertex": attribute.domain == "POINT" or None}
