"""What is assumed of shaders, images and how they are assigned."""

import os
from functools import partial
from pathlib import Path
from typing import List

from ...common.hosts.self_test import expect_close, expect_equal
from ..host import cmds, mel
from ..materials.shaders import SHADERS
from .bench import Assumption, Bench, assume, cube

CHECKS: List[Assumption] = []


def shader_checks() -> List[Assumption]:
    """For the kinds that this Maya has. Arnold's and Stingray's come from plug-ins, which are not loaded for this."""
    known = cmds.allNodeTypes()
    return [(f"the attributes of {kind} are read", partial(_shader, kind)) for kind in SHADERS if kind in known]


def _assign(kind: str, name: str, member: str) -> str:
    shader = cmds.shadingNode(kind, asShader=True, name=name)
    if kind == "StingrayPBS":
        mel.eval(f'shaderfx -sfxnode "{shader}" -initShaderAttributes')
    group = cmds.sets(name=f"{name}SG", renderable=True, noSurfaceShader=True, empty=True)
    cmds.connectAttr(f"{shader}.outColor", f"{group}.surfaceShader")
    cmds.sets(member, edit=True, forceElement=group)
    return shader


def _image(bench: Bench, name: str) -> str:
    """Only its path is read, so the file is empty."""
    path = Path(bench.folder, f"{name}.png")
    path.touch()
    image = cmds.shadingNode("file", asTexture=True, name=name)
    cmds.setAttr(f"{image}.fileTextureName", path.as_posix(), type="string")
    place = cmds.shadingNode("place2dTexture", asUtility=True, name=f"{name}Place")
    cmds.connectAttr(f"{place}.outUV", f"{image}.uvCoord")
    return image


def _shader(kind: str, bench: Bench) -> None:
    table, shader = SHADERS[kind], _assign(kind, "paint", cube())
    cmds.setAttr(f"{shader}.{table.colour}", 1, 0.5, 0)
    numbers = {table.colour_weight: 0.5, table.roughness: 0.25, table.exponent: 32, table.metallicity: 0.75}
    for attribute, value in numbers.items():
        if attribute:
            cmds.setAttr(f"{shader}.{attribute}", value)
    bench.export_cleanly()
    sent, weight = bench.named("material", "paint"), 0.5 if table.colour_weight else 1
    expect_close(sent["diffuse"], [weight, weight / 2, 0])
    parts = {"roughness": table.roughness, "shininess": table.exponent, "metallicity": table.metallicity}
    read = [sent[part] for part, attribute in parts.items() if attribute]
    expect_close(read, [0.75 if part == "metallicity" else 0.25 for part, attribute in parts.items() if attribute])
    # An attribute that is missing would count as its default, in silence.
    others = (table.ambient, table.specular, table.specular_weight, table.transparency, table.emission, table.ior)
    for attribute in filter(None, (*others, table.transmission, *dict(table.layers))):
        cmds.getAttr(f"{shader}.{attribute}")


@assume(CHECKS, "a new scene's cube has one material, and no warning")
def _default(bench: Bench) -> None:
    cube()
    bench.export_cleanly()
    expect_equal(bench.named("node", "box")["materials"], [0])


@assume(CHECKS, "an image is found with its path, tint, alpha and tiling, and so is one behind a bump node")
def _images(bench: Bench) -> None:
    shader, leaf = _assign("lambert", "paint", cube()), _image(bench, "leaf")
    cmds.connectAttr(f"{leaf}.outColor", f"{shader}.color")
    cmds.connectAttr(f"{leaf}.outTransparency", f"{shader}.transparency")
    relief = cmds.shadingNode("bump2d", asUtility=True, name="relief")
    cmds.connectAttr(f"{_image(bench, 'dents')}.outAlpha", f"{relief}.bumpValue")
    cmds.connectAttr(f"{relief}.outNormal", f"{shader}.normalCamera")
    cmds.setAttr(f"{shader}.diffuse", 1)
    cmds.setAttr(f"{leaf}.alphaIsLuminance", 0)
    cmds.setAttr(f"{leaf}.colorGain", 1, 0.5, 0)
    cmds.setAttr("leafPlace.repeatUV", 4, 2)
    cmds.setAttr("leafPlace.offset", 0.25, 0)
    bench.export()
    sent = bench.named("material", "paint")
    images = {slot: os.path.isfile(path) and Path(path).stem for slot, path in sent["textures"].items()}
    expect_equal(images, {"diffuse": "leaf", "opacity": "leaf", "bump": "dents"})
    expect_equal((sent["alpha"], sent["losses"]), ("blend", []))
    expect_close([*sent["diffuse"], *sent["placements"]["diffuse"]["transform"]], [1, 0.5, 0, 4, 0, 0, 2, 0.25, 0])


@assume(CHECKS, "a UV link leads to its set")
def _uv_link(bench: Bench) -> None:
    cmds.connectAttr(f"{_image(bench, 'decal')}.outColor", f"{_assign('lambert', 'paint', cube())}.color")
    cmds.polyUVSet("box", copy=True, uvSet="map1", newUVSet="second")
    cmds.uvLink(uvSet="boxShape.uvSet[1].uvSetName", texture="decal")
    bench.export()
    expect_equal(bench.named("material", "paint")["placements"], {"diffuse": {"uvSet": "decal"}})
    expect_equal(bench.named("mesh", "box")["uvNames"], [{"name": "decal", "set": 1}])


@assume(CHECKS, "faces keep their own materials")
def _faces(bench: Bench) -> None:
    _assign("lambert", "sides", cube())
    _assign("lambert", "lid", "box.f[1]")
    bench.export_cleanly()
    names = [bench.sent["material"][index]["name"] for index in bench.named("node", "box")["materials"]]
    by_triangle = [names[slot] for slot in bench.named("mesh", "box")["triangleSlots"]]
    expect_equal(by_triangle, ["sides"] * 2 + ["lid"] * 2 + ["sides"] * 8)


@assume(CHECKS, "instances share a mesh, and keep their own places and materials")
def _instances(bench: Bench) -> None:
    cmds.setAttr(f"{cmds.instance(cube(), name='twin')[0]}.translateX", 4)
    for name in ("box", "twin"):
        _assign("lambert", f"{name}Paint", name)
    bench.export_cleanly()
    nodes = [bench.named("node", name) for name in ("box", "twin")]
    seen = [(node["mesh"], node["world"][12], bench.sent["material"][node["materials"][0]]["name"]) for node in nodes]
    expect_equal(seen, [(0, 0, "boxPaint"), (0, 4, "twinPaint")])
