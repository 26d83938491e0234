"""User data: what the callbacks of the user's Python script return, or else the custom properties."""

import os
import runpy
import traceback
from typing import Any, Dict, Optional

from ..common import GeopodError, SceneWriter, user_value
from ..common.hosts.callback_failure import callback_failed
from ..common.scene.custom_properties import properties_value
from .arrays import by_columns
from .custom_properties import custom_properties
from .host import bpy, mathutils

_CALLBACKS = ("DefineNodeUserData", "DefineMaterialUserData", "DefineSceneUserData")


class UserData:
    def __init__(self, writer: SceneWriter) -> None:
        self._writer = writer
        self._path = writer.plan.user_data_script or ""
        self._script = self._load() if self._path else {}
        if self._path and not any(name in self._script for name in _CALLBACKS):
            writer.warn("user-data", f"{self._path} defines none of {', '.join(_CALLBACKS)}.")

    def of_scene(self, scene: Any) -> Optional[Dict[str, Any]]:
        return self._call("DefineSceneUserData") or self._properties(scene)

    def of_material(self, material: Any) -> Optional[Dict[str, Any]]:
        return self._call("DefineMaterialUserData", material) or self._properties(material)

    def of_object(self, source: Any) -> Optional[Dict[str, Any]]:
        """Its own properties join those of its mesh, light or other data."""
        return self._call("DefineNodeUserData", source) or self._properties(source.data, source)

    def of_bone(self, pose_bone: Any) -> Optional[Dict[str, Any]]:
        """A bone has one set of properties in Edit Mode, and another in Pose Mode."""
        return self._properties(pose_bone.bone, pose_bone)

    def _properties(self, *owners: Any) -> Optional[Dict[str, Any]]:
        if not self._writer.plan.custom_properties:
            return None
        properties: Dict[str, Any] = {}
        for owner in owners:
            properties.update({} if owner is None else custom_properties(owner))
        return properties_value(properties, owners[-1].name, self._writer)

    def _call(self, callback: str, *arguments: Any) -> Optional[Dict[str, Any]]:
        if callback not in self._script:
            return None
        where = f"{callback}({', '.join(argument.name for argument in arguments)})"
        try:
            return user_value(self._script[callback](*arguments), where, _blender_value)
        except GeopodError as error:
            callback_failed(self._writer, str(error))
        except (Exception, SystemExit) as error:
            callback_failed(self._writer, self._failure(where, error))
        return None

    def _load(self) -> Dict[str, Any]:
        if not os.path.isfile(self._path):
            raise GeopodError("missing-file", f"Cannot read the user data script {self._path}: it does not exist.")
        try:
            return runpy.run_path(self._path, {"bpy": bpy}, "geopod_user_data")
        except (Exception, SystemExit) as error:
            raise GeopodError("callback-failed", self._failure("Loading the user data script", error)) from error

    def _failure(self, what: str, error: BaseException) -> str:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == self._path]
        place = f"{self._path}, line {lines[-1]}" if lines else self._path
        return f"{what} failed in {place}: {type(error).__name__}: {error}"


def _blender_value(value: Any) -> Optional[Dict[str, Any]]:
    if isinstance(value, mathutils.Matrix):
        return {"type": "floats", "value": by_columns(value)}
    if isinstance(value, (mathutils.Vector, mathutils.Color, mathutils.Euler, mathutils.Quaternion)):
        return {"type": "floats", "value": value[:]}
    return None
