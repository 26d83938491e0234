"""Steps through the frames once, recording all that changes."""

from __future__ import annotations

from typing import Callable, List, Optional

from ...common import SceneWriter, Track
from ..api.units import Units
from ..geometry.skin import Skin
from ..host import om
from ..nodes.camera import Camera
from .left_out import warn_of_left_out_motion
from .timeline import Timeline


class Motion:
    """A node's world matrices. They hold pivots, joint orients, constraints, IK and `offsetParentMatrix` alike."""

    def __init__(self, path: om.MDagPath, units: Units) -> None:
        self.world = Track()
        self.camera: Optional[Camera] = None
        self.skin: Optional[Skin] = None
        # Unknown until the mesh leaves the place where it was bound.
        self.carries_skin: Optional[bool] = None
        self._path = path
        self._units = units

    def sample(self) -> None:
        world = self._path.inclusiveMatrix()
        self.world.add(self._units.matrix(world))
        if self.skin and self.carries_skin is None and self.skin.is_moved(world):
            self.carries_skin = self.skin.is_carried()
        if self.camera:
            self.camera.sample()

    def now(self) -> List[float]:
        """Records nothing."""
        return [*self._path.inclusiveMatrix(), *([self.camera.angle_now()] if self.camera else [])]


def sample(motions: List[Motion], on_frame: Callable[[int], None], timeline: Timeline, writer: SceneWriter) -> None:
    """Fills the tracks of `motions`. `on_frame` is given each frame as the daemon counts it, while Maya is there."""
    for done, each in enumerate(timeline.samples):
        writer.progress(0.5 + 0.5 * done / len(timeline.samples), "Sampling the animation")
        timeline.go_to(each)
        for motion in motions:
            motion.sample()
        on_frame(each.frame)
    warn_of_left_out_motion(timeline, lambda: [motion.now() for motion in motions], writer)
