"""Reads one evaluated mesh, with Blender's own triangles and normals."""

from array import array
from typing import Any, Dict, Sequence

from ...common import SceneWriter
from ..arrays import read_array
from ..host import bpy
from ..shading.uv_maps import read_uv_maps

Fields = Dict[str, Any]


def read_mesh(mesh: Any, slot_count: int, uv_maps: Sequence[str], writer: SceneWriter) -> Fields:
    mesh.calc_loop_triangles()
    return {
        "positions": read_positions(mesh),
        "corners": _corners(mesh),
        "triangles": read_array(mesh.loop_triangles, "loops", "I", 3),
        "triangleSlots": _triangle_slots(mesh, slot_count) if slot_count > 1 else None,
        "normals": _normals(mesh) if writer.plan.normals else None,
        **read_uv_maps(mesh, uv_maps, writer),
        **_colours(mesh, writer),
    }


def read_positions(mesh: Any) -> "array[float]":
    # Where a newer Blender keeps a property as an attribute, reading the attribute is much the faster way.
    attribute = mesh.attributes.get("position") if bpy.app.version >= (3, 5) else None
    return read_array(attribute.data, "vector", "f", 3) if attribute else read_array(mesh.vertices, "co", "f", 3)


def _corners(mesh: Any) -> "array[int]":
    attribute = mesh.attributes.get(".corner_vert")
    return read_array(attribute.data, "value", "i") if attribute else read_array(mesh.loops, "vertex_index", "I")


def _triangle_slots(mesh: Any, slot_count: int) -> "array[int]":
    slots = read_array(mesh.loop_triangles, "material_index", "I")
    # Blender draws a face whose slot is gone with the last one.
    return slots if max(slots) < slot_count else array("I", [min(slot, slot_count - 1) for slot in slots])


def _normals(mesh: Any) -> Fields:
    if _is_smooth_throughout(mesh):
        return {"size": 3, "values": read_array(mesh.vertex_normals, "vector", "f", 3), "perVertex": True}
    if bpy.app.version >= (4, 1):
        return {"size": 3, "values": read_array(mesh.corner_normals, "vector", "f", 3)}
    mesh.calc_normals_split()
    return {"size": 3, "values": read_array(mesh.loops, "normal", "f", 3)}


def _is_smooth_throughout(mesh: Any) -> bool:
    if bpy.app.version >= (4, 1):
        return mesh.normals_domain == "POINT" and not mesh.has_custom_normals
    if mesh.use_auto_smooth:
        return False
    smooth = [False] * len(mesh.polygons)
    mesh.polygons.foreach_get("use_smooth", smooth)
    return all(smooth)


def _colours(mesh: Any, writer: SceneWriter) -> Fields:
    attributes = mesh.color_attributes
    if len(attributes) == 0:
        return {}
    if not writer.plan.colours:
        writer.left_out("colours")
        return {}
    rendered = attributes.render_color_index
    attribute = attributes[rendered if 0 <= rendered < len(attributes) else 0]
    # Colours go as they are stored. Bytes are stored as sRGB, and `color` would make them linear.
    is_bytes = attribute.data_type == "BYTE_COLOR"
    values = read_array(attribute.data, "color_srgb" if is_bytes else "color", "f", 4)
    colours = {"size": 4, "values": values, "perVertex": attribute.domain == "POINT"}
    return {"colours": colours, "linearColours": not is_bytes}
