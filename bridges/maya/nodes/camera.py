"""Reads a camera shape."""

from __future__ import annotations

import math
from typing import Any, Dict

from ...common import SceneWriter, Track
from ..api.degrade import degrading
from ..api.plugs import number
from ..api.units import Units
from ..host import cmds, om


class Camera:
    def __init__(self, shape: om.MDagPath, name: str, units: Units, writer: SceneWriter) -> None:
        self._camera = om.MFnCamera(shape)
        self._node = shape.node()
        self._name = name
        self._writer = writer
        self._fov = Track()
        self._fields: Dict[str, Any] = {
            "near": units.length(self._camera.nearClippingPlane),
            "far": units.length(self._camera.farClippingPlane),
            "orthographic": bool(self._camera.isOrtho()),
        }
        self._angle: float = self._camera.verticalFieldOfView()
        with degrading(writer, name, "the render resolution", "the angle of its film back is used", "approximated"):
            width, height = (cmds.getAttr(f"defaultResolution.{side}") for side in ("width", "height"))
            self._fields["aspect"] = width / height
        if any(number(self._node, f"{way}FilmOffset", 0) for way in ("horizontal", "vertical")):
            writer.warn("unsupported", "POD cannot hold a film offset, so the view is centred.", name)
        # The frustum of an orthographic camera has no angle.
        self._has_frustum = "aspect" in self._fields and not self._fields["orthographic"]

    def sample(self) -> None:
        self._fov.add([self.angle_now()])

    def angle_now(self) -> float:
        with degrading(self._writer, self._name, "its angle at some frames", "the one before is kept"):
            self._angle = self._vertical_angle()
        return self._angle

    def fields(self) -> Dict[str, Any]:
        return {**self._fields, "fov": self._fov.values}

    def _vertical_angle(self) -> float:
        """What a render shows. It differs from the film back's when their shapes do, and from a view's by overscan."""
        if self._has_frustum:
            outcome = "the angle of its film back is used"
            with degrading(self._writer, self._name, "its rendering frustum", outcome, "approximated"):
                return self._frustum_angle(self._fields["aspect"])
            self._has_frustum = False
        return self._camera.verticalFieldOfView()

    def _frustum_angle(self, aspect: float) -> float:
        _, _, bottom, top = self._camera.getRenderingFrustum(aspect)
        slope = (top - bottom) / 2 / self._camera.nearClippingPlane
        # The frustum's unit is not documented. Whatever the film fit, one side of it is near the film back's.
        sides = math.tan(self._camera.verticalFieldOfView() / 2), math.tan(self._camera.horizontalFieldOfView() / 2)
        fits = [side * scale for side in (sides[0], sides[1] / aspect) for scale in (1, self._scale())]
        if not any(0.5 < slope / fit < 2 for fit in fits):
            raise RuntimeError("it does not fit the film back")
        return 2 * math.atan(slope)

    def _scale(self) -> float:
        return number(self._node, "cameraScale", 1)
