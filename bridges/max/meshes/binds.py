"""
Finds the matrices that Skin was bound with.

Skin deforms by object matrices, but scripts are given only those of the pivots. The two differ by the object offset as
it was at the bind, which is lost once a pivot moves. So `skins.ms` gives three readings for the mesh and for each
bone, and the ones that put the vertices where 3ds Max does are taken.
"""

import math
from array import array
from itertools import accumulate
from typing import Dict, List, NamedTuple, Optional, Tuple

from ..host.algebra import Matrix, Vector, difference, length, matrices_in, moved, point_at, product
from ..host.runtime import max_array, rt
from ..host.transfer import Numbers, Transfer, as_floats, matrices_from
from ..nodes.survey import Node
from .skins import Skin
from .stack import switched_off

_READINGS = 3
_VERTICES_A_BONE = 6
# As shares of the mesh's size, and of its distance from the origin, which single precision blurs.
_TOLERANCE, _PRECISION = 2e-4, 1e-5


class Binds(NamedTuple):
    inverse_binds: Numbers
    # Whether they reproduce Skin at the frame that was tried.
    are_exact: bool


class _Sample(NamedTuple):
    position: Vector
    weights: List[Tuple[int, float]]
    wanted: Vector


def read_binds(node: Node, skin: Skin, positions: Numbers, offset: object, rest: int, transfer: Transfer) -> Binds:
    bones = max_array(bone.host for bone in skin.bones)
    weights = _telling_vertices(skin)
    with switched_off(skin.above):
        of_mesh, of_bones, words = transfer.fetch(
            ("f", rt.geopod_writeMeshBinds, node.host, skin.modifier.host, offset),
            ("f", rt.geopod_writeBoneBinds, node.host, skin.modifier.host, bones, rest),
            ("I", rt.geopod_writeSkinned, node.host, max_array(weights), rest),
        )
    placements, rows = matrices_in(of_mesh), matrices_in(of_bones)
    # Each bone has its readings, and then its world matrix.
    step = _READINGS + 1
    readings = [rows[start : start + _READINGS] for start in range(0, len(rows), step)]
    wanted = as_floats(words[1:])
    samples = [_Sample(point_at(positions, v), weights[v], point_at(wanted, i)) for i, v in enumerate(weights)]
    is_comparable = words[0] == skin.vertex_count
    found = _Search(samples, readings, rows[_READINGS::step]).run(placements) if is_comparable else None
    placement, choices = found or (placements[0], [0] * len(readings))
    numbers = [number for each, choice in zip(readings, choices) for number in product(placement, each[choice])]
    return Binds(matrices_from(array("d", numbers)), found is not None)


def _telling_vertices(skin: Skin) -> Dict[int, List[Tuple[int, float]]]:
    """A few of the vertices that each bone moves most, with their weights."""
    counts, bones, weights = (skin.influences[name] for name in ("counts", "bones", "weights"))
    starts = [0, *accumulate(counts)]
    by_bone: Dict[int, List[Tuple[float, int]]] = {}
    for vertex, (start, end) in enumerate(zip(starts, starts[1:])):
        for place in range(start, end):
            if weights[place] > 0 and bones[place] < len(skin.bones):
                by_bone.setdefault(bones[place], []).append((weights[place], vertex))
    chosen = set()
    for moved_by_it in by_bone.values():
        heaviest = max(moved_by_it)[0]
        strong = [vertex for weight, vertex in moved_by_it if weight >= heaviest / 2]
        chosen.update(strong[place * len(strong) // _VERTICES_A_BONE] for place in range(_VERTICES_A_BONE))
    found = {}
    for vertex in sorted(chosen):
        places = [p for p in range(starts[vertex], starts[vertex + 1]) if weights[p] > 0 and bones[p] < len(skin.bones)]
        total = sum(weights[place] for place in places)
        found[vertex] = [(bones[place], weights[place] / total) for place in places]
    return found


class _Search:
    def __init__(self, samples: List[_Sample], readings: List[List[Matrix]], worlds: List[Matrix]) -> None:
        self._samples = samples
        self._moves = [[product(each, world) for each in bone] for bone, world in zip(readings, worlds)]
        self._moved_by: Dict[int, List[_Sample]] = {}
        for sample in samples:
            for bone, _ in sample.weights:
                self._moved_by.setdefault(bone, []).append(sample)
        size = max((length(difference(each.wanted, samples[0].wanted)) for each in samples), default=0.0)
        self._tolerance = _TOLERANCE * size + _PRECISION * max((length(each.wanted) for each in samples), default=0.0)

    def run(self, placements: List[Matrix]) -> Optional[Tuple[Matrix, List[int]]]:
        """The mesh's reading and each bone's. The first readings are the stated ones, and are tried first."""
        for start in range(_READINGS):
            for placement in placements:
                choices = [start] * len(self._moves)
                if self._fits(placement, choices) or self._fits(placement, self._improved(placement, choices)):
                    return placement, choices
        return None

    def _improved(self, placement: Matrix, choices: List[int]) -> List[int]:
        """Changes `choices` bone by bone, twice over, since bones share vertices."""

        def error_with(bone: int, choice: int) -> float:
            trial = [*choices[:bone], choice, *choices[bone + 1 :]]
            return sum(self._error(sample, placement, trial) for sample in self._moved_by[bone])

        for bone in [*self._moved_by, *self._moved_by]:
            best = error_with(bone, choices[bone])
            for choice in range(_READINGS) if best > self._tolerance else ():
                is_new = self._moves[bone][choice] != self._moves[bone][choices[bone]]
                error = error_with(bone, choice) if is_new else best
                if error < best - self._tolerance:
                    best, choices[bone] = error, choice
        return choices

    def _fits(self, placement: Matrix, choices: List[int]) -> bool:
        return all(self._error(sample, placement, choices) <= self._tolerance for sample in self._samples)

    def _error(self, sample: _Sample, placement: Matrix, choices: List[int]) -> float:
        bound = moved(sample.position, placement)
        left = sample.wanted
        for bone, weight in sample.weights:
            left = difference(left, [weight * each for each in moved(bound, self._moves[bone][choices[bone]])])
        error = length(left)
        # A bone with a scale of zero at Skin's reference frame has a reading that is not a number.
        return error if math.isfinite(error) else math.inf
