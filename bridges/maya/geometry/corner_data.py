"""Reads a mesh's UV sets and colours, none of which need be complete."""

from __future__ import annotations

from array import array
from itertools import chain, islice, repeat
from operator import attrgetter
from typing import Any, Dict, List, Optional, Sequence

from ...common import SceneWriter
from ..host import REFUSALS, om

CornerData = Dict[str, Any]


def read_uv_sets(mesh: om.MFnMesh, face_sizes: Sequence[int], name: str, writer: SceneWriter) -> List[CornerData]:
    """An empty set in front of a used one is kept, as zeros, so that the later one keeps its channel."""
    names = list(dict.fromkeys(mesh.getUVSetNames()))
    while names and _uv_count(mesh, names[-1]) == 0:
        names.pop()
    if len(names) > writer.plan.uv_sets:
        writer.left_out("uvSets")
    return [_read_uv_set(mesh, uv_set, face_sizes, name, writer) for uv_set in names[: writer.plan.uv_sets]]


def _uv_count(mesh: om.MFnMesh, uv_set: str) -> int:
    """Maya can list a set that it then does not know."""
    try:
        return mesh.numUVs(uv_set)
    except REFUSALS:
        return 0


def _read_uv_set(
    mesh: om.MFnMesh, uv_set: str, face_sizes: Sequence[int], name: str, writer: SceneWriter
) -> CornerData:
    us, vs, mapped_sizes, ids = [], [], [0] * len(face_sizes), []
    if _uv_count(mesh, uv_set):
        (us, vs), (mapped_sizes, ids) = mesh.getUVs(uv_set), mesh.getAssignedUVs(uv_set)
    values = array("f", [0.0]) * (2 * len(us))
    values[0::2], values[1::2] = array("f", us), array("f", vs)
    if len(ids) == sum(face_sizes):
        return {"size": 2, "values": values, "indices": array("I", ids)}
    unmapped = sum(1 for size in mapped_sizes if size == 0)
    writer.warn("repaired", f"{unmapped:,} of {len(face_sizes):,} faces have no UVs in {uv_set}, and get 0, 0.", name)
    values.extend([0.0, 0.0])
    remaining = iter(ids)
    faces = (islice(remaining, size) if got else repeat(len(us), size) for size, got in zip(face_sizes, mapped_sizes))
    return {"size": 2, "values": values, "indices": array("I", chain.from_iterable(faces))}


def read_colours(mesh: om.MFnMesh, name: str, writer: SceneWriter) -> Optional[CornerData]:
    """The current colour set, or the first that has colours. A corner that was never painted is white."""
    painted = [colour_set for colour_set in mesh.getColorSetNames() if mesh.numColors(colour_set) > 0]
    if not painted:
        return None
    if not writer.plan.colours:
        writer.left_out("colours")
        return None
    current = mesh.currentColorSetName()
    chosen = current if current in painted else painted[0]
    if len(painted) > 1:
        writer.warn("unsupported", f"POD holds one colour set, so only {chosen} is exported.", name)
    colours = mesh.getFaceVertexColors(chosen, om.MColor((1.0, 1.0, 1.0, 1.0)))
    return {"size": 4, "values": array("f", chain.from_iterable(map(attrgetter("r", "g", "b", "a"), colours)))}
