"""Reads standard and Physical cameras."""

import math
from typing import Any, Dict, List, Optional

from ...common import SceneWriter
from ..host.runtime import max_array, optional, rt
from .survey import Node
from ..host.transfer import Transfer


def read_camera(node: Node, frames: List[int], writer: SceneWriter, transfer: Transfer) -> Optional[Dict[str, Any]]:
    host = node.host
    if optional(host, "fov") is None:
        text = f"cameras of class {rt.classOf(host)} keep only their transform. Use a standard or Physical camera."
        writer.warn("unsupported", text, node.name)
        return None
    (widths,) = transfer.fetch(("f", rt.geopod_writeFieldsOfView, host, max_array(frames)))
    aspect = rt.getRendImageAspect()
    heights = [2 * math.atan(math.tan(math.radians(width) / 2) / aspect) for width in widths]
    far = optional(host, "clip_far") or optional(host, "farclip") or 1000.0
    # A Physical camera's near plane starts at 0, with which no engine can project.
    near = optional(host, "clip_near") or optional(host, "nearclip") or far / 1000
    return {
        "fov": heights if len(set(heights)) > 1 else heights[:1],
        "near": near,
        "far": far,
        "orthographic": bool(optional(host, "orthoProjection", False)),
    }
