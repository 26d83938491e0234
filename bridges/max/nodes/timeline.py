"""Which of 3ds Max's frames an export holds: the animation range, or the clips that time tags mark."""

import re
from typing import Dict, List, Tuple

from ...common import Clip, Reel, SceneWriter
from ...common.wording import option
from ..host.runtime import HOST_ERRORS, cause_of, listed, rt

# Time tags are single moments. Pairs named Walk_start and Walk_end are how exporters' scripts make ranges of them.
_TAG = re.compile(r"(.+?)[ _.:-]+(start|end)", re.IGNORECASE)


class Timeline:
    """A frame is a place in what is sent, from 0. A host frame is one on 3ds Max's time slider."""

    def __init__(self, writer: SceneWriter) -> None:
        span = rt.animationRange
        first = round(span.start.frame)
        self.first, self.last = first, max(first, round(span.end.frame))
        self.clips = _tagged_clips(writer)
        name = next((clip.name for clip in self.clips if (clip.first, clip.last) == (self.first, self.last)), "")
        self.reel = Reel(writer.plan, Clip(name, self.first, self.last), self.clips)
        self.host_frame_of = {sample.frame: sample.host_frame for sample in self.reel.samples()}
        self.host_frames = list(self.host_frame_of.values())
        # The host frame at which meshes are read.
        self.rest = self.host_frames[0]


def _tagged_clips(writer: SceneWriter) -> List[Clip]:
    try:
        tags = sorted((round(frame), name) for name, frame in rt.geopod_timeTags())
    except HOST_ERRORS as error:
        text = f"The time tags could not be read ({cause_of(error)})."
        writer.warn("unsupported", f"{text} Give clips in {option('sClipRanges')}.")
        return []
    clips, unpaired = _paired(tags)
    if unpaired and writer.plan.clips:
        text = f"Some time tags mark no clip ({listed(unpaired)})."
        writer.warn("left-out", f"{text} A clip needs one named NAME_start, and one named NAME_end no earlier.")
    return clips


def _paired(tags: List[Tuple[int, str]]) -> Tuple[List[Clip], List[str]]:
    """Other tags, such as a footstep's, are passed over."""
    marks = [(frame, _TAG.fullmatch(name.strip())) for frame, name in tags]
    edges = [(frame, match[2].lower() == "end", match[1], match[0]) for frame, match in marks if match]
    started: Dict[str, Tuple[int, str, str]] = {}
    clips, unpaired = [], []
    for frame, is_end, name, tag in sorted(edges):
        start = started.pop(name.lower(), None)
        if is_end and start:
            clips.append(Clip(start[1], start[0], frame))
        elif is_end:
            unpaired.append(tag)
        else:
            unpaired += [start[2]] if start else []
            started[name.lower()] = (frame, name, tag)
    return sorted(clips, key=lambda clip: clip.first), unpaired + [tag for _, _, tag in started.values()]
