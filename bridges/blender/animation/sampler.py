"""Samples the world matrix of each node that moves, at every frame."""

from typing import Any, Callable, Dict, List, Set

from ...common import SceneWriter
from ..arrays import by_columns
from ..nodes.cameras import vertical_fov
from ..changes import Changes
from ..host import bpy
from ..nodes.instances import Census, each_instance
from ..nodes.node import InstanceKey, Node
from ..meshes.skin import armature_modifiers
from .timeline import Timeline

_CENSUSES = 6


class Sampler:
    """Fills the tracks of the nodes, starting with the frame at which Blender stands."""

    def __init__(self, nodes: List[Node], depsgraph: Any) -> None:
        self._placements: Dict[InstanceKey, Any] = {}
        self._depsgraph = depsgraph
        self._sample([node for node in nodes if not node.pose_bone])

    def play(
        self,
        moving: List[Node],
        timeline: Timeline,
        writer: SceneWriter,
        start: float,
        watchers: List[Callable[[int], None]],
        evaluated: Set[Any],
    ) -> None:
        """
        Samples all later frames, with the progress bar at `start`. The `watchers` are called at each, and may read
        the meshes of the `evaluated` objects.
        """
        objects = [node for node in moving if not node.pose_bone]
        sources = {node.source for node in objects if node.whole}
        census = Census(sources, self._depsgraph, writer)
        last = timeline.frame_count - 1
        with Changes(self._depsgraph) as changes:
            timeline.speed_up(changes)
            if not timeline.is_simulated:
                _rest_skins(sources - evaluated, self._depsgraph, changes)
            for frame in range(1, last + 1):
                writer.progress(start + (1 - start) * frame / (last + 1), "Reading the animation")
                timeline.go_to(frame)
                self._sample(objects)
                for see in watchers:
                    see(frame)
                if (last - frame) % (last // _CENSUSES + 1) == 0:
                    census.compare(frame)

    def _sample(self, objects: List[Node]) -> None:
        if any(node.instance for node in objects):
            # An instance that has gone stays where it was last seen.
            self._placements.update((key, each.matrix_world.copy()) for key, each in each_instance(self._depsgraph))
        for node in objects:
            world = self._placements[node.instance] if node.instance else node.source.matrix_world
            node.world.add(by_columns(world))
            for bone in node.bones.values():
                bone.world.add(by_columns(world @ bone.pose_bone.matrix))
            if node.source.type == "CAMERA":
                node.fov.add([vertical_fov(node.source.data, self._depsgraph.scene.render)])


def _rest_skins(sources: Set[Any], depsgraph: Any, changes: Changes) -> None:
    """Turns off the modifiers of skinned meshes, which take most of a frame's time, where no matrix needs them."""
    skinned = [each for each in sources if armature_modifiers(each) and _stands_alone(each, depsgraph)]
    for source, users in bpy.data.user_map(subset=skinned).items() if skinned else ():
        if all(user == source or isinstance(user, (bpy.types.Collection, bpy.types.Scene)) for user in users):
            for modifier in source.modifiers:
                changes.set(modifier, "show_viewport", False)


def _stands_alone(source: Any, depsgraph: Any) -> bool:
    if source.evaluated_get(depsgraph).is_instancer:
        return False
    # Blender stops posing a hidden armature when no modifier uses it.
    return all(modifier.object.visible_get() for modifier in armature_modifiers(source))
