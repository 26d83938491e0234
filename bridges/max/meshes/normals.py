"""Reads explicit normals, which MAXScript shows only through an Edit Normals modifier in the Modify panel."""

from array import array
from typing import Any, Optional, Tuple

from ...common import SceneWriter
from ..host.algebra import Vector, cross, difference, dot, length, point_at, unit
from ..host.runtime import HOST_ERRORS, cause_of, rt
from ..host.transfer import Numbers, Transfer
from .mesh_arrays import Fields, corner_data

# So many needless visits to the Modify panel are a wait worth explaining.
_SLOW_VISITS = 20


class NormalReader:
    """Call `close` afterwards, as it keeps a scratch node in the scene."""

    def __init__(self, writer: SceneWriter, transfer: Transfer) -> None:
        self._writer = writer
        self._transfer = transfer
        self._holder: Any = None
        self._failure: Optional[str] = None
        self._blind_visits = 0

    def close(self) -> None:
        if self._holder is not None:
            rt.geopod_deleteNode(self._holder)

    def read(self, mesh: Any, name: str) -> Optional[Fields]:
        """The normals that the viewport shows, or `None` where the smoothing groups give them."""
        return self._visit(mesh, name) if self._may_have_any(mesh) else None

    def _may_have_any(self, mesh: Any) -> bool:
        if self._failure is None:
            try:
                if self._holder is None:
                    self._holder = rt.geopod_scratchNode()
                return rt.geopod_hasSpecifiedNormals(self._holder, mesh)
            except HOST_ERRORS as error:
                self._failure = cause_of(error)
        self._blind_visits += 1
        if self._blind_visits == _SLOW_VISITS:
            text = f"3ds Max did not say which meshes have explicit normals ({self._failure})."
            self._writer.warn("unsupported", f"{text} The export is right, but slow. Please report this.")
        return True

    def _visit(self, mesh: Any, name: str) -> Optional[Fields]:
        scratch = None
        try:
            scratch = rt.geopod_scratchNode()
            reader = rt.geopod_addNormalReader(scratch, mesh)
            values, indices = self._transfer.fetch(
                ("f", rt.geopod_writeNormalValues, scratch, reader),
                ("I", rt.geopod_writeNormalCorners, scratch, reader),
            )
            if max(indices, default=-1) >= len(values) // 3:
                raise RuntimeError("Edit Normals left a corner without a normal")
            return corner_data(values, indices)
        except RuntimeError as error:
            text = f"any explicit normals could not be read ({cause_of(error)}), so its smoothing groups were used."
            self._writer.warn("approximated", text, name)
            return None
        finally:
            if scratch is not None:
                rt.geopod_deleteNode(scratch)


def carried(normals: Fields, corners: Numbers, before: Numbers, after: Numbers) -> Fields:
    """The normals of the vertices `before`, bent as their triangles are on the way to `after`."""
    values, indices = normals["values"], normals["indices"]
    sums = [0.0] * len(values)
    for start in range(0, len(corners), 3):
        vertices = corners[start : start + 3]
        (old_u, old_v), (new_u, new_v) = _edges(before, vertices), _edges(after, vertices)
        old_area, area = cross(old_u, old_v), cross(new_u, new_v)
        old_face, new_face = unit(old_area), unit(area)
        # The surface is taken to thicken as much as it widens.
        thinning = (length(old_area) / (length(area) or 1.0)) ** 0.5
        # A normal keeps its dot products with the edges and the face's normal. This basis weights it by the area.
        along_u, along_v = cross(new_v, new_face), cross(new_face, new_u)
        for index in indices[start : start + 3]:
            normal = point_at(values, index)
            a, b, c = dot(normal, old_u), dot(normal, old_v), dot(normal, old_face) * thinning
            for axis in range(3):
                sums[3 * index + axis] += a * along_u[axis] + b * along_v[axis] + c * area[axis]
    bent = array("f")
    for index in range(len(values) // 3):
        total = point_at(sums, index)
        bent.extend(unit(total) if length(total) > 0 else point_at(values, index))
    return corner_data(bent, indices)


def _edges(positions: Numbers, vertices: Numbers) -> Tuple[Vector, Vector]:
    a, b, c = (point_at(positions, vertex) for vertex in vertices)
    return difference(b, a), difference(c, a)
