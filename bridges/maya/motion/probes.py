"""Asks Maya what it shows of a mesh, by other calls than those that read it, for the daemon to check the POD."""

from __future__ import annotations

from collections import Counter
from typing import Any, Callable, Dict, List, Optional

from ...common import SceneWriter, probe_vertices
from ..api.degrade import degrading
from ..api.units import Units
from ..geometry.facing import is_opposite
from ..geometry.normal_maths import normal_after
from ..host import om
from ..mesh import SentMesh, why_empty

Fields = Dict[str, Any]
MaterialOf = Callable[[om.MObject], int]

_RIGID_CORNERS, _DEFORMING_CORNERS = 4, 12
_NO_UV = (float("nan"), float("nan"))


class Prober:
    """The probes of one node."""

    def __init__(self, node: int, name: str, shape: om.MDagPath, mesh: SentMesh, deforms: bool) -> None:
        self.probes: List[Fields] = []
        self.deforms = deforms
        self.name = name
        self._node = node
        self._shape = shape
        self._mesh = mesh

    def sample(self, frame: int, deforming_meshes: int, units: Units, writer: SceneWriter) -> None:
        # History can change a mesh's vertex count over time.
        if why_empty(self._shape):
            return
        # A function set keeps the geometry that it was made with, so each frame needs a new one.
        mesh = om.MFnMesh(self._shape)
        points = mesh.getPoints(om.MSpace.kWorld)

        def add(vertices: Any, **more: Any) -> None:
            positions = units.points((points[vertex] for vertex in vertices), "d")
            self.probes.append(
                {"node": self._node, "frame": frame, "vertices": vertices, "positions": positions, **more}
            )

        is_first = not self.probes
        add(probe_vertices(min(self._mesh.vertex_count, len(points)), self.deforms, deforming_meshes))
        # Only a skin turns normals in a way that the POD follows and a first frame does not show.
        if (is_first or self._mesh.is_skinned) and len(points) == self._mesh.vertex_count:
            with degrading(writer, self.name, "its sample normals and UVs", "the POD's are not checked"):
                add(**self._corners(mesh, writer.plan.normals))

    def count_triangles(self, material_of: Optional[MaterialOf]) -> None:
        """By the members of the shading groups. Without `material_of` there is only the total."""
        mesh = om.MFnMesh(self._shape)
        by_face = list(mesh.getTriangles()[0])
        whole, faces = -1, {}
        if material_of:
            groups, members = mesh.getConnectedSetsAndMembers(self._shape.instanceNumber(), True)
            for group, component in zip(groups, members):
                listed = [] if component.isNull() else list(om.MFnSingleIndexedComponent(component).getElements())
                if listed:
                    faces.update(dict.fromkeys(listed, material_of(group)))
                else:
                    whole = material_of(group)
        counts: Dict[int, int] = Counter({whole: sum(by_face)})
        for face, material in faces.items():
            counts[whole] -= by_face[face]
            counts[material] += by_face[face]
        self.probes[0]["triangleCounts"] = [{"material": key, "count": count} for key, count in counts.items() if count]

    def _corners(self, mesh: om.MFnMesh, with_normals: bool) -> Fields:
        world, sign = list(self._shape.inclusiveMatrix()), -1 if is_opposite(self._shape) else 1
        face_count, wanted = mesh.numPolygons, _DEFORMING_CORNERS if self.deforms else _RIGID_CORNERS
        vertices, normals, uvs = [], [], []
        for turn, face in enumerate(sorted({face_count * step // wanted for step in range(wanted)})):
            around = mesh.getPolygonVertices(face)
            corner = turn % len(around)
            vertices.append(around[corner])
            if with_normals:
                normal = mesh.getFaceVertexNormal(face, around[corner], om.MSpace.kObject)
                normals += normal_after([sign * normal.x, sign * normal.y, sign * normal.z], world)
            if self._mesh.first_uv_set:
                uvs += _uv_at(mesh, face, corner, self._mesh.first_uv_set)
        return {"vertices": vertices, "normals": normals or None, "uvs": uvs or None}


def _uv_at(mesh: om.MFnMesh, face: int, corner: int, uv_set: str) -> List[float]:
    try:
        return list(mesh.getPolygonUV(face, corner, uv_set))
    except RuntimeError:
        # The face is not mapped, which was said when the set was read.
        return list(_NO_UV)
