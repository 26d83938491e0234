"""Says when the scene has motion that the export does not."""

from typing import Callable, List, Sequence

from ...common import SceneWriter
from ..api.degrade import degrading
from ..host import cmds
from .clips import times_of
from .timeline import Timeline

# The world matrices and camera angles of the exported nodes, now.
Pose = Callable[[], List[List[float]]]

_FAR = 1e7
_MOST_TRIED = 6


def warn_of_left_out_motion(timeline: Timeline, pose: Pose, writer: SceneWriter) -> None:
    start, end = times_of(timeline.playback)
    if not writer.plan.animation:
        third = start + (timeline.playback.last - timeline.playback.first) // 3
        if _moves(timeline, pose, [timeline.playback.source + timeline.samples[0].host_frame, start, third, end]):
            writer.left_out("animation")
    elif not timeline.reel.clips:
        with degrading(writer, "The scene", "its keys", "those outside the playback range are not named"):
            _warn_of_outer_keys(timeline, pose, start, end, writer)


def _warn_of_outer_keys(timeline: Timeline, pose: Pose, start: float, end: float, writer: SceneWriter) -> None:
    curves = cmds.ls(type=["animCurveTA", "animCurveTL", "animCurveTU"])
    if not curves:
        return

    def keys_between(first: float, last: float) -> List[float]:
        """Keys within a clip are named with that clip."""
        times = set(cmds.keyframe(curves, query=True, timeChange=True, time=(first, last)) or [])
        return sorted(
            t for t in times if not any(begins <= t <= ends for begins, ends in map(times_of, timeline.clips))
        )

    before, after = keys_between(-_FAR, start - 1), keys_between(end + 1, _FAR)
    # A single pose in front of the range is a rigging habit, and no animation.
    first = before[0] if len(before) > 1 and _moves(timeline, pose, before) else start
    last = after[-1] if after and _moves(timeline, pose, [end, *after]) else end
    if (first, last) != (start, end):
        problem = f"The scene moves from frame {first:g} to {last:g}, but the playback range is {start:g} to {end:g}."
        writer.warn("left-out", f"{problem} Widen the range to export all of it.")


def _moves(timeline: Timeline, pose: Pose, times: Sequence[float]) -> bool:
    """Keys may hold a pose, or belong to what is not exported, so a few of them are tried."""
    first = None
    for place in sorted({round(step * (len(times) - 1) / (_MOST_TRIED - 1)) for step in range(_MOST_TRIED)}):
        timeline.go_to_time(times[place])
        now = pose()
        first = first or now
        if now != first:
            return True
    return False
