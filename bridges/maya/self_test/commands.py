"""What is assumed of Maya's commands, and of MEL."""

import os
import struct
from typing import List
from urllib.parse import quote

from ...common.hosts.self_test import expect_equal
from ..api import run_mel
from ..host import cmds, mel
from .bench import Assumption, Bench, assume, cube, key

CHECKS: List[Assumption] = []


@assume(CHECKS, "the command works in function and command syntax, and from maya.cmds, and returns the path")
def _call_forms(bench: Bench) -> None:
    cube()
    output, options = run_mel.literal(bench.output), run_mel.literal(bench.options)
    for run in (
        lambda: mel.eval(f"PVRGeoPOD_Export({output}, {options})"),
        lambda: mel.eval(f"PVRGeoPOD_Export {output} {options}"),
        lambda: cmds.PVRGeoPOD_Export(bench.output, bench.options),
    ):
        path = run()
        # A plug-in command's result may reach Python in a list.
        path = path[0] if isinstance(path, list) else path
        expect_equal(isinstance(path, str) and os.path.samefile(path, bench.output), True)
        os.remove(bench.output)


@assume(CHECKS, "File > Export writes the name that was typed, with .h too")
def _file_type(bench: Bench) -> None:
    cube()
    for path in (bench.output, bench.output[: -len("pod")] + "h"):
        cmds.file(path, type="PVRGeoPOD", exportAll=True, force=True, options=f"optionsFile={quote(bench.options)}")
        os.remove(path)


@assume(CHECKS, "a failed export is an error that catch sees")
def _failure(_bench: Bench) -> None:
    mel.eval('global proc int geopodCatches() { return catchQuiet(PVRGeoPOD_Export("a", "b", "c")); }')
    expect_equal(mel.eval("geopodCatches()"), 1)


@assume(CHECKS, "each type of MEL result arrives, and an edited script is read again")
def _results(bench: Bench) -> None:
    cube()
    floats = struct.pack("<4f", 1.5, 2.5, 3.5, 4.5)
    for kind, body, wanted in (
        ("int", "return 123456789;", struct.pack("<i", 123456789)),
        ("float", "return 1234.5;", struct.pack("<f", 1234.5)),
        ("vector", "return <<1.5, 2.5, 3.5>>;", floats[:12]),
        ("float[]", "return {1.5, 2.5, 3.5, 4.5};", floats),
        ("matrix", "matrix $m[2][2] = <<1.5, 2.5; 3.5, 4.5>>; return $m;", floats),
        ("string[]", 'return {"one", "two"};', b"one\0two\0"),
    ):
        pod = bench.export_with(f"global proc {kind} DefineSceneUserData() {{ {body} }}")
        expect_equal((kind, struct.pack("<I", len(wanted)) + wanted in pod), (kind, True))


@assume(CHECKS, "one script's callbacks do not reach the next export")
def _no_leak(bench: Bench) -> None:
    cube()
    bench.export_with('global proc string DefineSceneUserData() { return "left behind"; }')
    expect_equal(b"left behind" in bench.export_with("global proc DefineNodeUserData(string $node) {}"), False)


@assume(CHECKS, "a name with letters beyond ASCII reaches a callback")
def _letters(bench: Bench) -> None:
    name = cube("w\u00fcrfel\u7bb1")
    pod = bench.export_with('global proc string DefineNodeUserData(string $node) { return "<" + $node + ">"; }')
    expect_equal(f"<{name}>".encode() in pod, True)


@assume(CHECKS, "time, selection and the undo queue are left as they were")
def _untouched(bench: Bench) -> None:
    def state() -> object:
        return cmds.currentTime(query=True), cmds.ls(selection=True), cmds.undoInfo(query=True, undoName=True)

    key(f"{cube()}.translateX", 0, 1)
    cmds.currentTime(3)
    cmds.select("box")
    before = state()
    bench.export_with("global proc DefineSceneUserData() { select -clear; }")
    expect_equal(state(), before)
