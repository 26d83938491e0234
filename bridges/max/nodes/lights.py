"""Reads standard and photometric lights."""

import math
from typing import Any, Dict, List, Optional

from ...common import SceneWriter
from ..host.runtime import class_of, is_a, optional, rgb
from .survey import Node

Light = Dict[str, Any]

_STANDARD_TYPES = {
    "Omnilight": "point",
    "freeSpot": "spot",
    "targetSpot": "spot",
    "Directionallight": "directional",
    "TargetDirectionallight": "directional",
}
_INVERSE_DECAY = 2
_INVERSE_SQUARE_DECAY = 3
_SPOTLIGHT_DISTRIBUTION = 1


def read_light(node: Node, writer: SceneWriter) -> Optional[Light]:
    host = node.source
    light = _standard(host) or _photometric(host) or _skylight(host)
    if light is None:
        text = f"lights of class {class_of(host).name} keep only their transform. Use a standard or photometric light."
        writer.warn("unsupported", text, node.name)
        return None
    if light["type"] == "spot":
        # The original writes the hotspot, not the falloff.
        light["coneAngle"] = math.radians(host.hotspot)
    if not optional(host, "on", True):
        light["colour"] = [0.0, 0.0, 0.0]
    return light


def _standard(host: Any) -> Optional[Light]:
    kind = next((kind for name, kind in _STANDARD_TYPES.items() if is_a(host, name)), None)
    if kind is None:
        return None
    colour = rgb(host.rgb, host.multiplier)
    return {"type": "ambient" if host.ambientOnly else kind, "colour": colour, "attenuation": _decay(host)}


def _decay(host: Any) -> Optional[List[float]]:
    """The light has its stated strength at `decayRadius`."""
    radius = host.decayRadius
    if radius <= 0:
        return None
    by_type = {_INVERSE_DECAY: [0.0, 1 / radius, 0.0], _INVERSE_SQUARE_DECAY: [0.0, 0.0, 1 / radius**2]}
    return by_type.get(host.attenDecay)


def _photometric(host: Any) -> Optional[Light]:
    """Each shape of emitter is a class of its own, but all have a filter."""
    if optional(host, "rgbFilter") is None:
        return None
    is_spot = optional(host, "distribution") == _SPOTLIGHT_DISTRIBUTION
    return {"type": "spot" if is_spot else "point", "colour": rgb(host.rgbFilter)}


def _skylight(host: Any) -> Optional[Light]:
    return {"type": "ambient", "colour": rgb(host.color, host.multiplier)} if is_a(host, "Skylight") else None
