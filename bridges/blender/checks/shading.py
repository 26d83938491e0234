"""Normals, UVs and triangle counts for probes. They are asked for face by face, which is not how the mesh was read."""

from collections import Counter
from typing import Any, Dict, List, Optional

from ...common import Plan, probe_vertices
from ..arrays import read_array
from ..host import bpy

# Counting takes a step of Python for each face.
_MOST_COUNTED_FACES = 100_000
# A flattened object's normals point anywhere.
_LEAST_FLATNESS = 1e-3


def corner_fields(mesh: Any, world: Any, is_deforming: bool, deforming_meshes: int, plan: Plan) -> Dict[str, Any]:
    """A probe of the first corner of a few faces."""
    faces = [mesh.polygons[index] for index in probe_vertices(len(mesh.polygons), is_deforming, 16 * deforming_meshes)]
    vertices = [mesh.loops[face.loop_start].vertex_index for face in faces]
    layer = next((each for each in mesh.uv_layers if each.active_render), None) if plan.uv_sets else None
    return {
        "vertices": vertices,
        "positions": [number for vertex in vertices for number in world @ mesh.vertices[vertex].co],
        "normals": _normals(mesh, faces, world) if plan.normals else None,
        "uvs": [number for face in faces for number in layer.data[face.loop_start].uv] if layer else None,
    }


def _normals(mesh: Any, faces: List[Any], world: Any) -> Optional[List[float]]:
    scale = [abs(each) for each in world.to_scale()]
    if min(scale) <= _LEAST_FLATNESS * max(scale):
        return None
    if bpy.app.version >= (4, 1):
        normals = [mesh.corner_normals[face.loop_start].vector for face in faces]
    elif mesh.use_auto_smooth:
        mesh.calc_normals_split()
        normals = [mesh.loops[face.loop_start].normal for face in faces]
    else:
        normals = [mesh.vertices[face.vertices[0]].normal if face.use_smooth else face.normal for face in faces]
    turn = world.to_3x3().inverted_safe().transposed()
    return [number for normal in normals for number in (turn @ normal).normalized()]


def triangle_counts(mesh: Any, materials: List[int]) -> Optional[List[Dict[str, int]]]:
    """`materials` has the scene's index for each slot. A face of N corners makes N - 2 triangles."""
    if len(materials) < 2:
        return [{"material": materials[0] if materials else -1, "count": len(mesh.loops) - 2 * len(mesh.polygons)}]
    if len(mesh.polygons) > _MOST_COUNTED_FACES:
        return None
    faces = Counter(zip(*(read_array(mesh.polygons, name, "I") for name in ("material_index", "loop_total"))))
    return [
        {"material": materials[min(slot, len(materials) - 1)], "count": count * (corners - 2)}
        for (slot, corners), count in faces.items()
    ]
