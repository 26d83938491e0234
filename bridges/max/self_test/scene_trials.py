"""What is assumed of nodes, meshes, skins, time, cameras and lights."""

import math
from typing import List

from ...common.hosts.self_test import expect_close, expect_equal
from ..host.runtime import rt
from .trial import Outcome, Trial


def scene_trials() -> List[Trial]:
    return [
        Trial("pivots, offsets, mirrors and keys pose as in 3ds Max", rt.geopod_testTransforms, _moves),
        Trial("Skin's weights and binds pose as in 3ds Max", rt.geopod_testPosedSkin, _is_skinned, "bBindPoseFrame=1"),
        Trial("a skin survives pivots that move after it is bound", rt.geopod_testMovedPivots, _is_skinned),
        Trial("instances share a mesh, and copies do not", rt.geopod_testInstances, _are_instanced),
        Trial("a space warp's mesh lies where it shows", rt.geopod_testWarp, _is_probed),
        Trial("explicit normals are read", rt.geopod_testNormals, _has_explicit_normal),
        Trial("a mesh without explicit normals needs no Modify panel", rt.geopod_testNoNormals, _has_no_normals),
        Trial("map channels become UV sets", rt.geopod_testUvSets, _has_uv_sets, "psVcOptUVW[1].bExport=1"),
        Trial("colour, alpha and smoothing group 32 are read", rt.geopod_testChannels, _has_channels),
        Trial("a hidden layer hides the layers in it", rt.geopod_testLayers, _is_hidden),
        Trial("a modifier's keys are seen, and baked", rt.geopod_testDeformer, _is_deformed, "bBakeDeformers=1"),
        Trial("time tags mark clips", rt.geopod_testTimeTags, _has_clip, "eClips=joined"),
        Trial("keys after the end of the timeline are seen", rt.geopod_testLateKeys, _names_late_keys),
        Trial("cameras and lights point along -Z", rt.geopod_testAim, _is_aimed),
        Trial("a camera's field of view is horizontal", rt.geopod_testCameras, _has_fields_of_view),
        Trial("lights have their type, colour and decay", rt.geopod_testLights, _has_lights),
    ]


def _moves(outcome: Outcome) -> None:
    expect_equal([len(outcome.node(name)["world"]) // 16 for name in ("mover", "child", "still")], [11, 11, 1])


def _is_skinned(outcome: Outcome) -> None:
    expect_equal(len(outcome.node("skinned")["skin"]["bones"]), 2)


def _are_instanced(outcome: Outcome) -> None:
    expect_equal([outcome.node(name)["mesh"] for name in ("original", "twin", "other")], [0, 0, 1])


def _is_probed(outcome: Outcome) -> None:
    expect_equal(len(outcome.sent["probe"]) > 0, True)


def _has_explicit_normal(outcome: Outcome) -> None:
    normals = outcome.sent["mesh"][0].get("normals") or {"values": []}
    values = normals["values"]
    expect_close([max((0.6 * x + 0.8 * y for x, y in zip(values[0::3], values[1::3])), default=0.0)], [1.0])


def _has_no_normals(outcome: Outcome) -> None:
    expect_equal(outcome.sent["mesh"][0].get("normals") is None, True)


def _has_uv_sets(outcome: Outcome) -> None:
    mesh = outcome.sent["mesh"][0]
    expect_equal([each["name"] for each in mesh["uvNames"]], ["map channel 1", "map channel 3"])
    values = mesh["uvSets"][0]["values"]
    expect_close([min(values[0::3]), max(values[0::3]), min(values[1::3]), max(values[1::3])], [0, 1, 0, 1])
    expect_equal(any(probe.get("uvs") and probe.get("normals") for probe in outcome.sent["probe"]), True)


def _has_channels(outcome: Outcome) -> None:
    mesh = outcome.sent["mesh"][0]
    start = 4 * mesh["corners"].index(0)
    expect_close(mesh["colours"]["values"][start : start + 4], [1.0, 0.0, 0.2, 0.25], 0.01)
    expect_equal(mesh["smoothingGroups"][0], 1 << 31)


def _is_hidden(outcome: Outcome) -> None:
    expect_equal([outcome.node(name)["hidden"] for name in ("nested", "shown")], [True, False])


def _is_deformed(outcome: Outcome) -> None:
    suspected = [
        outcome.sent["node"][probe["node"]]["name"] for probe in outcome.sent["probe"] if probe.get("suspects")
    ]
    expect_equal(suspected, ["bending"])


def _has_clip(outcome: Outcome) -> None:
    expect_equal(len(outcome.node("mover")["world"]) // 16, 4)


def _names_late_keys(outcome: Outcome) -> None:
    expect_equal(sum("the last key is at frame 10" in warning for warning in outcome.warnings), 1)


def _is_aimed(outcome: Outcome) -> None:
    for name in ("viewer", "lamp"):
        expect_close(outcome.node(name)["world"][8:11], [0.0, -1.0, 0.0])
    expect_close([outcome.node("lamp")["light"]["coneAngle"]], [math.radians(30)])


def _has_fields_of_view(outcome: Outcome) -> None:
    for camera in (outcome.node(name)["camera"] for name in ("standard", "physical")):
        expect_close([math.tan(camera["fov"][0] / 2) * camera["aspect"]], [math.tan(math.radians(30))])


def _has_lights(outcome: Outcome) -> None:
    bulb, sun, photometric, dark = (outcome.node(name)["light"] for name in ("bulb", "sun", "photometric", "dark"))
    expect_equal([bulb["type"], sun["type"], photometric["type"]], ["point", "directional", "point"])
    expect_close([*bulb["colour"], *bulb["attenuation"]], [0.5, 0.2, 0.0, 0.0, 0.0, 0.01])
    expect_close([*photometric["colour"], *dark["colour"]], [0.0, 0.2, 1.0, 0.0, 0.0, 0.0])
