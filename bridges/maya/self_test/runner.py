"""Runs each check in a new scene, and reports."""

import os
import tempfile
from functools import partial
from typing import Callable, List

from ...common.option_form import OptionForm
from ...common.self_test import Check, expect_equal, run_checks
from ..api import run_mel
from ..host import client_name, cmds, om
from .assumptions import ASSUMPTIONS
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
            checks: List[Check] = [
                (claim, partial(_in_new_scene, check, Bench(folder))) for claim, check in ASSUMPTIONS
            ]
            if om.MGlobal.mayaState() == om.MGlobal.kInteractive:
                checks.append(("the options box draws every option and reads it back", _options_box))
            report = run_checks(client_name(), checks)
    finally:
        cmds.file(newFile=True, force=True)
        if scene and os.path.isfile(scene):
            cmds.file(scene, open=True, force=True)
    om.MGlobal.displayInfo(report.text)
    return report.failures


def _in_new_scene(check: Callable[[Bench], None], bench: Bench) -> None:
    cmds.file(newFile=True, force=True)
    cmds.currentUnit(linear="cm")
    cmds.playbackOptions(minTime=1, maxTime=5)
    check(bench)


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
