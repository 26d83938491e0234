"""Calls the user's MEL callbacks, which `geopodUserData.mel` loads."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple

from ..common import GeopodError, SceneWriter, user_value
from ..common.hosts.callback_failure import callback_failed, shader_hint
from ..common.scene.custom_properties import properties_value
from ..common.user_value import UserValue
from ..common.wording import option
from .api import run_mel
from .host import om
from .materials.materials import Materials
from .materials.shaders import replacements_in
from .nodes.extra_attributes import extra_attributes

_NODE, _MATERIAL, _SCENE = "DefineNodeUserData", "DefineMaterialUserData", "DefineSceneUserData"

# What `geopodUserData.mel` makes an earlier script's callbacks return.
_FORGOTTEN = "geopod: no such callback"

Fields = Dict[str, Any]


def add_user_data(
    writer: SceneWriter, nodes: List[Tuple[om.MDagPath, Fields]], materials: Materials
) -> Optional[UserValue]:
    """Gives the scene's own. Where no callback has a value, the extra attributes stand in if the plan asks."""
    own = _call_script(writer, nodes, materials)
    if writer.plan.custom_properties:
        named = [(path.partialPathName(), fields) for path, fields in nodes]
        for name, fields in [*named, *((fields["name"], fields) for fields in materials.items)]:
            if not fields.get("userData"):
                fields["userData"] = properties_value(extra_attributes(name, writer), name, writer)
    return own


def _call_script(
    writer: SceneWriter, nodes: List[Tuple[om.MDagPath, Fields]], materials: Materials
) -> Optional[UserValue]:
    """Gives the scene's own, which is asked for last so that it can sum up what the other callbacks saw."""
    script = writer.plan.user_data_script
    if not script:
        return None
    selection = om.MGlobal.getActiveSelectionList()
    try:
        callbacks = _Callbacks(script, writer)
        for path, fields in nodes:
            writer.progress(0.45, "Calling the user-data script")
            fields["userData"] = callbacks.call(_NODE, path.partialPathName())
        for fields, kind in zip(materials.items, materials.kinds):
            fields["userData"] = callbacks.call(_MATERIAL, fields["name"], shader_kind=kind)
        own = callbacks.call(_SCENE)
    finally:
        om.MGlobal.setActiveSelectionList(selection)
    if not callbacks.defined:
        writer.warn("user-data", f"{script} has no global proc {_NODE}, {_MATERIAL} or {_SCENE}, so it gives no data.")
    return own


class _Callbacks:
    def __init__(self, script: str, writer: SceneWriter) -> None:
        if not Path(script).is_file():
            problem = f"The user-data script {script} does not exist."
            raise GeopodError("missing-file", f"{problem} Check {option('sScriptFile')}.")
        self._script = script
        self._writer = writer
        run_mel.source("geopodUserData.mel")
        quoted = run_mel.literal(Path(script).as_posix())
        try:
            run_mel.call("geopodLoadUserData", quoted)
        except RuntimeError as error:
            text = f"The user-data script {script} did not load: {_cause_of(error)}"
            raise GeopodError("callback-failed", text) from error
        self.defined = {name for name in (_NODE, _MATERIAL, _SCENE) if run_mel.call("geopodHasCallback", name)}

    def call(self, callback: str, *names: str, shader_kind: Optional[str] = None) -> Optional[UserValue]:
        """Each call is a statement of its own, because a MEL procedure could hand on only one type of result."""
        if callback not in self.defined:
            return None
        where = f"{callback}({', '.join(map(run_mel.literal, names))})"
        try:
            result = run_mel.call(callback, *names)
        except RuntimeError as error:
            cause = _cause_of(error)
            hint = shader_hint(names[0], shader_kind, cause, replacements_in(shader_kind)) if shader_kind else ""
            callback_failed(self._writer, f"{where} of {self._script} failed: {cause}", hint)
            return None
        if result == _FORGOTTEN:
            self.defined.remove(callback)
            return None
        return user_value(result, where)


def _cause_of(error: RuntimeError) -> str:
    cause = " ".join(str(error).replace("Error occurred during execution of MEL script", "").split())
    return cause or "see the Script Editor."
