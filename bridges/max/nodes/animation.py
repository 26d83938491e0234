"""Samples world matrices over the timeline, which serves keys, constraints, Biped and CAT alike."""

from array import array
from typing import Dict, List, Mapping, Optional, Sequence

from ...common import SceneWriter
from ..host.runtime import listed, max_array, optional, rt
from ..host.transfer import Numbers, Transfer, matrices_from
from .survey import Node
from .timeline import Timeline

# Bounds the wait for a cancel.
_MATRICES_A_CALL = 20_000
_GLANCES = 7


class Animation:
    def __init__(self, timeline: Timeline, writer: SceneWriter, transfer: Transfer) -> None:
        self._timeline = timeline
        self._writer = writer
        self._transfer = transfer

    def worlds(self, nodes: Mapping[int, Node]) -> Dict[int, Numbers]:
        """By handle: one matrix, or one for each frame. `nodes` holds the ancestors of all its nodes."""
        timeline = self._timeline
        restless = _may_move(nodes)
        worlds = self._sample(list(nodes.values()), [timeline.rest])
        if self._writer.plan.animation:
            worlds.update(_moving(self._sample(restless, timeline.host_frames)))
            self._warn_of_later_motion(restless)
            self._warn_of_figure_mode(restless)
        elif self._moving_between(restless, timeline.first, timeline.last):
            self._writer.left_out("animation")
        return worlds

    def _warn_of_later_motion(self, restless: List[Node]) -> None:
        """A clip past the end is either exported or named by the daemon."""
        timeline = self._timeline
        if not restless or timeline.reel.clips:
            return
        end = max([timeline.last, *(clip.last for clip in timeline.clips)])
        last_key, has_hidden_keys = rt.geopod_lastKey(max_array(node.host for node in restless), end)
        last = round(last_key)
        # Where a controller does not give its keys, only the motion can tell.
        horizon = max(last, 2 * end - timeline.first) if has_hidden_keys else last
        movers = self._moving_between(restless, end, horizon) if horizon > end else []
        if movers:
            keys = f"; the last key is at frame {last}" if last > end else ""
            text = f"The motion after frame {end} was left out ({listed(movers)}){keys}."
            self._writer.warn("left-out", f"{text} Move the End Time in Time Configuration to keep it.")

    def _warn_of_figure_mode(self, restless: List[Node]) -> None:
        for node in restless:
            is_biped = node.base_class.is_one_of("Biped_Object")
            # Only the controller of a Biped's root has the property.
            if is_biped and optional(node.host.controller, "figureMode", False):
                text = "this Biped is in Figure Mode, so its animation was left out. Turn Figure Mode off to keep it."
                self._writer.warn("left-out", text, node.name)

    def _moving_between(self, nodes: List[Node], first: int, last: int) -> List[str]:
        glances = sorted({first + (last - first) * glance // _GLANCES for glance in range(_GLANCES + 1)})
        moving = _moving(self._sample(nodes, glances))
        return [node.name for node in nodes if node.handle in moving]

    def _sample(self, nodes: Sequence[Node], host_frames: List[int]) -> Dict[int, Numbers]:
        if not nodes:
            return {}
        hosts, aimed = max_array(node.host for node in nodes), max_array(node.is_aimed for node in nodes)
        rows = array("f")
        step = max(1, _MATRICES_A_CALL // len(nodes))
        for done in range(0, len(host_frames), step):
            self._writer.progress(0.7 + 0.2 * done / len(host_frames), "Sampling the animation")
            block = max_array(host_frames[done : done + step])
            rows.extend(*self._transfer.fetch(("f", rt.geopod_writeWorlds, hosts, aimed, block, self._timeline.rest)))
        return {node.handle: matrices_from(rows, place, len(nodes)) for place, node in enumerate(nodes)}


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


def _moving(tracks: Dict[int, Numbers]) -> Dict[int, Numbers]:
    return {handle: track for handle, track in tracks.items() if track[16:] != track[:-16]}
