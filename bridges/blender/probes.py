"""Samples where Blender itself puts some vertices, for the daemon to check the POD against."""

from array import array
from typing import Any, Dict, List, Set

from ..common import SceneWriter, probe_vertices
from .animation.timeline import Motion, Timeline
from .host import mathutils
from .mesh import read_positions
from .node import Node
from .shape_keys import Peak, farthest_vertex
from .surfaces import each_surface

# A rigid mesh can show only a fault of the exporter, so a few stand for all.
_MOST_RIGID_NODES = 48
_MOST_PEAK_FRAMES = 8


class Probes:
    def __init__(
        self,
        nodes: List[Node],
        motion: Motion,
        sent: Dict[int, "array[float]"],
        peaks: Dict[Any, Peak],
        writer: SceneWriter,
    ) -> None:
        # The instances of one object deform alike.
        distinct = {(node.source, node.fields["mesh"]): node for node in reversed(nodes) if _can_probe(node, sent)}
        self._deforming = {node for node in distinct.values() if "skin" in node.fields or motion.deforms(node)}
        rigid = [node for node in distinct.values() if node not in self._deforming]
        chosen = [*self._deforming, *rigid[:: len(rigid) // _MOST_RIGID_NODES + 1]]
        self._nodes = sorted(chosen, key=lambda node: node.index)
        self._moving = [node for node in self._nodes if node in self._deforming or motion.moves(node)]
        self._changed_count: Set[Node] = set()
        self._sent = sent
        self._peaks = peaks
        self._writer = writer

    def send(self, timeline: Timeline, is_animated: bool, depsgraph: Any) -> None:
        """Unless `is_animated`, Blender still stands at the first frame."""
        frames = timeline.reel.probe_frames() if self._nodes else []
        if frames and not is_animated:
            self._send_frame(self._nodes, frames[0], depsgraph)
        elif frames:
            peaks = sorted(self._peaks.values(), reverse=True)[:_MOST_PEAK_FRAMES]
            for frame in sorted({*frames, *(peak.frame for peak in peaks)}):
                timeline.go_to(frame)
                self._send_frame(self._moving if frame else self._nodes, frame, depsgraph)

    def _send_frame(self, nodes: List[Node], frame: int, depsgraph: Any) -> None:
        for node, evaluated, world in each_surface(nodes, depsgraph):
            sent = self._sent[node.fields["mesh"]]
            positions = read_positions(evaluated.data) if node in self._deforming else sent
            if len(positions) != len(sent):
                self._warn_of_count(node, frame)
                continue
            vertices = self._vertices(node, positions, sent)
            points = (world @ mathutils.Vector(positions[3 * vertex : 3 * vertex + 3]) for vertex in vertices)
            flat = [number for point in points for number in point]
            self._writer.probe({"node": node.index, "frame": frame, "vertices": vertices, "positions": flat})

    def _vertices(self, node: Node, positions: "array[float]", sent: "array[float]") -> List[int]:
        """Some from all over, and those that are likeliest to be wrong."""
        count = len(positions) // 3
        skinned = "skin" in node.fields
        reshaped = not skinned and positions is not sent and positions != sent
        vertices = set(probe_vertices(count, skinned or reshaped, len(self._deforming)))
        if reshaped:
            vertices.add(farthest_vertex(positions, sent)[1])
        peak = self._peaks.get(node.source)
        if peak and peak.vertex < count:
            vertices.add(peak.vertex)
        return sorted(vertices)

    def _warn_of_count(self, node: Node, frame: int) -> None:
        if node not in self._changed_count:
            self._changed_count.add(node)
            text = f"it has another number of vertices at frame {frame}, which POD cannot follow. Check its modifiers."
            self._writer.warn("probe-mismatch", text, node.name)


def _can_probe(node: Node, sent: Dict[int, "array[float]"]) -> bool:
    """A mesh whose skin was left out is known not to follow, and the user has been told."""
    return node.fields.get("mesh") in sent and not node.skin_left_out
