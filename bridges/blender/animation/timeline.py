"""Moves through the frames that are exported, and learns from Blender what depends on time."""

from typing import Any, Dict, List, NamedTuple, Optional, Set

from ...common import Clip, Reel, SceneWriter
from ..changes import Changes
from ..host import bpy
from ..nodes.node import Node
from .actions import Actions
from .coverage import played_layers, warn_of_unplayed
from .owners import action_owners
from .player import Player

SIMULATIONS = {"CLOTH", "SOFT_BODY", "PARTICLE_SYSTEM", "DYNAMIC_PAINT", "FLUID", "COLLISION"}


class Motion(NamedTuple):
    """The data-blocks that Blender evaluates again at each frame, for whatever reason: keys, drivers or physics."""

    changing: Set[Any]
    deforming: Set[Any]
    is_scripted: bool
    """A frame handler may change anything."""

    def moves(self, node: Node) -> bool:
        if self.is_scripted or node.source in self.changing or node.source.data in self.changing:
            return True
        if node.instance:
            return node.instance.instancer in self.changing
        # Blender does not report on a disabled object, though it evaluates one that others need.
        return not node.whole and bool(self.changing)

    def deforms(self, node: Node) -> bool:
        return self.is_scripted or node.source in self.deforming


class Timeline:
    """The scene's range, or else the clips that the plan asks for, end to end. Frames count from 0."""

    def __init__(self, scene: Any, objects: List[Any], writer: SceneWriter, changes: Changes) -> None:
        """`objects` are those to export. Blender is left at the first frame."""
        self._scene = scene
        self._player: Optional[Player] = None
        self._lay_out(action_owners(objects) if writer.plan.animation and bpy.data.actions else [], writer, changes)
        self._samples = {sample.frame: sample for sample in self.reel.samples()}
        self.frame_count = self.reel.frame_count
        self.frames = list(self._samples)
        modifiers = (modifier for each in scene.objects for modifier in each.modifiers)
        self.is_simulated = bool(scene.rigidbody_world) or any(modifier.type in SIMULATIONS for modifier in modifiers)
        self._go_to_first()

    def _lay_out(self, owners: List[Any], writer: SceneWriter, changes: Changes) -> None:
        scene, plan = self._scene, writer.plan
        actions = Actions(owners)
        whole = Clip("", scene.frame_start, scene.frame_end)
        self.reel = Reel(plan, whole, actions.clips, Clip("", whole.first, whole.first, ()))
        if plan.clips:
            for name in actions.homeless:
                text = "no exported object is known to play this action, so it was left out. Stash it on its object."
                writer.warn("left-out", text, name)
        if self.reel.clips:
            # What is not at rest in a clip stands as it does here, whichever frame the user was looking at.
            scene.frame_set(scene.frame_start)
            self._player = Player(actions.clips, changes)
            return
        layers = played_layers(owners, scene)
        warn_of_unplayed(layers, scene, writer)
        heard = {layer.part for layer in layers}
        played = {clip.name for clip in actions.clips if heard.intersection(clip.source)}
        others = [clip for clip in actions.clips if plan.clips or clip.name not in played]
        self.reel = Reel(plan, whole._replace(name=min(played) if len(played) == 1 else ""), others)

    def speed_up(self, changes: Changes) -> None:
        """For going through many clips."""
        if self._player:
            self._player.speed_up(changes)

    def go_to(self, frame: int) -> None:
        sample = self._samples[frame]
        if self._player:
            self._player.play(sample.clip)
        self._scene.frame_set(sample.host_frame)

    def _go_to_first(self) -> None:
        """A simulation that is not baked needs every frame from its start."""
        frame = self.frames[0]
        if frame > 0 and self.is_simulated:
            for step in range(frame):
                self._scene.frame_set(self._scene.frame_start + step)
        self.go_to(frame)

    def watch_first(self, depsgraph: Any) -> Motion:
        """Evaluates each clip's first frame again. Blender then updates all that depends on time, and nothing else."""
        handlers = bpy.app.handlers
        motion = Motion(set(), set(), bool(handlers.frame_change_pre or handlers.frame_change_post))

        def record(_scene: Any, updated: Any) -> None:
            for update in updated.updates:
                motion.changing.add(update.id.original)
                if update.is_updated_geometry:
                    motion.deforming.add(update.id.original)

        for frame in self._starts():
            if self._player:
                self.go_to(frame)
            depsgraph.update()
            handlers.frame_change_post.append(record)
            try:
                self.go_to(frame)
            finally:
                handlers.frame_change_post.remove(record)
        return motion

    def _starts(self) -> List[int]:
        """The first frame of each clip that has channels of its own, ending with the very first."""
        starts: Dict[Any, int] = {}
        for sample in self._samples.values():
            if sample.host_frame == sample.clip.first and sample.clip.source:
                channels = frozenset(
                    (part.owner, curve.data_path) for part in sample.clip.source for curve in part.curves()
                )
                starts.setdefault(channels, sample.frame)
        return sorted({self.frames[0], *starts.values()}, reverse=True)
