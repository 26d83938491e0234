"""Calls the user's DefineNodeUserData, DefineMaterialUserData and DefineSceneUserData."""

from contextlib import contextmanager, suppress
from typing import Any, Dict, Iterator, Optional

from ...common import GeopodError, SceneWriter
from ..host.runtime import cause_of, max_array, rt
from ..nodes.survey import Node
from .user_values import UserValue, tag_value


class Callbacks:
    def __init__(self, writer: SceneWriter) -> None:
        self._writer = writer
        self._script = writer.plan.user_data_script
        self._has_node = self._has_material = self._has_scene = False
        self._material_ids: Optional[Dict[int, int]] = None
        if self._script:
            defined = list(self._outcome(rt.geopod_loadUserScript(self._script), "Loading the user-data script"))
            self._has_node, self._has_material, self._has_scene = defined
            if not any(defined):
                names = "DefineNodeUserData, DefineMaterialUserData and DefineSceneUserData"
                writer.warn("user-data", f"{self._script} defines none of {names} as a global function.")

    def for_node(self, node: Node) -> UserValue:
        if not self._has_node:
            return None
        return self._tagged(rt.geopod_nodeUserData(node.handle), f"DefineNodeUserData for {node.name}")

    def for_material(self, top: Any, subid: int) -> UserValue:
        if not self._has_material:
            return None
        if self._material_ids is None:
            self._material_ids = _scene_material_ids()
        matid = self._material_ids.get(rt.getHandleByAnim(top))
        if matid is None:
            text = "it is not yet in sceneMaterials, so it has no user data. Save the scene and export again."
            self._writer.warn("user-data", text, top.name)
            return None
        return self._tagged(rt.geopod_materialUserData(matid, subid), f"DefineMaterialUserData for {top.name}")

    def for_scene(self) -> UserValue:
        return self._tagged(rt.geopod_sceneUserData(), "DefineSceneUserData") if self._has_scene else None

    def _tagged(self, outcome: Any, where: str) -> UserValue:
        return tag_value(self._outcome(outcome, where), where)

    def _outcome(self, outcome: Any, where: str) -> Any:
        has_worked, value = outcome
        if not has_worked:
            raise GeopodError("callback-failed", f"{where} failed in {self._script}: {cause_of(value)}")
        return value


@contextmanager
def loaded_callbacks(writer: SceneWriter) -> Iterator[Callbacks]:
    previous = rt.geopod_swapCallbacks(max_array([None, None, None]))
    try:
        yield Callbacks(writer)
    finally:
        rt.geopod_swapCallbacks(previous)


def _scene_material_ids() -> Dict[int, int]:
    # The list can lag behind the scene.
    with suppress(RuntimeError, AttributeError):
        rt.UpdateSceneMaterialLib()
    return {rt.getHandleByAnim(material): place for place, material in enumerate(rt.sceneMaterials, 1)}
