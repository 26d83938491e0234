"""The frames to export: the time slider's playback range, or the clips that the plan names."""

from __future__ import annotations

from ...common import Reel, Sample, SceneWriter
from ..host import om, oma
from .clips import clip_between, find_clips


class Timeline:
    def __init__(self, writer: SceneWriter) -> None:
        self._unit = om.MTime.uiUnit()
        self.fps: float = om.MTime(1.0, om.MTime.kSeconds).asUnits(self._unit)
        start, end = (time.asUnits(self._unit) for time in (oma.MAnimControl.minTime(), oma.MAnimControl.maxTime()))
        self.clips = find_clips(writer) if writer.plan.animation else []
        unnamed = clip_between("", start, end)
        self.playback = next((clip for clip in self.clips if clip._replace(name="") == unnamed), unnamed)
        self.reel = Reel(writer.plan, self.playback, self.clips)
        self.samples = self.reel.samples()

    def go_to(self, sample: Sample) -> None:
        self.go_to_time(sample.clip.source + sample.host_frame)

    def go_to_time(self, time: float) -> None:
        """As the time slider counts."""
        set_time(om.MTime(time, self._unit))


def set_time(time: om.MTime) -> None:
    """Setting the time, even to what it is, throws away a pose that has not been keyed."""
    unit = om.MTime.uiUnit()
    if oma.MAnimControl.currentTime().asUnits(unit) != time.asUnits(unit):
        oma.MAnimControl.setCurrentTime(time)
