"""Cameras and lights, with what they are aimed at."""

import math
from typing import Any, Dict, Optional

from ...common import SceneWriter
from ..curves import keyed_curves
from ..host import bpy
from .node import Node

_LIGHT_TYPES = {"POINT": "point", "SUN": "directional", "SPOT": "spot", "AREA": "area"}


def camera_fields(node: Node, writer: SceneWriter) -> Dict[str, Any]:
    camera = node.source.data
    if camera.type not in ("PERSP", "ORTHO"):
        writer.warn("approximated", "POD has only perspective cameras, so this becomes one.", node.name)
    if camera.shift_x or camera.shift_y:
        writer.warn(
            "unsupported", "POD cannot hold a lens shift, so the view is centred. Aim the camera instead.", node.name
        )
    return {
        "aspect": _aspect(bpy.context.scene.render),
        "near": camera.clip_start,
        "far": camera.clip_end,
        "orthographic": camera.type == "ORTHO",
        "target": _target(node),
    }


def vertical_fov(camera: Any, render: Any) -> float:
    """The sensor spans one side of the picture, and the render's shape gives the other."""
    aspect = _aspect(render)
    if camera.sensor_fit == "VERTICAL":
        height = camera.sensor_height
    else:
        height = camera.sensor_width / (max(aspect, 1) if camera.sensor_fit == "AUTO" else aspect)
    return 2 * math.atan(height / 2 / camera.lens)


def _aspect(render: Any) -> float:
    return render.resolution_x * render.pixel_aspect_x / (render.resolution_y * render.pixel_aspect_y)


def light_fields(node: Node, writer: SceneWriter) -> Dict[str, Any]:
    light = node.source.data
    if writer.plan.animation and any(keyed_curves(light)):
        writer.warn("unsupported", "POD animates only a light's place, so the first frame's look is kept.", node.name)
    return {
        "type": _LIGHT_TYPES[light.type],
        "colour": light.color[:],
        "coneAngle": light.spot_size if light.type == "SPOT" else None,
        "target": _target(node),
    }


def aim_constraint(source: Any) -> Any:
    """The constraint that points a camera or a light straight at something, if any."""
    if source.type not in ("CAMERA", "LIGHT"):
        return None
    for each in reversed(source.constraints):
        if each.type in ("TRACK_TO", "DAMPED_TRACK") and each.target and not each.mute:
            return each if each.track_axis == "TRACK_NEGATIVE_Z" and each.influence == 1 else None
    return None


def _target(node: Node) -> Optional[int]:
    constraint = aim_constraint(node.source)
    target = constraint and node.related.get(constraint.target)
    return target.part(constraint.subtarget).index if target else None
