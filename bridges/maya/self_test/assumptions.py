"""What the bridge assumes of Maya, each with a small scene that puts it to the test."""

import math
import os
import struct
from typing import Callable, List, Tuple
from urllib.parse import quote

from ...common.self_test import expect_close, expect_equal, expect_sound
from ..api import run_mel
from ..api.units import Units
from ..host import cmds, mel, om
from ..nodes.aim import target_of
from ..nodes.camera import Camera
from ..nodes.dag import find_nodes
from ..nodes.visibility import hidden_now
from .bench import Bench

ASSUMPTIONS: List[Tuple[str, Callable[[Bench], None]]] = []


def _assume(claim: str) -> Callable[[Callable[[Bench], None]], None]:
    return lambda check: ASSUMPTIONS.append((claim, check))


def _cube(name: str = "box") -> str:
    return cmds.polyCube(name=name)[0]


def _camera() -> str:
    cmds.createNode("camera", name="eyeShape", parent=cmds.createNode("transform", name="eye"))
    return "eye"


def _key(plug: str, first: float, last: float) -> None:
    cmds.setKeyframe(plug, time=1, value=first)
    cmds.setKeyframe(plug, time=5, value=last)


@_assume("the command works in function and command syntax, and from maya.cmds")
def _call_forms(bench: Bench) -> None:
    _cube()
    output, options = run_mel.literal(bench.output), run_mel.literal(bench.options)
    for run in (
        lambda: mel.eval(f"PVRGeoPOD_Export({output}, {options})"),
        lambda: mel.eval(f"PVRGeoPOD_Export {output} {options}"),
        lambda: cmds.PVRGeoPOD_Export(bench.output, bench.options),
    ):
        run()
        os.remove(bench.output)


@_assume("File > Export writes the name that was typed, with .h too")
def _file_type(bench: Bench) -> None:
    _cube()
    for path in (bench.output, bench.output[: -len("pod")] + "h"):
        cmds.file(path, type="PVRGeoPOD", exportAll=True, force=True, options=f"optionsFile={quote(bench.options)}")
        os.remove(path)


@_assume("a failed export is an error that catch sees")
def _failure(_bench: Bench) -> None:
    mel.eval('global proc int geopodCatches() { return catchQuiet(PVRGeoPOD_Export("a", "b", "c")); }')
    expect_equal(mel.eval("geopodCatches()"), 1)


@_assume("the viewport's grid and manipulators and the start-up cameras are told from the user's nodes")
def _machinery(_bench: Bench) -> None:
    cmds.select(_cube())
    expect_equal([key for key, node in find_nodes().items() if not node.is_helper], ["|box"])


@_assume("world matrices follow the time, with pivots and offsetParentMatrix, in metres too")
def _motion(bench: Bench) -> None:
    cmds.currentUnit(linear="m")
    box, driver = _cube(), cmds.createNode("transform", name="driver")
    cmds.connectAttr(f"{driver}.worldMatrix", f"{box}.offsetParentMatrix")
    _key(f"{driver}.translateX", 0, 3)
    cmds.currentTime(5)
    expect_close(Units().matrix(find_nodes()["|box"].path.inclusiveMatrix())[12:15], [3, 0, 0])
    cmds.setAttr(f"{box}.rotatePivot", 1, 2, 3)
    _key(f"{box}.rotateY", 0, 70)
    expect_sound(bench.export())


@_assume("a skin is right from a posed frame, after an influence was removed, and after its mesh was moved")
def _skin(bench: Bench) -> None:
    box, hip = _cube(), cmds.createNode("joint", name="hip")
    spare, knee = (cmds.createNode("joint", name=name, parent=hip) for name in ("spare", "knee"))
    cmds.setAttr(f"{knee}.translate", 0, 1, 0)
    cmds.setAttr(f"{box}.translate", 0.2, 0.5, 0)
    holder = cmds.createNode("transform", name="holder")
    cmds.connectAttr(f"{holder}.worldMatrix", f"{box}.offsetParentMatrix")
    cluster = cmds.skinCluster(hip, spare, knee, box, toSelectedBones=True)[0]
    cmds.skinCluster(cluster, edit=True, removeInfluence=spare)
    _key(f"{knee}.rotateZ", 0, 60)
    cmds.currentTime(4)
    expect_sound(bench.export())
    _key(f"{holder}.translateZ", 0, 2)
    expect_sound(bench.export())


@_assume("a camera looks along -Z, its angle follows the film fit, and its clip planes are in centimetres")
def _lens(_bench: Bench) -> None:
    cmds.currentUnit(linear="m")
    _camera()
    for plug, value in (("filmFit", 1), ("nearClipPlane", 0.5)):
        cmds.setAttr(f"eyeShape.{plug}", value)
    for plug, value in (("width", 800), ("height", 200)):
        cmds.setAttr(f"defaultResolution.{plug}", value)
    shape = find_nodes()["|eye"].shape
    camera, lens = Camera(shape, Units()), om.MFnCamera(shape)
    camera.sample()
    angle = 2 * math.atan(math.tan(lens.horizontalFieldOfView() / 2) / 4)
    seen = [lens.viewDirection(om.MSpace.kWorld).z, *camera.fields()["fov"], camera.fields()["near"]]
    expect_close(seen, [-1, angle, 0.5], 0.01)


@_assume("an aim constraint leads to its target")
def _aim(_bench: Bench) -> None:
    cmds.setAttr(f"{_cube()}.translate", 3, 2, 1)
    cmds.aimConstraint("box", _camera(), aimVector=(0, 0, -1))
    expect_equal(target_of(find_nodes()["|eye"]), "|box")


@_assume("a hidden display layer hides its members")
def _layer(_bench: Bench) -> None:
    layer = cmds.createDisplayLayer([_cube()], name="hiddenLayer", noRecurse=True)
    cmds.setAttr(f"{layer}.visibility", 0)
    expect_equal(hidden_now([find_nodes()["|box"]]), {"|box"})


@_assume("a mesh with no faces gives a warning")
def _empty_mesh(bench: Bench) -> None:
    cmds.createNode("mesh", name="nothingShape", parent=cmds.createNode("transform", name="nothing"))
    expect_equal("empty-mesh" in [warning.code for warning in bench.export().warnings], True)


@_assume("each type of MEL result arrives, and an edited script is read again")
def _results(bench: Bench) -> None:
    _cube()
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


@_assume("one script's callbacks do not reach the next export")
def _no_leak(bench: Bench) -> None:
    _cube()
    bench.export_with('global proc string DefineSceneUserData() { return "left behind"; }')
    expect_equal(b"left behind" in bench.export_with("global proc DefineNodeUserData(string $node) {}"), False)


@_assume("a name with letters beyond ASCII reaches a callback")
def _letters(bench: Bench) -> None:
    name = _cube("w\u00fcrfel\u7bb1")
    pod = bench.export_with('global proc string DefineNodeUserData(string $node) { return "<" + $node + ">"; }')
    expect_equal(f"<{name}>".encode() in pod, True)


@_assume("time, selection and the undo queue are left as they were")
def _untouched(bench: Bench) -> None:
    def state() -> object:
        return cmds.currentTime(query=True), cmds.ls(selection=True), cmds.undoInfo(query=True, undoName=True)

    _key(f"{_cube()}.translateX", 0, 1)
    cmds.currentTime(3)
    cmds.select("box")
    before = state()
    bench.export_with("global proc DefineSceneUserData() { select -clear; }")
    expect_equal(state(), before)
