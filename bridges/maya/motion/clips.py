"""Finds the clips that a scene names: the Game Exporter's, and the time slider's bookmarks."""

import math
from typing import Iterator, List, Tuple

from ...common import Clip, SceneWriter
from ..api.degrade import degrading
from ..host import cmds

_ON_FRAME = 1e-4


def clip_between(name: str, start: float, end: float) -> Clip:
    """Maya's ranges may start between frames, so a clip keeps that part of a frame as its `source`."""
    first = math.floor(start + _ON_FRAME)
    return Clip(name, first, first + max(0, int(end - start + _ON_FRAME)), float(start) - first)


def times_of(clip: Clip) -> Tuple[float, float]:
    """Of its first and last frames, as the time slider counts."""
    return clip.first + clip.source, clip.last + clip.source


def find_clips(writer: SceneWriter) -> List[Clip]:
    """A clip that several presets or bookmarks repeat is listed once."""
    clips: List[Clip] = []
    known_types: List[str] = []
    with degrading(writer, "The scene", "its clips", "none is listed"):
        # Both types come from plug-ins, and `ls` complains of a type that is not loaded.
        known_types = cmds.allNodeTypes()
    for node_type, read in (("gameFbxExporter", _exporter_clips), ("timeSliderBookmark", _bookmark)):
        found: List[Clip] = []
        for node in (cmds.ls(type=node_type) or []) if node_type in known_types else []:
            with degrading(writer, node, "its clips", "they are left out"):
                found += read(node)
        clips += found if read is _exporter_clips else sorted(found, key=lambda clip: times_of(clip)[0])
    return list(dict.fromkeys(clips))


def _exporter_clips(node: str) -> Iterator[Clip]:
    for index in cmds.getAttr(f"{node}.animClips", multiIndices=True) or []:
        name, start, end, is_ticked = (
            cmds.getAttr(f"{node}.animClips[{index}].{part}")
            for part in ("animClipName", "animClipStart", "animClipEnd", "exportAnimClip")
        )
        if is_ticked and (name or end > start):
            yield clip_between(name or f"clip{index + 1}", start, end)


def _bookmark(node: str) -> Iterator[Clip]:
    name, *times = (cmds.getAttr(f"{node}.{part}") for part in ("name", "timeRangeStart", "timeRangeStop"))
    yield clip_between(name or node, min(times), max(times))
