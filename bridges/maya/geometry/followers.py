"""
Maya adds to a skin any move that the mesh's own transform has made since binding. In POD only bones move a skin, so
such a mesh gets followers: bones of its own that make both moves.
"""

from __future__ import annotations

from typing import Any, Dict, List, Sequence

from ...common import Track
from ..host import om

Fields = Dict[str, Any]


def add_followers(nodes: List[Fields], mesh: Fields, bound_at: Sequence[float]) -> None:
    """`bound_at` is the mesh's world matrix at binding. The followers go at the end of `nodes`."""
    unbind = om.MMatrix(bound_at).inverse()
    moves = [unbind * world for world in _matrices(mesh)]
    bones = mesh["skin"]["bones"]
    for place, index in enumerate(bones):
        worlds, track = _matrices(nodes[index]), Track()
        for frame in range(max(len(worlds), len(moves))):
            track.add(worlds[frame % len(worlds)] * moves[frame % len(moves)])
        bones[place] = len(nodes)
        nodes.append(
            {"name": f"{mesh['name']}-{nodes[index]['name']}", "parent": -1, "bone": True, "world": track.values}
        )


def _matrices(node: Fields) -> List[om.MMatrix]:
    """One for each frame, or one for all."""
    numbers = node["world"]
    return [om.MMatrix(list(numbers[start : start + 16])) for start in range(0, len(numbers), 16)]
