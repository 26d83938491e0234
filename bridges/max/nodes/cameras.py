"""Reads standard, Physical and V-Ray cameras, and others that have a field of view."""

import math
from typing import Any, Dict, List, Optional

from ...common import SceneWriter
from ..host.runtime import class_of, max_array, optional, rt
from ..host.transfer import Transfer
from .survey import Node

_OFF_CENTRE = ("horizontal_shift", "vertical_shift", "horizontal_tilt_correction", "vertical_tilt_correction")


def read_camera(
    node: Node, host_frames: List[int], writer: SceneWriter, transfer: Transfer
) -> Optional[Dict[str, Any]]:
    host = node.source
    if optional(host, "fov") is None:
        text = f"cameras of class {class_of(host).name} keep only their transform. Use a standard or Physical camera."
        writer.warn("unsupported", text, node.name)
        return None
    (widths,) = transfer.fetch(("f", rt.geopod_writeFieldsOfView, host, max_array(host_frames)))
    if not all(0 < width < 180 for width in widths):
        raise ValueError("its field of view is not between 0 and 180 degrees")
    if any(optional(host, name) for name in _OFF_CENTRE):
        text = "a POD cannot hold its lens shift or tilt correction. Set them to 0, and aim the camera instead."
        writer.warn("approximated", text, node.name)
    aspect = rt.getRendImageAspect()
    heights = [2 * math.atan(math.tan(math.radians(width) / 2) / aspect) for width in widths]
    far = float(optional(host, "clip_far") or optional(host, "farclip") or 1000.0)
    # A Physical camera's near plane starts at 0, with which no engine can project.
    near = float(optional(host, "clip_near") or optional(host, "nearclip") or far / 1000)
    return {
        "fov": heights if len(set(heights)) > 1 else heights[:1],
        "aspect": aspect,
        "near": near,
        "far": far,
        "orthographic": bool(optional(host, "orthoProjection", False)),
    }
