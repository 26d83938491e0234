"""Reads a camera shape."""

from __future__ import annotations

from typing import Any, Dict

from ...common import Track
from ..api.plugs import number
from ..api.units import Units
from ..host import REFUSALS, cmds, om


class Camera:
    def __init__(self, shape: om.MDagPath, units: Units) -> None:
        self._camera = om.MFnCamera(shape)
        self._node = shape.node()
        self._fov = Track()
        self._fields = {
            "near": units.length(self._camera.nearClippingPlane),
            "far": units.length(self._camera.farClippingPlane),
            "orthographic": bool(self._camera.isOrtho()),
        }
        try:
            self._resolution = [int(cmds.getAttr(f"defaultResolution.{side}")) for side in ("width", "height")]
        except REFUSALS:
            self._resolution = None

    def is_off_centre(self) -> bool:
        return any(number(self._node, f"{way}FilmOffset", 0) for way in ("horizontal", "vertical"))

    def sample(self) -> None:
        self._fov.add([self._vertical_angle()])

    def fields(self) -> Dict[str, Any]:
        return {**self._fields, "fov": self._fov.values}

    def _vertical_angle(self) -> float:
        """What a render shows, which differs from the film back's angle when their shapes differ."""
        if self._resolution:
            return self._camera.getPortFieldOfView(*self._resolution)[1]
        return self._camera.verticalFieldOfView()
