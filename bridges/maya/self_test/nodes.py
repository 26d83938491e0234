"""What is assumed of nodes, their motion, cameras and lights."""

import math
from typing import List

from ...common.hosts.self_test import expect_close, expect_equal, expect_sound
from ..api.units import Units
from ..host import cmds, om
from ..nodes.aim import target_of
from ..nodes.dag import find_nodes
from ..nodes.visibility import hidden_now
from .bench import Assumption, Bench, assume, cube, key

CHECKS: List[Assumption] = []


def _shaped(shape_type: str, name: str) -> str:
    cmds.createNode(shape_type, name=f"{name}Shape", parent=cmds.createNode("transform", name=name))
    return name


@assume(CHECKS, "the viewport's grid and manipulators and the start-up cameras are told from the user's nodes")
def _machinery(_bench: Bench) -> None:
    cmds.select(cube())
    expect_equal([path for path, node in find_nodes().items() if not node.is_helper], ["|box"])


@assume(CHECKS, "world matrices follow the time, with pivots and offsetParentMatrix, in metres too")
def _motion(bench: Bench) -> None:
    cmds.currentUnit(linear="m")
    box, driver = cube(), cmds.createNode("transform", name="driver")
    cmds.connectAttr(f"{driver}.worldMatrix", f"{box}.offsetParentMatrix")
    key(f"{driver}.translateX", 0, 3)
    cmds.currentTime(5)
    expect_close(Units().matrix(find_nodes()["|box"].path.inclusiveMatrix())[12:15], [3, 0, 0])
    cmds.setAttr(f"{box}.rotatePivot", 1, 2, 3)
    key(f"{box}.rotateY", 0, 70)
    expect_sound(bench.export())


@assume(CHECKS, "an aim constraint leads to its target")
def _aim(_bench: Bench) -> None:
    cmds.setAttr(f"{cube()}.translate", 3, 2, 1)
    cmds.aimConstraint("box", _shaped("camera", "eye"), aimVector=(0, 0, -1))
    expect_equal(target_of(find_nodes()["|eye"]), "|box")


@assume(CHECKS, "a hidden display layer hides its members")
def _layer(_bench: Bench) -> None:
    layer = cmds.createDisplayLayer([cube()], name="hiddenLayer", noRecurse=True)
    cmds.setAttr(f"{layer}.visibility", 0)
    expect_equal(hidden_now([find_nodes()["|box"]]), {"|box"})


@assume(CHECKS, "a camera looks along -Z, its angle follows the film fit and not overscan, and it clips in centimetres")
def _lens(bench: Bench) -> None:
    cmds.currentUnit(linear="m")
    _shaped("camera", "eye")
    for plug, value in (("filmFit", 1), ("nearClipPlane", 0.5), ("overscan", 1.3)):
        cmds.setAttr(f"eyeShape.{plug}", value)
    for plug, value in (("width", 800), ("height", 200)):
        cmds.setAttr(f"defaultResolution.{plug}", value)
    bench.export_cleanly()
    camera, lens = bench.named("node", "eye")["camera"], om.MFnCamera(find_nodes()["|eye"].shape)
    angle = 2 * math.atan(math.tan(lens.horizontalFieldOfView() / 2) / 4)
    seen = [lens.viewDirection(om.MSpace.kWorld).z, *camera["fov"], camera["near"], camera["aspect"]]
    expect_close(seen, [-1, angle, 0.5, 4], 0.01)


@assume(CHECKS, "each kind of light is told apart, with its colour, decay and cone")
def _lights(bench: Bench) -> None:
    kinds = ("point", "directional", "spot", "area", "ambient")
    for kind in kinds:
        cmds.setAttr(f"{_shaped(kind + 'Light', kind + 'Lamp')}Shape.color", 1, 0.5, 0)
        cmds.setAttr(f"{kind}LampShape.intensity", 0.5)
    for plug, value in (("coneAngle", 30), ("penumbraAngle", 5), ("decayRate", 2)):
        cmds.setAttr(f"spotLampShape.{plug}", value)
    bench.export()
    lights = {kind: bench.named("node", kind + "Lamp")["light"] for kind in kinds}
    expect_equal([light["type"] for light in lights.values()], list(kinds))
    expect_close([part for light in lights.values() for part in light["colour"]], [0.5, 0.25, 0] * len(kinds))
    expect_close([lights["spot"]["coneAngle"], *lights["spot"]["attenuation"]], [math.radians(40), 0, 0, 1])


@assume(CHECKS, "keys past the playback range are found, and so is a bookmark, if its plug-in is loaded")
def _clips(bench: Bench) -> None:
    key(f"{cube()}.translateX", 0, 1)
    cmds.setKeyframe("box.translateX", time=9, value=3)
    expect_equal([warning.code for warning in bench.export().warnings], ["left-out"])
    if "timeSliderBookmark" in cmds.allNodeTypes():
        mark = cmds.createNode("timeSliderBookmark", name="mark")
        cmds.setAttr(f"{mark}.name", "Walk", type="string")
        cmds.setAttr(f"{mark}.timeRangeStart", 3)
        cmds.setAttr(f"{mark}.timeRangeStop", 9)
        bench.export_cleanly("eClips=1\n")
        world = bench.named("node", "box")["world"]
        expect_close([len(world) / 16, world[-4]], [7, 3])
