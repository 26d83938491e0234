"""Runs each check in a new scene, and reports."""

import os
import tempfile
from functools import partial
from typing import Callable, Dict, List

from ...common.hosts.option_form import OptionForm
from ...common.hosts.self_test import Check, expect_equal, run_checks
from ..api import run_mel
from ..host import client_name, cmds, om
from ..materials.shaders import SHADERS
from . import commands, materials, meshes, nodes
from .bench import Bench


def run() -> int:
    """Prints the report, and gives the number of failures. The saved scene that was open is opened again."""
    if cmds.file(query=True, modified=True):
        raise RuntimeError(
            "The self-test replaces the open scene. Save it, or start a new one, and run the test again."
        )
    scene = cmds.file(query=True, sceneName=True)
    try:
        with tempfile.TemporaryDirectory(prefix="geopod-") as folder:
            assumptions = [
                *commands.CHECKS,
                *nodes.CHECKS,
                *meshes.CHECKS,
                *materials.CHECKS,
                *materials.shader_checks(),
            ]
            checks: List[Check] = [(claim, partial(_in_new_scene, check, folder)) for claim, check in assumptions]
            if om.MGlobal.mayaState() == om.MGlobal.kInteractive:
                checks.append(("the options box draws every option and reads it back", _options_box))
            report = run_checks(client_name(), checks, "maya", _facts())
    finally:
        cmds.file(newFile=True, force=True)
        if scene and os.path.isfile(scene):
            cmds.file(scene, open=True, force=True)
    om.MGlobal.displayInfo(report.text)
    return report.failures


def _facts() -> Dict[str, object]:
    known = cmds.allNodeTypes()
    return {
        "Maya's build": cmds.about(cutIdentifier=True),
        "Language": cmds.about(uiLanguage=True),
        "Batch": cmds.about(batch=True),
        "Not loaded, so not checked": [kind for kind in (*SHADERS, "timeSliderBookmark") if kind not in known],
    }


def _in_new_scene(check: Callable[[Bench], None], folder: str) -> None:
    cmds.file(newFile=True, force=True)
    cmds.currentUnit(linear="cm", angle="degree", time="film")
    cmds.playbackOptions(minTime=1, maxTime=5)
    check(Bench(tempfile.mkdtemp(dir=folder)))


def _options_box() -> None:
    window = cmds.window()
    try:
        run_mel.call("geopodOptions", cmds.columnLayout(), "post", "", "")
        form = OptionForm()
        for index, control in enumerate(form.controls):
            held = run_mel.call("geopodRead", index, control.kind) or ""
            expect_equal((control.key, held), (control.key, str(form.shown(control.key))))
    finally:
        cmds.deleteUI(window)
