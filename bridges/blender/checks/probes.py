"""Samples where Blender itself puts some vertices, for the daemon to check the POD against."""

from array import array
from typing import Any, Dict, List, Optional, Set, Union

from ...common import SceneWriter, probe_vertices
from ...common.wording import frame_named
from ..animation.timeline import SIMULATIONS, Motion, Timeline
from ..changes import Changes
from ..host import mathutils
from ..meshes.mesh import read_positions
from ..nodes.node import Node
from ..meshes.surfaces import each_surface
from .peaks import Peak, ShapeKeyWatch, ShapeWatch, farthest_vertex
from .shading import corner_fields, triangle_counts
from .suspects import moves_vertices, suspects_of
from .unseen import warn_of_idle_shape_keys, warn_of_keyed_modifiers

# A rigid mesh can show only a fault of the exporter, so a few stand for all.
_MOST_RIGID_NODES = 48
_MOST_PEAK_FRAMES = 8


class Probes:
    """Made at the first frame, shown each later one, and then finished."""

    def __init__(
        self,
        nodes: List[Node],
        motion: Motion,
        sent: Dict[int, "array[float]"],
        timeline: Timeline,
        depsgraph: Any,
        writer: SceneWriter,
    ) -> None:
        # The instances of one object deform alike.
        distinct = {(node.source, node.fields["mesh"]): node for node in reversed(nodes) if _can_probe(node, sent)}
        self._meshes = sorted(distinct.values(), key=lambda node: node.index)
        self._deforming = {node for node in self._meshes if "skin" in node.fields or motion.deforms(node)}
        rigid = [node for node in self._meshes if node not in self._deforming]
        chosen = sorted([*self._deforming, *rigid[:: len(rigid) // _MOST_RIGID_NODES + 1]], key=lambda node: node.index)
        self._moving = [node for node in chosen if node in self._deforming or motion.moves(node)]
        self._frames = timeline.reel.probe_frames() if chosen else []
        self._changed_count: Set[Node] = set()
        self._peaks: Dict[Node, Peak] = {}
        self._motion = motion
        self._sent = sent
        self._timeline = timeline
        self._depsgraph = depsgraph
        self._writer = writer
        self._has_played = False
        watches = ((node, self._watch_for(node)) for node in self._moving)
        self._watches = {node: watch for node, watch in watches if watch}
        if self._frames:
            self._send_frame(chosen, self._frames[0])

    def see(self, frame: int) -> None:
        """Going back in time would start a simulation afresh, so a scene that has one is probed as it plays."""
        self._has_played = True
        for watch in self._watches.values():
            watch.sample(frame)
        if self._timeline.is_simulated and frame in self._frames[1:]:
            self._send_frame(self._moving, frame)

    def finish(self) -> None:
        peaks = ((node, watch.peak()) for node, watch in self._watches.items())
        self._peaks = {node: peak for node, peak in peaks if peak}
        for node in self._meshes:
            watch = self._watches.get(node)
            moved = watch.changed_keys() if isinstance(watch, ShapeKeyWatch) else set()
            warn_of_idle_shape_keys(node, moved, self._writer)
            if self._has_played:
                warn_of_keyed_modifiers(node, self._motion, self._writer)
        if not self._frames or not self._has_played:
            return
        with Changes(self._depsgraph) as changes:
            self._timeline.speed_up(changes)
            self._send_later_frames()
        for node in self._moving:
            suspects = suspects_of(node.source, self._peaks.get(node), self._motion) if node in self._deforming else []
            if suspects:
                self._writer.probe(
                    {"node": node.index, "frame": 0, "vertices": [], "positions": [], "suspects": suspects}
                )

    def _send_later_frames(self) -> None:
        highest = sorted(self._peaks.items(), key=lambda item: item[1], reverse=True)[:_MOST_PEAK_FRAMES]
        is_simulated = self._timeline.is_simulated
        for frame in sorted({*(() if is_simulated else self._frames[1:]), *(peak.frame for _, peak in highest)}):
            # A simulation has had its probes, but shape keys on top of it have not had their peak's.
            keyed = [node for node, peak in highest if peak.frame == frame and not _is_simulated(node)]
            if keyed or not is_simulated:
                self._timeline.go_to(frame)
                self._send_frame(keyed if is_simulated else self._moving, frame, as_sampled=is_simulated)

    def _watch_for(self, node: Node) -> Optional[Union[ShapeKeyWatch, ShapeWatch]]:
        source = node.source
        if source.type != "MESH":
            return None
        shape_keys = source.data.shape_keys
        is_reshaped = any(map(moves_vertices, source.modifiers)) or (shape_keys and not shape_keys.use_relative)
        if shape_keys and shape_keys.use_relative and (shape_keys in self._motion.changing or not is_reshaped):
            return ShapeKeyWatch(shape_keys)
        if self._frames and is_reshaped and node in self._deforming and "skin" not in node.fields and not node.instance:
            return ShapeWatch(source, self._sent[node.fields["mesh"]], self._depsgraph)
        return None

    def _send_frame(self, nodes: List[Node], frame: int, as_sampled: bool = False) -> None:
        """With `as_sampled`, each object stands where it stood when the frame was first played."""
        for node, evaluated, placed in each_surface(nodes, self._depsgraph):
            world = _sampled_world(node, frame) if as_sampled else placed
            sent = self._sent[node.fields["mesh"]]
            positions = read_positions(evaluated.data) if node in self._deforming else sent
            if len(positions) != len(sent):
                self._warn_of_count(node, frame)
                continue
            vertices = self._vertices(node, positions, sent)
            points = (world @ mathutils.Vector(positions[3 * vertex : 3 * vertex + 3]) for vertex in vertices)
            flat = [number for point in points for number in point]
            self._writer.probe({"node": node.index, "frame": frame, "vertices": vertices, "positions": flat})
            if frame == self._frames[0] or "skin" in node.fields:
                self._send_shading(node, evaluated.data, world, frame)

    def _send_shading(self, node: Node, mesh: Any, world: Any, frame: int) -> None:
        fields = corner_fields(mesh, world, "skin" in node.fields, len(self._deforming), self._writer.plan)
        is_first = frame == self._frames[0]
        counts = triangle_counts(mesh, node.fields["materials"]) if is_first else None
        uvs = fields["uvs"] if is_first else None
        self._writer.probe({**fields, "node": node.index, "frame": frame, "uvs": uvs, "triangleCounts": counts})

    def _vertices(self, node: Node, positions: "array[float]", sent: "array[float]") -> List[int]:
        """Some from all over, and those that are likeliest to be wrong."""
        count = len(positions) // 3
        skinned = "skin" in node.fields
        reshaped = not skinned and positions is not sent and positions != sent
        vertices = set(probe_vertices(count, skinned or reshaped, len(self._deforming)))
        if reshaped:
            vertices.add(farthest_vertex(positions, sent)[1])
        peak = self._peaks.get(node)
        if peak and peak.vertex < count:
            vertices.add(peak.vertex)
        return sorted(vertices)

    def _warn_of_count(self, node: Node, frame: int) -> None:
        """When deformers are baked, the daemon says so itself."""
        if node not in self._changed_count and not self._writer.plan.deformers:
            self._changed_count.add(node)
            text = f"it has another number of vertices at {frame_named(frame)}, which POD cannot follow."
            self._writer.warn("probe-mismatch", f"{text} Check its modifiers.", node.name)


def _can_probe(node: Node, sent: Dict[int, "array[float]"]) -> bool:
    """A mesh whose skin was left out is known not to follow, and the user has been told."""
    return node.fields.get("mesh") in sent and not node.skin_left_out


def _is_simulated(node: Node) -> bool:
    return any(modifier.type in SIMULATIONS for modifier in node.source.modifiers)


def _sampled_world(node: Node, frame: int) -> Any:
    start = 16 * frame if node.world.moves else 0
    return mathutils.Matrix([node.world.values[start + row : start + 16 : 4] for row in range(4)])
