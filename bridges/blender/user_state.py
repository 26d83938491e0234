"""Keeps the mode, the selection, the frame and any unkeyed pose as the user had them."""

from contextlib import suppress
from typing import Any, Iterator, List, Tuple

from .animation.values import restore_values, value_at
from .changes import Changes
from .curves import animatable_blocks, keyed_curves
from .host import bpy

# In these modes the latest edits are not in the object's data, and modifiers or poses are not all evaluated.
_UNSETTLED_MODES = {"EDIT", "SCULPT"}


def keep_user_state(context: Any, changes: Changes) -> None:
    scene, objects = context.scene, context.view_layer.objects
    # Playing the timeline can hide an object, which deselects it, and markers switch the camera.
    changes.callback(_select_only, context.view_layer, list(objects.selected))
    changes.callback(restore_values, [(scene, "camera", scene.camera), *_keyed_values()])
    if objects.active and objects.active.mode in _UNSETTLED_MODES:
        mode = objects.active.mode
        members = [each for each in objects if each.mode == mode]
        bpy.ops.object.mode_set(mode="OBJECT")
        changes.callback(_enter_mode, context.view_layer, members, mode)
    changes.callback(scene.frame_set, scene.frame_current, subframe=scene.frame_subframe)


def _select_only(view_layer: Any, wanted: List[Any]) -> None:
    view_layer.update()
    for each in set(view_layer.objects.selected).symmetric_difference(wanted):
        each.select_set(not each.select_get())


def _enter_mode(view_layer: Any, members: List[Any], mode: str) -> None:
    _select_only(view_layer, members)
    bpy.ops.object.mode_set(mode=mode)


def _keyed_values() -> Iterator[Tuple[Any, str, Any]]:
    """A change of frame overwrites every keyed property, and with it whatever was moved but not yet keyed."""
    for block in animatable_blocks():
        for path in {curve.data_path for curve in keyed_curves(block)}:
            # A curve outlives the bone or modifier that it animated.
            with suppress(ValueError):
                yield block, path, value_at(block, path)
