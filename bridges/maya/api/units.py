"""The one place where lengths change from the API's centimetres to the scene's own unit."""

from __future__ import annotations

from array import array
from itertools import chain
from operator import attrgetter
from typing import Iterable, List

from ..host import om

_XYZ = attrgetter("x", "y", "z")


def flatten(vectors: Iterable[om.MVector], code: str = "f") -> array[float]:
    return array(code, chain.from_iterable(map(_XYZ, vectors)))


class Units:
    def __init__(self) -> None:
        self._per_centimetre: float = om.MDistance.internalToUI(1.0)
        # Rounded, so that an inch is 0.0254 and not its neighbour.
        self.metres = float(f"{0.01 / self._per_centimetre:.12g}")

    def length(self, centimetres: float) -> float:
        return centimetres * self._per_centimetre

    def points(self, points: Iterable[om.MPoint], code: str = "f") -> array[float]:
        if self._per_centimetre == 1:
            return flatten(points, code)
        return array(code, map(self._per_centimetre.__mul__, flatten(points, "d")))

    def matrix(self, matrix: om.MMatrix) -> List[float]:
        """Maya's rows are the protocol's columns, so the order stays."""
        numbers = list(matrix)
        numbers[12:15] = map(self._per_centimetre.__mul__, numbers[12:15])
        return numbers
