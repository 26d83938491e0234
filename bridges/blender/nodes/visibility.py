"""Chooses the objects to export, and makes Blender evaluate the hidden ones among them."""

from typing import Any, Dict, List, Set

from ...common import SceneWriter
from ..changes import Changes
from ..curves import VISIBILITY_PATHS, keyed_curves
from .instances import may_have_instances


def choose_objects(view_layer: Any, candidates: List[Any], writer: SceneWriter, changes: Changes) -> Dict[Any, bool]:
    """Each, with whether it is hidden throughout. The objects of an excluded collection are never candidates."""
    unseen = {each for each in candidates if not each.visible_get(view_layer=view_layer)}
    hidden = unseen | {each for each in candidates if each.hide_render}
    unwanted = hidden & _bone_widgets(view_layer) if writer.plan.hidden else hidden
    chosen = [each for each in candidates if each not in unwanted]
    blinking = {source for source in chosen if _hold_visibility(source, writer, changes)}
    concealed = [each for each in chosen if each in unseen]
    if concealed:
        _reveal_collections(view_layer.layer_collection, changes)
    for source in concealed:
        _reveal(source, view_layer, changes)
    return {each: each in hidden and each not in blinking for each in chosen}


def _bone_widgets(view_layer: Any) -> Set[Any]:
    return {bone.custom_shape for each in view_layer.objects if each.pose for bone in each.pose.bones}


def _hold_visibility(source: Any, writer: SceneWriter, changes: Changes) -> bool:
    """Returns whether it was animated."""
    curves = (*keyed_curves(source), *source.animation_data.drivers) if source.animation_data else ()
    held = [curve for curve in curves if curve.data_path in VISIBILITY_PATHS]
    for curve in held:
        changes.set(curve, "mute", True)
    if held and writer.plan.animation:
        writer.warn(
            "unsupported",
            "POD cannot animate visibility, so it shows in every frame. Hide it in the game.",
            source.name,
        )
    return bool(held)


def _reveal_collections(layer: Any, changes: Changes) -> None:
    for child in layer.children:
        if not child.exclude:
            changes.set(child, "hide_viewport", False)
            changes.set(child.collection, "hide_viewport", False)
            _reveal_collections(child, changes)


def _reveal(source: Any, view_layer: Any, changes: Changes) -> None:
    changes.set(source, "hide_viewport", False)
    # Behind a closed eye an object is still evaluated, but has no instances. Opening each eye is slow.
    if may_have_instances(source) and source.hide_get(view_layer=view_layer):
        source.hide_set(False, view_layer=view_layer)
        changes.callback(source.hide_set, True, view_layer=view_layer)
