"""Tries, inside 3ds Max, what the bridge assumes of it. `self-test.ms` builds the scenes."""

import math
import os
import tempfile
from typing import Any, Callable, Dict, List

from ...common import ExportResult, export
from ...common.self_test import Check, expect_close, expect_equal, expect_sound, run_checks
from ..read_scene import read_scene
from ..host.runtime import client_name, rt

Sent = Dict[str, List[Dict[str, Any]]]

_OPTIONS = "bExportAnimations=1\nbExportSkin=1\nbExportVisible=0\nsVcOptCol.bExport=1\nbVerify=1\n"
_SCRIPT = """
fn DefineNodeUserData nodeid = (maxOps.getNodeByHandle nodeid).name
fn DefineMaterialUserData matid subid = #(sceneMaterials[matid].name, subid, 0.5, color 255 0 51)
"""


def run_self_test() -> bool:
    if rt.objects.count > 0 or rt.getSaveRequired():
        raise RuntimeError("PVRGeoPOD_SelfTest: it builds scenes of its own. Save your work, then use File > Reset.")
    rt.fileIn(rt.geopod_folder + "self-test.ms")
    with tempfile.TemporaryDirectory(prefix="geopod-") as folder:
        report = run_checks(client_name(), _SelfTest(folder).checks())
    print(report.text)
    return report.failures == 0


class _SelfTest:
    def __init__(self, folder: str) -> None:
        self._output = os.path.join(folder, "test.pod")
        self._options = os.path.join(folder, "options.txt")
        script = os.path.join(folder, "user-data.ms")
        for path, text in ((self._options, f"{_OPTIONS}bExportUserData=1\nsScriptFile={script}\n"), (script, _SCRIPT)):
            with open(path, "w", encoding="utf-8") as file:
                file.write(text)

    def checks(self) -> List[Check]:
        scenes = [
            ("pivots, offsets, mirrors and keys pose as in 3ds Max", rt.geopod_testTransforms, _moves),
            ("Skin's weights and binds pose as in 3ds Max", rt.geopod_testSkin, _is_skinned),
            ("explicit normals are read", rt.geopod_testNormals, _has_explicit_normal),
            ("colour, alpha and smoothing group 32 are read", rt.geopod_testChannels, _has_channels),
            ("a hidden layer hides the layers in it", rt.geopod_testLayers, _is_hidden),
            ("cameras and lights point along -Z", rt.geopod_testAim, _is_aimed),
            ("callbacks get their ids, and values keep their types", rt.geopod_testMaterials, _has_user_data),
        ]
        return [
            ("PVRGeoPOD_Export takes both forms, and throws", self._call_forms),
            *((claim, self._scene_check(build, judge)) for claim, build, judge in scenes),
        ]

    def _call_forms(self) -> None:
        try:
            expect_equal(list(rt.geopod_testCalls(self._output, self._options)), [True, True, "thrown"])
        finally:
            rt.resetMaxFile(rt.Name("noPrompt"))

    def _scene_check(self, build: Callable[[], None], judge: Callable[[Sent], None]) -> Callable[[], None]:
        def check() -> None:
            try:
                build()
                before = _interface_state()
                sent: Sent = {"mesh": [], "material": [], "node": []}
                expect_sound(self._export(sent))
                judge(sent)
                expect_equal(_interface_state(), before)
            finally:
                rt.resetMaxFile(rt.Name("noPrompt"))

        return check

    def _export(self, sent: Sent) -> ExportResult:
        def read(writer: Any) -> None:
            for kind, items in sent.items():
                setattr(writer, kind, _recording(getattr(writer, kind), items))
            read_scene(writer, False)

        return export(client_name(), self._output, read, self._options)


def _recording(send: Callable[[Any], int], items: List[Any]) -> Callable[[Any], int]:
    return lambda fields: items.append(fields) or send(fields)


def _interface_state() -> List[object]:
    return [rt.objects.count, [node.name for node in rt.selection], str(rt.getCommandPanelTaskMode())]


def _node(sent: Sent, name: str) -> Dict[str, Any]:
    return next(node for node in sent["node"] if node["name"] == name)


def _moves(sent: Sent) -> None:
    expect_equal([len(_node(sent, name)["world"]) // 16 for name in ("mover", "child", "still")], [11, 11, 1])


def _is_skinned(sent: Sent) -> None:
    expect_equal(len(_node(sent, "skinned")["skin"]["bones"]), 2)


def _has_explicit_normal(sent: Sent) -> None:
    values = sent["mesh"][0]["normals"]["values"]
    expect_close([max(0.6 * x + 0.8 * y for x, y in zip(values[0::3], values[1::3]))], [1.0])


def _has_channels(sent: Sent) -> None:
    mesh = sent["mesh"][0]
    start = 4 * mesh["corners"].index(0)
    expect_close(mesh["colours"]["values"][start : start + 4], [1.0, 0.0, 0.2, 0.25], 0.01)
    expect_equal(mesh["smoothingGroups"][0], 1 << 31)


def _is_hidden(sent: Sent) -> None:
    expect_equal([_node(sent, name)["hidden"] for name in ("nested", "shown")], [True, False])


def _is_aimed(sent: Sent) -> None:
    for name in ("viewer", "lamp"):
        expect_close(_node(sent, name)["world"][8:11], [0.0, -1.0, 0.0])
    expect_close([_node(sent, "lamp")["light"]["coneAngle"]], [math.radians(30)])


def _has_user_data(sent: Sent) -> None:
    expect_equal(_node(sent, "painted")["userData"]["value"], "painted")
    name, slot, number, colour = sent["material"][0]["userData"]["value"]
    expect_equal([name["value"], slot["type"], number["type"]], ["paint", "int", "float"])
    expect_close(colour["value"], [1.0, 0.0, 0.2])
