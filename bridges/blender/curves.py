"""Finds the F-curves that animate a data-block."""

from typing import Any, Iterable, Iterator, List

from .host import bpy

VISIBILITY_PATHS = {"hide_viewport", "hide_render"}
_ANIMATED_KINDS = (
    "objects armatures shape_keys meshes curves metaballs lattices cameras lights materials node_groups worlds scenes"
)


def animatable_blocks() -> Iterator[Any]:
    for kind in _ANIMATED_KINDS.split():
        for owner in getattr(bpy.data, kind):
            yield from (block for block in (owner, getattr(owner, "node_tree", None)) if block)


def keyed_curves(block: Any) -> Iterator[Any]:
    """Those of its action and of its NLA strips."""
    animation = getattr(block, "animation_data", None)
    if animation:
        strips = (strip for track in animation.nla_tracks for strip in each_strip(track.strips))
        for user in (animation, *strips):
            if user.action:
                yield from action_curves(user.action, getattr(user, "action_slot", None))


def keyed_and_driven_curves(block: Any) -> Iterator[Any]:
    yield from keyed_curves(block)
    if block.animation_data:
        yield from block.animation_data.drivers


def each_strip(strips: Iterable[Any]) -> Iterator[Any]:
    """With those inside meta strips."""
    for strip in strips:
        yield strip
        yield from each_strip(strip.strips)


def action_curves(action: Any, slot: Any) -> List[Any]:
    if not hasattr(action, "slots"):
        return list(action.fcurves)
    # From Blender 4.4 an action has a bag of curves for each slot, and from 5.0 no `fcurves` of its own.
    bags = [strip.channelbag(slot) for layer in action.layers for strip in layer.strips] if slot else []
    return [curve for bag in bags if bag for curve in bag.fcurves]
