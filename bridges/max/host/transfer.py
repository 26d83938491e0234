"""Fetches whole arrays from MAXScript, which can write binary files but cannot hand Python a buffer."""

import os
import tempfile
from array import array
from contextlib import contextmanager
from typing import Any, Iterator, List, Tuple

from ...common import GeopodError
from .runtime import rt

# An `array` type code, a geopod_write function, and its arguments apart from the stream.
Request = Tuple[Any, ...]
Numbers = Any


class Transfer:
    def __init__(self, path: str) -> None:
        self._path = path

    def fetch(self, *requests: Request) -> List[Numbers]:
        """One `array` for each request."""
        stream = rt.fopen(self._path, "wb")
        if stream is None:
            raise self._failure()
        try:
            counts = [write(*arguments, stream) for _, write, *arguments in requests]
        finally:
            rt.fclose(stream)
        # MAXScript's writes fail silently.
        if os.path.getsize(self._path) != 4 * sum(counts):
            raise self._failure()
        arrays = [array(request[0]) for request in requests]
        with open(self._path, "rb") as file:
            for numbers, count in zip(arrays, counts):
                numbers.fromfile(file, count)
        return arrays

    def _failure(self) -> GeopodError:
        folder = os.path.dirname(self._path)
        return GeopodError("write-failed", f"Cannot write a scratch file in {folder}. Check that its disk has room.")


@contextmanager
def open_transfer() -> Iterator[Transfer]:
    with tempfile.TemporaryDirectory(prefix="geopod-") as folder:
        yield Transfer(os.path.join(folder, "arrays"))


def as_floats(words: Numbers) -> Numbers:
    """The same bits, for a stream that mixes integers and floats."""
    return array("f", words.tobytes())


def matrices_from(rows: Numbers, first: int = 0, step: int = 1) -> Numbers:
    """Every `step`th Matrix3 as 16 doubles. Its rows multiply from the right, so they are our columns."""
    count = len(rows) // (12 * step)
    matrices = array("d", [0.0] * 15 + [1.0]) * count
    for place in range(12):
        matrices[place + place // 3 :: 16] = array("d", rows[12 * first + place :: 12 * step])
    return matrices
