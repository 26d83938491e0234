"""Lays the clips that the plan asks for end to end, as the one timeline that the daemon is sent."""

from typing import Any, Dict, List, NamedTuple, Optional, Sequence

from ..plan import Plan
from .probes import probe_frames

# A probe makes the host deform its meshes, which costs as much as many frames of bones alone.
_MOST_PROBE_FRAMES = 25


class Clip(NamedTuple):
    name: str
    # In the host's own frames, inclusive.
    first: int
    last: int
    # What the host must switch to before it samples this clip. None for a range of the scene's own timeline.
    source: Any = None


class Sample(NamedTuple):
    # In the timeline that is sent. Probes name this one.
    frame: int
    host_frame: int
    clip: Clip


class Reel:
    """
    What to sample, in order: `timeline`, or else those of `clips` that the plan names. Name `timeline` after the
    clip that it plays whole, if there is one, so that this clip is not reported as left out.
    `rest` is one frame with no clip applied, in a host that has such a state.
    """

    def __init__(self, plan: Plan, timeline: Clip, clips: Sequence[Clip] = (), rest: Optional[Clip] = None) -> None:
        self._plan = plan
        self.clips = [clip for clip in clips if any(_matches(pattern, clip.name) for pattern in plan.clips or [])]
        read = {clip.name for clip in self.clips or [timeline]}
        self._unread = [clip.name for clip in clips if clip.name not in read]
        self._timeline_name = None if self.clips else timeline.name or None
        self._rest = rest if self.clips and plan.rest_pose else None
        self._parts = (self.clips or [timeline]) + ([self._rest] if self._rest else [])
        self._starts = [0]
        for part in self._parts:
            self._starts.append(self._starts[-1] + _length(part))
        self.frame_count = self._starts[-1]

    def samples(self) -> List[Sample]:
        return [
            Sample(start + frame, part.first + frame, part)
            for start, part in zip(self._starts, self._parts)
            for frame in self._plan.frames(_length(part))
        ]

    def probe_frames(self) -> List[int]:
        """As `Sample.frame` counts them: a few of each clip. Of many clips, frame 0 and the middle of some."""
        chosen = [
            [start + frame for frame in probe_frames(self._plan, _length(part))]
            for start, part in zip(self._starts, self._parts)
            if part is not self._rest
        ]
        if sum(map(len, chosen)) <= _MOST_PROBE_FRAMES:
            return [frame for frames in chosen for frame in frames]
        step = (len(chosen) - 1) // _MOST_PROBE_FRAMES + 1
        return sorted({0, *(frames[len(frames) // 2] for frames in chosen[::step])})

    def scene_fields(self) -> Dict[str, Any]:
        """For `SceneWriter.scene`: `frameCount`, and whatever there is to say about clips."""
        fields = {
            "frameCount": self.frame_count,
            "clips": [
                {"name": clip.name, "first": start, "last": start + _length(clip) - 1}
                for start, clip in zip(self._starts, self.clips)
            ],
            "timelineName": self._timeline_name,
            "unreadClips": self._unread,
            "restFrame": self.frame_count - 1 if self._rest else None,
            "frameNumbers": [{"first": start, "number": part.first} for start, part in zip(self._starts, self._parts)],
        }
        return {name: value for name, value in fields.items() if value}


def _length(clip: Clip) -> int:
    return max(1, clip.last - clip.first + 1)


def _matches(pattern: str, name: str) -> bool:
    """`*` stands for any text. Taking each piece where it first fits needs no backtracking."""
    head, *pieces = pattern.split("*")
    if not pieces:
        return name == head
    if not name.startswith(head):
        return False
    at = len(head)
    for piece in pieces[:-1]:
        at = name.find(piece, at)
        if at < 0:
            return False
        at += len(piece)
    return name[at:].endswith(pieces[-1])
