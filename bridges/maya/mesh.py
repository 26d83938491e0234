"""Sends mesh shapes, with Maya's own triangles so that holes and concave faces survive."""

from __future__ import annotations

from array import array
from itertools import chain, repeat
from typing import Any, Dict, List, NamedTuple, Optional, Tuple

from ..common import SceneWriter
from .api.units import Units, flatten
from .geometry.corner_data import CornerData, read_colours, read_uv_sets
from .geometry.skin import Skin
from .host import REFUSALS, om


class Shading(NamedTuple):
    groups: List[om.MObject]
    # A place in `groups` for each face; one past the end for none. Empty when all faces have the first.
    face_slots: array[int]


class SentMesh(NamedTuple):
    place: int
    is_skinned: bool


def has_faces(shape: om.MDagPath) -> bool:
    try:
        return om.MFnMesh(shape).numPolygons > 0
    except REFUSALS:
        return False


def read_shading(shape: om.MDagPath, wanted: bool) -> Shading:
    """Each instance has its own."""
    groups, indices = om.MFnMesh(shape).getConnectedShaders(shape.instanceNumber()) if wanted else ([], [])
    slots = [len(groups) if index < 0 else index for index in indices] if any(indices) else []
    return Shading(list(groups), array("I", slots))


class Meshes:
    """Instances share a mesh, unless their materials divide its faces differently."""

    def __init__(self, writer: SceneWriter, units: Units) -> None:
        self._writer = writer
        self._units = units
        self._sent: Dict[Tuple[str, bytes], SentMesh] = {}

    def send(self, shape: om.MDagPath, name: str, shading: Shading, skin: Optional[Skin]) -> SentMesh:
        original = om.MDagPath.getAPathTo(shape.node()) if shape.isInstanced() else shape
        key = (original.fullPathName(), shading.face_slots.tobytes())
        if key not in self._sent:
            fields = self._read(om.MFnMesh(shape), name, shading, skin)
            self._sent[key] = SentMesh(self._writer.mesh(fields), "influences" in fields)
        return self._sent[key]

    def _read(self, mesh: om.MFnMesh, name: str, shading: Shading, skin: Optional[Skin]) -> Dict[str, Any]:
        face_sizes, corners = (array("I", numbers) for numbers in mesh.getVertices())
        triangle_counts, triangles = mesh.getTriangleOffsets()
        slots = array("I", chain.from_iterable(map(repeat, shading.face_slots, triangle_counts)))
        return {
            "name": name,
            "corners": corners,
            "triangles": array("I", triangles),
            "triangleSlots": slots or None,
            "uvSets": read_uv_sets(mesh, face_sizes, name, self._writer),
            "colours": read_colours(mesh, name, self._writer),
            **((skin and self._skinned_surface(mesh, corners, name, skin)) or self._surface(mesh)),
        }

    def _surface(self, mesh: om.MFnMesh, with_normals: bool = True) -> Dict[str, Any]:
        normals = _corner_normals(mesh) if with_normals and self._writer.plan.normals else None
        return {"positions": self._units.points(mesh.getPoints(om.MSpace.kObject)), "normals": normals}

    def _skinned_surface(
        self, visible: om.MFnMesh, corners: array[int], name: str, skin: Skin
    ) -> Optional[Dict[str, Any]]:
        """Points and normals from before the skin cluster, for the faces that are seen after it."""
        data = skin.undeformed()
        rest = om.MFnMesh(data)
        influences = skin.influences(rest.numVertices) if rest.numVertices == visible.numVertices else None
        if influences is None:
            problem = "its vertices change after the skin cluster, so it is exported unskinned."
            self._writer.warn("skin-dropped", f"{problem} {_CURE}", name)
            return None
        same_faces = array("I", rest.getVertices()[1]) == corners
        surface = {**self._surface(rest, same_faces), "influences": influences}
        if not same_faces and self._writer.plan.normals:
            problem = "its faces change after the skin cluster, so all its edges are exported soft."
            self._writer.warn("approximated", f"{problem} {_CURE}", name)
            smooth = flatten(rest.getVertexNormals(False, om.MSpace.kObject))
            surface["normals"] = {"size": 3, "values": smooth, "perVertex": True}
        return surface


_CURE = "Use Edit > Delete by Type > Non-Deformer History."


def _corner_normals(mesh: om.MFnMesh) -> CornerData:
    values = flatten(mesh.getNormals(om.MSpace.kObject))
    return {"size": 3, "values": values, "indices": array("I", mesh.getNormalIds()[1])}
