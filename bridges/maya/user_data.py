"""Calls the user's MEL callbacks, which `geopodUserData.mel` loads."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple

from ..common import GeopodError, SceneWriter, user_value
from ..common.user_value import UserValue
from .api import run_mel
from .host import om

_NODE, _MATERIAL, _SCENE = "DefineNodeUserData", "DefineMaterialUserData", "DefineSceneUserData"

# What `geopodUserData.mel` makes an earlier script's callbacks return.
_FORGOTTEN = "geopod: no such callback"

Fields = Dict[str, Any]


def add_user_data(
    writer: SceneWriter, nodes: List[Tuple[om.MDagPath, Fields]], materials: List[Fields]
) -> Optional[UserValue]:
    """Gives the scene's own, which is asked for last so that it can sum up what the other callbacks saw."""
    script = writer.plan.user_data_script
    if not script:
        return None
    selection = om.MGlobal.getActiveSelectionList()
    try:
        callbacks = _Callbacks(script)
        for path, fields in nodes:
            writer.progress(0.45, "Calling the user-data script")
            fields["userData"] = callbacks.call(_NODE, path.partialPathName())
        for fields in materials:
            fields["userData"] = callbacks.call(_MATERIAL, fields["name"])
        own = callbacks.call(_SCENE)
    finally:
        om.MGlobal.setActiveSelectionList(selection)
    if not callbacks.defined:
        writer.warn("user-data", f"{script} has no global proc {_NODE}, {_MATERIAL} or {_SCENE}, so it gives no data.")
    return own


class _Callbacks:
    def __init__(self, script: str) -> None:
        if not Path(script).is_file():
            raise GeopodError("missing-file", f"The user-data script {script} does not exist. Check sScriptFile.")
        self._script = script
        run_mel.source("geopodUserData.mel")
        quoted = run_mel.literal(Path(script).as_posix())
        _guarded(f"The user-data script {script} did not load", "geopodLoadUserData", quoted)
        self.defined = {name for name in (_NODE, _MATERIAL, _SCENE) if run_mel.call("geopodHasCallback", name)}

    def call(self, callback: str, *names: str) -> Optional[UserValue]:
        """Each call is a statement of its own, because a MEL procedure could hand on only one type of result."""
        if callback not in self.defined:
            return None
        where = f"{callback}({', '.join(map(run_mel.literal, names))})"
        result = _guarded(f"{where} of {self._script} failed", callback, *names)
        if result == _FORGOTTEN:
            self.defined.remove(callback)
            return None
        return user_value(result, where)


def _guarded(failure: str, procedure: str, *arguments: str) -> Any:
    try:
        return run_mel.call(procedure, *arguments)
    except RuntimeError as error:
        cause = " ".join(str(error).replace("Error occurred during execution of MEL script", "").split())
        raise GeopodError("callback-failed", f"{failure}: {cause or 'see the Script Editor.'}") from error
