"""Reads a skin cluster. Its bind pose comes from `bindPreMatrix` alone, since `dagPose` nodes go stale."""

from __future__ import annotations

from array import array
from itertools import compress, count
from typing import Any, Dict, List, Optional, Sequence, Tuple

from ...common import probe_vertices
from ..api.graph import identity_of
from ..api.plugs import matrix_of
from ..api.units import Units
from ..host import REFUSALS, om, oma
from .history import History


class Skin:
    def __init__(self, node: om.MObject, shape: om.MDagPath, index: int, history: History) -> None:
        self.node = node
        self._cluster = cluster = oma.MFnSkinCluster(node)
        # Its place in the history, whose earlier steps lie between it and the shape.
        places = (place for place, step in enumerate(history.steps) if identity_of(step.node) == identity_of(node))
        self.place = next(places, len(history.steps))
        self.is_edited_after = any(step.is_edit for step in history.steps[: self.place])
        self._shape = shape
        self._input = cluster.findPlug("input", False).elementByLogicalIndex(index).child(0)
        # The array owns its paths, so it is kept whole.
        self._influences = cluster.influenceObjects()
        self.bones: List[str] = [path.fullPathName() for path in self._influences]
        # The mesh's world matrix at binding.
        self.bound_at = matrix_of(cluster.findPlug("geomMatrix", False))

    def undeformed(self) -> om.MObject:
        """The mesh data that enters the cluster. Hold on to it while a function set reads it."""
        return self._input.asMObject()

    def inverse_binds(self, units: Units) -> List[float]:
        return [number for matrix in self._inverse_binds() for number in units.matrix(matrix)]

    def influences(self, vertex_count: int) -> Optional[Dict[str, Any]]:
        """The weights that are not zero, or `None` if the cluster's do not fit the mesh."""
        table, columns = self._weights(vertex_count)
        if columns == 0 or len(table) != vertex_count * columns:
            return None
        cells = array("Q", compress(count(), table))
        counts = array("I", [0]) * vertex_count
        for cell in cells:
            counts[cell // columns] += 1
        bones = array("I", [cell % columns for cell in cells])
        return {"counts": counts, "bones": bones, "weights": array("f", map(table.__getitem__, cells))}

    def is_moved(self, world: om.MMatrix) -> bool:
        """Whether the mesh, which now has this matrix, has left the place where it was bound."""
        return any(abs(now - then) > 1e-4 * max(1.0, abs(then)) for now, then in zip(world, self.bound_at))

    def is_carried(self) -> bool:
        """Whether a moved mesh takes its skin along. A cluster's settings can prevent it, so some points are tried."""
        data = self.undeformed()
        rest, seen = om.MFnMesh(data).getPoints(om.MSpace.kObject), om.MFnMesh(self._shape).getPoints(om.MSpace.kWorld)
        table, columns = self._weights(len(rest))
        bends = self._world_bends()
        move = self.bound_at.inverse() * self._shape.inclusiveMatrix()
        miss_if_left = miss_if_carried = 0.0
        for vertex in probe_vertices(min(len(rest), len(seen)), deforming=False):
            weights = [table[vertex * columns + column] for column in range(columns)]
            skinned = rest[vertex] * _blend(bends, weights)
            miss_if_left += skinned.distanceTo(seen[vertex])
            miss_if_carried += (skinned * move).distanceTo(seen[vertex])
        return miss_if_carried < miss_if_left

    def bends(self) -> List[om.MMatrix]:
        """For each influence, what now takes a point that enters the cluster to the visible shape's own space."""
        world = self._shape.inclusiveMatrix()
        to_shape = (self.bound_at if not self.is_moved(world) or self.is_carried() else world).inverse()
        return [bend * to_shape for bend in self._world_bends()]

    def _world_bends(self) -> List[om.MMatrix]:
        return [inverse * path.inclusiveMatrix() for inverse, path in zip(self._inverse_binds(), self._influences)]

    def _inverse_binds(self) -> List[om.MMatrix]:
        matrices = self._cluster.findPlug("bindPreMatrix", False)
        # Logical indices have gaps where influences were removed.
        indices = map(self._cluster.indexForInfluenceObject, self._influences)
        return [self.bound_at * matrix_of(matrices.elementByLogicalIndex(index)) for index in indices]

    def _weights(self, vertex_count: int) -> Tuple[Sequence[float], int]:
        """A row for each vertex, and the number of columns."""
        builder = om.MFnSingleIndexedComponent()
        every_vertex = builder.create(om.MFn.kMeshVertComponent)
        builder.setCompleteData(vertex_count)
        return self._cluster.getWeights(self._shape, every_vertex)


def _blend(matrices: List[om.MMatrix], weights: List[float]) -> om.MMatrix:
    total = sum(weights) or 1.0
    return om.MMatrix([sum(weight * part for weight, part in zip(weights, parts)) / total for parts in zip(*matrices)])


def find_skin(shape: om.MDagPath, history: History) -> Optional[Skin]:
    for node in history.clusters:
        try:
            index = oma.MFnSkinCluster(node).indexForOutputShape(shape.node())
        except REFUSALS:
            # It deforms another shape, from which this one is made. The caller warns if none is left.
            continue
        return Skin(node, shape, index, history)
    return None
