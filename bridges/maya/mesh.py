"""Sends mesh shapes, with Maya's own triangles so that holes and concave faces survive."""

from __future__ import annotations

from array import array
from itertools import chain, repeat
from typing import Any, Dict, List, NamedTuple, Optional, Set, Tuple

from ..common import SceneWriter
from .api.degrade import cause_of, degrading
from .api.units import Units, flatten
from .geometry.corner_data import CornerData, UvSets, read_colours
from .geometry.facing import is_opposite, turn_inside_out
from .geometry.rest_normals import unbent_normals
from .geometry.skin import Skin
from .host import REFUSALS, om

Fields = Dict[str, Any]


class Shading(NamedTuple):
    groups: List[om.MObject]
    # A place in `groups` for each face; one past the end for none. Empty when all faces have the first.
    face_slots: array[int]


class SentMesh(NamedTuple):
    place: int
    is_skinned: bool
    vertex_count: int
    first_uv_set: Optional[str]


def why_empty(shape: om.MDagPath) -> Optional[str]:
    """Maya refuses a mesh with no vertices as it does a broken one, so its own words are passed on."""
    try:
        return None if om.MFnMesh(shape).numPolygons > 0 else "the mesh has no faces"
    except REFUSALS as error:
        return f"the mesh has no faces that Maya can read ({cause_of(error)})"


def read_shading(shape: om.MDagPath, wanted: bool) -> Shading:
    """Each instance has its own."""
    groups, indices = om.MFnMesh(shape).getConnectedShaders(shape.instanceNumber()) if wanted else ([], [])
    slots = [len(groups) if index < 0 else index for index in indices] if any(indices) else []
    # The items of an API array die with it, so they are copied.
    return Shading([om.MObject(group) for group in groups], array("I", slots))


class Meshes:
    """Instances share a mesh, unless their materials divide its faces differently or use other UV sets."""

    def __init__(self, writer: SceneWriter, units: Units, colours_are_linear: bool) -> None:
        self._writer = writer
        self._units = units
        self._colours_are_linear = colours_are_linear
        self._sent: Dict[Tuple[object, ...], SentMesh] = {}

    def send(
        self, shape: om.MDagPath, name: str, shading: Shading, linked_textures: Set[str], skin: Optional[Skin]
    ) -> SentMesh:
        original = om.MDagPath.getAPathTo(shape.node()) if shape.isInstanced() else shape
        key = (original.fullPathName(), shading.face_slots.tobytes(), frozenset(linked_textures))
        if key not in self._sent:
            fields, first_uv_set = self._read(om.MFnMesh(shape), name, shading, linked_textures, skin)
            if is_opposite(shape):
                turn_inside_out(fields)
            vertex_count = len(fields["positions"]) // 3
            self._sent[key] = SentMesh(self._writer.mesh(fields), "influences" in fields, vertex_count, first_uv_set)
        return self._sent[key]

    def _read(
        self, mesh: om.MFnMesh, name: str, shading: Shading, linked_textures: Set[str], skin: Optional[Skin]
    ) -> Tuple[Fields, Optional[str]]:
        face_sizes, corners = (array("I", numbers) for numbers in mesh.getVertices())
        triangle_counts, triangles = mesh.getTriangleOffsets()
        slots = array("I", chain.from_iterable(map(repeat, shading.face_slots, triangle_counts)))
        fields = {"name": name, "corners": corners, "triangles": array("I", triangles), "triangleSlots": slots or None}
        first_uv_set = None
        with degrading(self._writer, name, "its UV sets", "it has none"):
            uv_sets = UvSets(mesh, name, self._writer)
            fields.update(uv_sets.read(face_sizes, linked_textures))
            first_uv_set = uv_sets.names[0] if fields["uvSets"] else None
        with degrading(self._writer, name, "its vertex colours", "it has none"):
            fields["colours"] = read_colours(mesh, face_sizes, name, self._writer)
            fields["linearColours"] = self._colours_are_linear
        if skin:
            with degrading(self._writer, name, "its skin", "it is exported unskinned", "skin-dropped"):
                fields.update(self._skinned_surface(mesh, corners, name, skin))
        if "positions" not in fields:
            fields.update(positions=self._points(mesh), normals=self._normals(mesh, name))
        return fields, first_uv_set

    def _points(self, mesh: om.MFnMesh) -> array[float]:
        return self._units.points(mesh.getPoints(om.MSpace.kObject))

    def _normals(self, mesh: om.MFnMesh, name: str) -> Optional[CornerData]:
        if self._writer.plan.normals:
            with degrading(self._writer, name, "its normals", "its faces are flat"):
                values = flatten(mesh.getNormals(om.MSpace.kObject))
                return {"size": 3, "values": values, "indices": array("I", mesh.getNormalIds()[1])}
        return None

    def _skinned_surface(self, visible: om.MFnMesh, corners: array[int], name: str, skin: Skin) -> Fields:
        """Points from before the skin cluster, for the faces that are seen after it."""
        data = skin.undeformed()
        rest = om.MFnMesh(data)
        influences = skin.influences(rest.numVertices) if rest.numVertices == visible.numVertices else None
        if influences is None:
            if not self._writer.plan.deformers:
                problem = "its vertices change after the skin cluster, so it is exported unskinned."
                self._writer.warn("skin-dropped", f"{problem} Use Edit > Delete by Type > Non-Deformer History.", name)
            return {}
        is_edited = skin.is_edited_after or array("I", rest.getVertices()[1]) != corners
        normals = self._normals(visible if is_edited else rest, name)
        if normals and is_edited:
            smooth = flatten(rest.getVertexNormals(False, om.MSpace.kObject))
            normals = unbent_normals(normals, corners, influences, [list(bend) for bend in skin.bends()], smooth)
        return {"positions": self._points(rest), "normals": normals, "influences": influences}
