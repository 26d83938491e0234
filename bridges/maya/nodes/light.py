"""Reads a light shape, through its plugs, since API 2 has no function set for lights."""

from __future__ import annotations

from typing import Any, Dict, Optional

from ...common import SceneWriter
from ..api.plugs import choice, is_driven, number, numbers
from ..host import om

_ATTENUATIONS = ([1, 0, 0], [0, 1, 0], [0, 0, 1])


def read_light(shape: om.MObject, name: str, writer: SceneWriter) -> Dict[str, Any]:
    if writer.plan.animation and is_driven(shape, "color", "intensity", "coneAngle"):
        writer.warn("unsupported", "POD animates only a light's place, so the first frame's look is kept.", name)
    kind = light_type(shape)
    intensity = number(shape, "intensity", 1)
    light = {"type": kind, "colour": [part * intensity for part in numbers(shape, "color")]}
    if kind in ("point", "spot", "area"):
        decay = choice(shape, "decayRate", 0)
        if decay >= len(_ATTENUATIONS):
            writer.warn("approximated", "POD has no cubic decay, so this light's is quadratic.", name)
        light["attenuation"] = _ATTENUATIONS[min(decay, len(_ATTENUATIONS) - 1)]
    if kind == "spot":
        # A positive penumbra lies outside the cone, on both sides.
        light["coneAngle"] = number(shape, "coneAngle", 0) + 2 * max(0.0, number(shape, "penumbraAngle", 0))
        light["falloffExponent"] = number(shape, "dropoff", 0)
    return light


def light_type(shape: om.MObject) -> Optional[str]:
    kinds = {
        "spot": om.MFn.kSpotLight,
        "directional": om.MFn.kDirectionalLight,
        "ambient": om.MFn.kAmbientLight,
        "area": om.MFn.kAreaLight,
        "point": om.MFn.kPointLight,
    }
    return next((kind for kind, code in kinds.items() if shape.hasFn(code)), None)
