"""Finds where and when a mesh deforms most, since a blink can fall between any few frames and vertices."""

from array import array
from operator import sub
from typing import Any, List, NamedTuple, Optional, Set, Tuple

from ..arrays import read_array
from ..meshes.mesh import read_positions

_MOST_KEYS_MEASURED = 16


class Peak(NamedTuple):
    distance: float
    frame: int
    vertex: int
    shape_key: str = ""


def farthest_vertex(first: "array[float]", second: "array[float]") -> Tuple[float, int]:
    """The largest move along any axis, and the vertex that makes it."""
    moves = list(map(abs, map(sub, first, second)))
    largest = max(moves, default=0.0)
    return largest, moves.index(largest) // 3 if largest > 0 else 0


class ShapeKeyWatch:
    """Made at the first frame, and shown each later one."""

    def __init__(self, shape_keys: Any) -> None:
        self._blocks = shape_keys.key_blocks
        self._first = read_array(self._blocks, "value", "f")
        self._extremes = [(0.0, 0)] * len(self._first)

    def sample(self, frame: int) -> None:
        for key, value in enumerate(read_array(self._blocks, "value", "f")):
            change = abs(value - self._first[key])
            if change > self._extremes[key][0]:
                self._extremes[key] = (change, frame)

    def changed_keys(self) -> Set[str]:
        return {block.name for block, (change, _) in zip(self._blocks, self._extremes) if change}

    def peak(self) -> Optional[Peak]:
        changed = [key for key, (change, _) in enumerate(self._extremes) if change and not self._blocks[key].mute]
        changed.sort(key=lambda key: -self._extremes[key][0])
        return max((self._peak_of(key) for key in changed[:_MOST_KEYS_MEASURED]), default=None)

    def _peak_of(self, key: int) -> Peak:
        block = self._blocks[key]
        distance, vertex = farthest_vertex(
            *(read_array(each.data, "co", "f", 3) for each in (block, block.relative_key))
        )
        change, frame = self._extremes[key]
        return Peak(distance * change, frame, vertex, block.name)


class ShapeWatch:
    """For a mesh without a skin, which Blender evaluates at every frame in any case."""

    def __init__(self, source: Any, first: "array[float]", depsgraph: Any) -> None:
        self._source = source
        self._first = first.tobytes()
        self._depsgraph = depsgraph
        self._changed: List[int] = []

    def sample(self, frame: int) -> None:
        if read_positions(self._source.evaluated_get(self._depsgraph).data).tobytes() != self._first:
            self._changed.append(frame)

    def peak(self) -> Optional[Peak]:
        """Measuring each change would be slow, and a brief one is at its height about half way."""
        return Peak(0.0, self._changed[len(self._changed) // 2], 0) if self._changed else None
