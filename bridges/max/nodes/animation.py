"""Samples world matrices over the timeline, which serves keys, constraints, Biped and CAT alike."""

from array import array
from typing import Dict, List, Mapping, Optional, Sequence

from ...common import SceneWriter
from ..host.runtime import max_array, rt
from .survey import Node
from ..host.transfer import Numbers, Transfer, matrices_from

# Bounds the wait for a cancel.
_MATRICES_A_CALL = 20_000
_GLANCES = 7


def frame_count() -> int:
    timeline = rt.animationRange
    return max(1, round(timeline.end.frame - timeline.start.frame) + 1)


def sample_worlds(
    nodes: Mapping[int, Node], frames: List[int], writer: SceneWriter, transfer: Transfer
) -> Dict[int, Numbers]:
    """By handle: one matrix, or one for each frame. `nodes` holds the ancestors of all its nodes."""
    restless = _may_move(nodes)
    worlds = _sample(list(nodes.values()), frames[:1], frames[0], writer, transfer)
    if writer.plan.animation:
        worlds.update(_moving(_sample(restless, frames, frames[0], writer, transfer)))
    else:
        last = frame_count() - 1
        glances = sorted({last * glance // _GLANCES for glance in range(_GLANCES + 1)})
        if _moving(_sample(restless, glances, frames[0], writer, transfer)):
            writer.left_out("animation")
    return worlds


def _may_move(nodes: Mapping[int, Node]) -> List[Node]:
    is_still: Dict[Optional[int], bool] = {None: True}
    for node in nodes.values():
        unknown = []
        handle = node.handle
        while handle is not None and handle in nodes and handle not in is_still:
            unknown.append(nodes[handle])
            handle = nodes[handle].parent
        for each in reversed(unknown):
            is_still[each.handle] = is_still.get(each.parent, False) and rt.geopod_isStill(each.host)
    return [node for node in nodes.values() if not is_still[node.handle]]


def _sample(
    nodes: Sequence[Node], frames: List[int], rest_frame: int, writer: SceneWriter, transfer: Transfer
) -> Dict[int, Numbers]:
    if not nodes:
        return {}
    hosts = max_array(node.host for node in nodes)
    rows = array("f")
    step = max(1, _MATRICES_A_CALL // len(nodes))
    for done in range(0, len(frames), step):
        writer.progress(0.7 + 0.2 * done / len(frames), "Sampling the animation")
        block = max_array(frames[done : done + step])
        rows.extend(*transfer.fetch(("f", rt.geopod_writeWorlds, hosts, block, rest_frame)))
    return {node.handle: matrices_from(rows, place, len(nodes)) for place, node in enumerate(nodes)}


def _moving(tracks: Dict[int, Numbers]) -> Dict[int, Numbers]:
    return {handle: track for handle, track in tracks.items() if track[16:] != track[:-16]}
