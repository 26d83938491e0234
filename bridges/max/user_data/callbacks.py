"""Calls the user's DefineNodeUserData, DefineMaterialUserData and DefineSceneUserData."""

from contextlib import contextmanager
from typing import Any, Dict, Iterator, Optional

from ...common import GeopodError, SceneWriter
from ...common.hosts.callback_failure import callback_failed, shader_hint
from ...common.scene.custom_properties import properties_value
from ..materials.kinds import standard_equivalents
from ..host.runtime import HOST_ERRORS, cause_of, class_of, max_array, rt
from ..nodes.survey import Node
from .user_properties import user_properties
from .user_values import UserValue, tag_value


class Callbacks:
    def __init__(self, writer: SceneWriter) -> None:
        self._writer = writer
        self._script = writer.plan.user_data_script
        self._has_node = self._has_material = self._has_scene = False
        self._material_ids: Optional[Dict[int, int]] = None
        self._library_failure = ""
        if self._script:
            self._load(self._script)

    def _load(self, script: str) -> None:
        has_worked, value = rt.geopod_loadUserScript(script)
        if not has_worked:
            raise GeopodError("callback-failed", f"Loading the user-data script failed in {script}: {cause_of(value)}")
        defined = list(value)
        self._has_node, self._has_material, self._has_scene = defined
        if not any(defined):
            names = "DefineNodeUserData, DefineMaterialUserData and DefineSceneUserData"
            self._writer.warn("user-data", f"{script} defines none of {names} as a global function.")

    def for_node(self, node: Node) -> UserValue:
        value = self._from_node_callback(node)
        if value is None and self._writer.plan.custom_properties:
            return properties_value(user_properties(node.host), node.name, self._writer)
        return value

    def _from_node_callback(self, node: Node) -> UserValue:
        if not self._has_node:
            return None
        return self._tagged(rt.geopod_nodeUserData(node.handle), f"DefineNodeUserData for {node.name}")

    def for_material(self, top: Any, subid: int, surface: Any) -> UserValue:
        """`surface` is the material that `top` and `subid` lead to."""
        if not self._has_material:
            return None
        matid = self._scene_material_ids().get(rt.getHandleByAnim(top))
        if matid is None:
            text = f"it is not yet in sceneMaterials{self._library_failure}, so it has no user data."
            self._writer.warn("user-data", f"{text} Save the scene and export again.", top.name)
            return None
        where = f"DefineMaterialUserData for {top.name}"
        return self._tagged(rt.geopod_materialUserData(matid, subid), where, surface if subid else top)

    def for_scene(self) -> UserValue:
        return self._tagged(rt.geopod_sceneUserData(), "DefineSceneUserData") if self._has_scene else None

    def _tagged(self, outcome: Any, where: str, material: Any = None) -> UserValue:
        has_worked, value = outcome
        if not has_worked:
            cause = cause_of(value)
            hint = "" if material is None else _hint(material, cause)
            callback_failed(self._writer, f"{where} failed in {self._script}: {cause}", hint)
            return None
        try:
            return tag_value(value, where)
        except GeopodError as error:
            callback_failed(self._writer, str(error))
            return None

    def _scene_material_ids(self) -> Dict[int, int]:
        if self._material_ids is None:
            try:
                # The list can lag behind the scene.
                rt.UpdateSceneMaterialLib()
            except HOST_ERRORS as error:
                self._library_failure = f", which could not be updated ({cause_of(error)})"
            self._material_ids = {rt.getHandleByAnim(each): place for place, each in enumerate(rt.sceneMaterials, 1)}
        return self._material_ids


def _hint(material: Any, cause: str) -> str:
    """Scripts written for PVRGeoPOD expect a Standard material, which is no longer the default."""
    return shader_hint(material.name, class_of(material).name, cause, standard_equivalents(material))


@contextmanager
def loaded_callbacks(writer: SceneWriter) -> Iterator[Callbacks]:
    previous = rt.geopod_swapCallbacks(max_array([None, None, None]))
    try:
        yield Callbacks(writer)
    finally:
        rt.geopod_swapCallbacks(previous)
