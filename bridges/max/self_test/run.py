"""Tries, inside 3ds Max, what the bridge assumes of it. `self-test.ms` builds the scenes."""

import os
import shutil
import tempfile
from typing import Any, Callable, Dict, List

from ...common import SceneWriter, export
from ...common.hosts.self_test import Check, Sent, expect_equal, expect_sound, record, run_checks
from ..host.runtime import client_name, rt
from ..read_scene import read_scene
from .material_trials import material_trials
from .scene_trials import scene_trials
from .trial import Outcome, Trial

_OPTIONS = "bExportAnimations=1\nbExportSkin=1\nbExportVisible=0\nsVcOptCol.bExport=1\nbVerify=1\n"
_SCRIPT = """
fn DefineNodeUserData nodeid = (maxOps.getNodeByHandle nodeid).name
fn DefineMaterialUserData matid subid = #(sceneMaterials[matid].name, subid, 0.5, color 255 0 51)
"""


def run_self_test() -> bool:
    if rt.objects.count > 0 or rt.getSaveRequired():
        raise RuntimeError("PVRGeoPOD_SelfTest: it builds scenes of its own. Save your work, then use File > Reset.")
    rt.fileIn(rt.geopod_folder + "self-test.ms")
    folder = tempfile.mkdtemp(prefix="geopod-")
    try:
        report = run_checks(client_name(), _SelfTest(folder).checks(), "max", _facts())
    finally:
        # 3ds Max may still hold the image open.
        shutil.rmtree(folder, ignore_errors=True)
    print(report.text)
    return report.failures == 0


def _facts() -> Dict[str, object]:
    return {
        "maxVersion": ", ".join(str(part) for part in rt.maxVersion()),
        "System unit": f"{rt.units.SystemScale} {rt.units.SystemType}",
        "Batch mode": rt.maxOps.isInNonInteractiveMode(),
    }


class _SelfTest:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._output = os.path.join(folder, "test.pod")
        self._script = self._write("user-data.ms", _SCRIPT)

    def _write(self, name: str, text: str) -> str:
        path = os.path.join(self._folder, name)
        with open(path, "w", encoding="utf-8") as file:
            file.write(text)
        return path

    def _options(self, more: str = "") -> str:
        return self._write("options.txt", f"{_OPTIONS}bExportUserData=1\nsScriptFile={self._script}\n{more}\n")

    def checks(self) -> List[Check]:
        trials = [*scene_trials(), *material_trials(self._folder)]
        return [
            ("PVRGeoPOD_Export takes both forms, returns true, and throws", _in_new_scene(self._call_forms)),
            *((trial.claim, _in_new_scene(self._try, trial)) for trial in trials),
        ]

    def _call_forms(self) -> None:
        expect_equal(list(rt.geopod_testCalls(self._output, self._options())), [True, True, "thrown"])

    def _try(self, trial: Trial) -> None:
        trial.build()
        before = _interface_state()
        sent: Sent = {}

        def read(writer: SceneWriter) -> None:
            sent.update(record(writer))
            read_scene(writer, False)

        result = export(client_name(), self._output, read, self._options(trial.options))
        expect_sound(result)
        trial.judge(Outcome(sent, [warning.message for warning in result.warnings]))
        # These say that a call failed, and that the bridge went on without it.
        expect_equal([each.message for each in result.warnings if "Please report" in each.message], [])
        expect_equal(_interface_state(), before)


def _in_new_scene(check: Callable[..., None], *arguments: Any) -> Callable[[], None]:
    def run() -> None:
        try:
            check(*arguments)
        finally:
            rt.resetMaxFile(rt.Name("noPrompt"))

    return run


def _interface_state() -> List[object]:
    return [rt.objects.count, [node.name for node in rt.selection], str(rt.getCommandPanelTaskMode())]
