"""What is assumed of meshes and what deforms them."""

from typing import List, Sequence

from ...common.hosts.self_test import expect_close, expect_equal, expect_sound
from ..host import cmds
from .bench import Assumption, Bench, Fields, assume, cube, key

CHECKS: List[Assumption] = []


def _at_corner(data: Fields, corner: int) -> Sequence[float]:
    index = data["indices"][corner] if "indices" in data else corner
    return data["values"][data["size"] * index : data["size"] * (index + 1)]


def _outwardness(mesh: Fields) -> List[float]:
    """For each corner of a cube, the cosine between its normal and the way out from the middle."""
    cosines = []
    for corner, vertex in enumerate(mesh["corners"]):
        point, normal = mesh["positions"][3 * vertex : 3 * vertex + 3], _at_corner(mesh["normals"], corner)
        cosines.append(sum(a * b for a, b in zip(point, normal)) / sum(a * a for a in point) ** 0.5)
    return cosines


@assume(CHECKS, "a skin is right from a posed frame, after an influence was removed, and after its mesh was moved")
def _skin(bench: Bench) -> None:
    box, hip = cube(), cmds.createNode("joint", name="hip")
    spare, knee = (cmds.createNode("joint", name=name, parent=hip) for name in ("spare", "knee"))
    cmds.setAttr(f"{knee}.translate", 0, 1, 0)
    cmds.setAttr(f"{box}.translate", 0.2, 0.5, 0)
    holder = cmds.createNode("transform", name="holder")
    cmds.connectAttr(f"{holder}.worldMatrix", f"{box}.offsetParentMatrix")
    cluster = cmds.skinCluster(hip, spare, knee, box, toSelectedBones=True)[0]
    cmds.skinCluster(cluster, edit=True, removeInfluence=spare)
    key(f"{knee}.rotateZ", 0, 60)
    cmds.currentTime(4)
    expect_sound(bench.export())
    key(f"{holder}.translateZ", 0, 2)
    expect_sound(bench.export())


@assume(CHECKS, "a mesh with no faces gives a warning")
def _empty_mesh(bench: Bench) -> None:
    cmds.createNode("mesh", name="nothingShape", parent=cmds.createNode("transform", name="nothing"))
    expect_equal("empty-mesh" in [warning.code for warning in bench.export().warnings], True)


@assume(CHECKS, "a normal that was set by hand is read")
def _locked_normal(bench: Bench) -> None:
    cmds.polyNormalPerVertex(f"{cube()}.vtx[0]", normalXYZ=(0.6, 0.8, 0))
    bench.export_cleanly()
    mesh = bench.named("mesh", "box")
    expect_close(_at_corner(mesh["normals"], mesh["corners"].index(0)), [0.6, 0.8, 0])


@assume(CHECKS, "edges that were softened after binding are soft in the bind pose")
def _softened(bench: Bench) -> None:
    box, hip = cube(), cmds.createNode("joint", name="hip")
    cmds.skinCluster(hip, box, toSelectedBones=True)
    cmds.polySoftEdge(box, angle=180)
    key(f"{hip}.rotateZ", 50, 90)
    bench.export_cleanly("bBindPoseFrame=1\n")
    expect_close(_outwardness(bench.named("mesh", "box")), [1] * 24, 0.01)


@assume(CHECKS, "the Opposite switch is not already in the normals that Maya gives")
def _opposite(bench: Bench) -> None:
    cmds.setAttr(f"{cube()}.doubleSided", 0)
    cmds.setAttr("box.opposite", 1)
    bench.export_cleanly()
    expect_close(_outwardness(bench.named("mesh", "box")), [-(3**-0.5)] * 24)


@assume(CHECKS, "UV sets come in their order")
def _uv_sets(bench: Bench) -> None:
    cmds.polyUVSet(cube(), copy=True, uvSet="map1", newUVSet="second")
    cmds.polyEditUV("box.map[*]", uValue=2, vValue=3, uvSetName="second")
    bench.export_cleanly("psVcOptUVW[1].bExport=1\n")
    first, second = (_at_corner(uv_set, 5) for uv_set in bench.named("mesh", "box")["uvSets"])
    expect_close([b - a for a, b in zip(first, second)], [2, 3])


@assume(CHECKS, "painted corners have their colour, and the others are told from black ones")
def _colours(bench: Bench) -> None:
    cmds.polyColorPerVertex(f"{cube()}.f[0]", colorRGB=(1, 0, 0.5))
    bench.export_cleanly("sVcOptCol.bExport=1\n")
    expect_close(bench.named("mesh", "box")["colours"]["values"], [1, 0, 0.5, 1] * 4 + [1, 1, 1, 1] * 20)


@assume(CHECKS, "a blend shape that moves is named, and its points can be baked")
def _blend_shape(bench: Bench) -> None:
    cmds.blendShape(cmds.polyCube(name="tall", height=3)[0], cube(), name="shapes")
    key("shapes.weight[0]", 0, 1)
    said = [warning.message for warning in bench.export().warnings if warning.code == "unsupported"]
    expect_equal(['the blend shape "shapes" (tall)' in message for message in said], [True])
    expect_sound(bench.export("bBakeDeformers=1\n"))
