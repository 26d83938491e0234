"""The time slider's playback range, with frames counted from its start."""

from __future__ import annotations

from ..host import om, oma


class Timeline:
    def __init__(self) -> None:
        self._unit = om.MTime.uiUnit()
        self._start: float = oma.MAnimControl.minTime().asUnits(self._unit)
        length = oma.MAnimControl.maxTime().asUnits(self._unit) - self._start
        self.frame_count = max(1, int(length + 1e-4) + 1)
        self.fps: float = om.MTime(1.0, om.MTime.kSeconds).asUnits(self._unit)

    def go_to(self, frame: int) -> None:
        set_time(om.MTime(self._start + frame, self._unit))


def set_time(time: om.MTime) -> None:
    """Setting the time, even to what it is, throws away a pose that has not been keyed."""
    unit = om.MTime.uiUnit()
    if oma.MAnimControl.currentTime().asUnits(unit) != time.asUnits(unit):
        oma.MAnimControl.setCurrentTime(time)
