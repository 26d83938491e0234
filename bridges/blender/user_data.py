"""Runs the callbacks of the user's Python script."""

import os
import runpy
import traceback
from typing import Any, Dict, Optional

from ..common import GeopodError, SceneWriter, user_value
from ..common.callback_failure import callback_failed
from .arrays import by_columns
from .host import bpy, mathutils

_CALLBACKS = ("DefineNodeUserData", "DefineMaterialUserData", "DefineSceneUserData")


class UserData:
    """With no script, or no such callback in it, there is no data."""

    def __init__(self, writer: SceneWriter) -> None:
        self._writer = writer
        self._path = writer.plan.user_data_script or ""
        self._script = self._load() if self._path else {}
        if self._path and not any(name in self._script for name in _CALLBACKS):
            writer.warn("user-data", f"{self._path} defines none of {', '.join(_CALLBACKS)}.")

    def call(self, callback: str, *arguments: Any) -> Optional[Dict[str, Any]]:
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
