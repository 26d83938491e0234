"""Tells which actions the scene's own timeline plays, and warns where it plays only a part."""

import math
from typing import Any, Iterator, List, NamedTuple, Set

from ...common import SceneWriter
from ...common.wording import cure
from ..curves import each_strip
from .actions import Part, frame_range, part_of

# A loop's last key repeats its first, and is often left just outside the range on purpose.
_SPARE_FRAMES = 1


class Layer(NamedTuple):
    """An action on the timeline. Its frames are the scene's."""

    part: Part
    first: float
    last: float
    # The frames in which it hides the same channels of the layers below.
    hides_from: float
    hides_to: float


def played_layers(owners: List[Any], scene: Any) -> List[Layer]:
    """Those that reach into the scene's range, and that no other overrides there."""
    played: List[Layer] = []
    for owner in owners:
        above: List[Layer] = []
        for track in _tracks_from_top(owner):
            played += [layer for layer in track if _is_heard(layer, above, scene)]
            above += track
    return played


def warn_of_unplayed(layers: List[Layer], scene: Any, writer: SceneWriter) -> None:
    for layer in layers:
        owner, name = layer.part.owner, layer.part.action.name
        if getattr(owner, "pose", None) and owner.data.pose_position == "REST" and _poses_bones(layer.part):
            text = (
                f'it is in Rest Position, so its action "{name}" was left out. '
                f"Switch it to Pose Position, or {cure('set eClips=joined')}."
            )
            writer.warn("left-out", text, owner.name)
        elif _is_cut_short(layer, scene):
            text = (
                f'its action "{name}" runs from frame {round(layer.first)} to {round(layer.last)}, but only the '
                f"scene's frames {scene.frame_start} to {scene.frame_end} were written. Widen the scene's range, "
                f"or {cure('set eClips=joined')} to write each action whole."
            )
            writer.warn("left-out", text, owner.name)


def _tracks_from_top(owner: Any) -> Iterator[List[Layer]]:
    animation = owner.animation_data
    if animation is None:
        return
    tracks = list(animation.nla_tracks) if animation.use_nla else []
    solo = [track for track in tracks if track.is_solo]
    if animation.action and not solo and not animation.use_tweak_mode:
        part = part_of(owner, animation)
        first, last = frame_range(part.action, part.curves())
        replaces = animation.action_blend_type == "REPLACE" and animation.action_influence == 1
        yield [_layer(part, first, last, replaces, animation.action_extrapolation)]
    for track in reversed(solo or [track for track in tracks if not track.mute]):
        strips = [strip for strip in each_strip(track.strips) if strip.action and not strip.mute]
        yield [
            _layer(part_of(owner, strip), strip.frame_start, strip.frame_end, _replaces(strip), strip.extrapolation)
            for strip in strips
        ]


def _replaces(strip: Any) -> bool:
    return strip.blend_type == "REPLACE" and not strip.use_animated_influence


def _layer(part: Part, first: float, last: float, replaces: bool, extrapolation: str) -> Layer:
    if not replaces:
        return Layer(part, first, last, math.inf, -math.inf)
    start = -math.inf if extrapolation == "HOLD" else first
    return Layer(part, first, last, start, last if extrapolation == "NOTHING" else math.inf)


def _is_heard(layer: Layer, above: List[Layer], scene: Any) -> bool:
    if layer.first < layer.last and (layer.last <= scene.frame_start or layer.first >= scene.frame_end):
        return not _changes(layer.part) or _repeats(layer.part) or scene.frame_start == scene.frame_end
    covering = [other for other in above if other.hides_from <= layer.first and layer.last <= other.hides_to]
    return not any(_paths(layer.part) & _paths(other.part) for other in covering)


def _is_cut_short(layer: Layer, scene: Any) -> bool:
    reaches_out = layer.first < scene.frame_start - _SPARE_FRAMES or layer.last > scene.frame_end + _SPARE_FRAMES
    return reaches_out and _changes(layer.part)


def _paths(part: Part) -> Set[str]:
    return {curve.data_path for curve in part.curves()}


def _poses_bones(part: Part) -> bool:
    return any(path.startswith("pose.bones[") for path in _paths(part))


def _changes(part: Part) -> bool:
    curves = (curve for curve in part.curves() if not curve.mute)
    return any(key.co[1] != curve.keyframe_points[0].co[1] for curve in curves for key in curve.keyframe_points)


def _repeats(part: Part) -> bool:
    return any(curve.modifiers or curve.extrapolation == "LINEAR" for curve in part.curves())
