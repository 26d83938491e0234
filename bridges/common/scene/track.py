"""Collects a value over the frames."""

from array import array
from typing import Iterable


class Track:
    """One sample a frame, of a world matrix or a field of view. While nothing moves, only the first is held."""

    def __init__(self) -> None:
        self.values = array("d")
        self.moves = False
        self._samples = 0

    def add(self, sample: Iterable[float]) -> None:
        numbers = array("d", sample)
        if self._samples == 0:
            self.values = numbers
        elif self.moves:
            self.values += numbers
        elif numbers != self.values:
            self.moves = True
            self.values = self.values * self._samples + numbers
        self._samples += 1
