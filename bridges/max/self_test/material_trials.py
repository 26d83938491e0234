"""What is assumed of materials and maps."""

import os
import struct
from functools import partial
from typing import Any, Dict, List, NamedTuple

from ...common.hosts.self_test import expect_close, expect_equal
from ..host.runtime import rt
from .trial import Outcome, Trial


class _Kind(NamedTuple):
    class_name: str
    colour: str
    # By slot, the property that holds its map.
    maps: Dict[str, str]
    # Properties to set, and the fields that they must give.
    values: Dict[str, Any]
    fields: Dict[str, float]


_KINDS = [
    _Kind(
        "Standardmaterial",
        "diffuse",
        {"diffuse": "diffuseMap", "bump": "bumpMap", "opacity": "opacityMap"},
        {"opacity": 25.0, "glossiness": 80.0},
        {"opacity": 0.25, "shininess": 0.8},
    ),
    _Kind(
        "PhysicalMaterial",
        "base_color",
        {"diffuse": "base_color_map", "bump": "bump_map", "roughness": "roughness_map"},
        {"transparency": 0.75, "roughness": 0.4, "metalness": 0.5},
        {"opacity": 0.25, "roughness": 0.4, "metallicity": 0.5},
    ),
    _Kind(
        "OpenPBR_Material",
        "base_color",
        {"diffuse": "base_color_map", "opacity": "geometry_opacity_map", "roughness": "specular_roughness_map"},
        {"transmission_weight": 0.75, "specular_roughness": 0.4, "base_metalness": 0.5},
        {"opacity": 0.25, "roughness": 0.4, "metallicity": 0.5},
    ),
    _Kind(
        "PBRMetalRough",
        "baseColor",
        {"diffuse": "base_color_map", "bump": "norm_map", "roughness": "roughness_map"},
        {"roughness": 0.4, "metalness": 0.5},
        {"roughness": 0.4, "metallicity": 0.5},
    ),
    _Kind(
        "PBRSpecGloss",
        "baseColor",
        {"diffuse": "base_color_map", "bump": "norm_map", "glossiness": "glossiness_map"},
        {"glossiness": 0.6},
        {"roughness": 0.4},
    ),
    _Kind(
        "glTFMaterial",
        "baseColor",
        {"diffuse": "baseColorMap", "bump": "normalMap", "opacity": "alphaMap"},
        {"roughness": 0.4, "metalness": 0.5, "alphaMode": 3},
        {"roughness": 0.4, "metallicity": 0.5},
    ),
]


def material_trials(folder: str) -> List[Trial]:
    image = _write_image(folder)
    # OpenPBR and glTF came with later versions.
    kinds = [kind for kind in _KINDS if getattr(rt, kind.class_name, None) is not None]
    return [
        *(
            Trial(
                f"{kind.class_name} gives its values and maps",
                partial(_paint, kind, image),
                partial(_is_painted, kind, image),
            )
            for kind in kinds
        ),
        Trial("a Multi/Sub goes by ids, which wrap round, inside a Shell too", rt.geopod_testMultiSub, _is_by_face),
        Trial(
            "a bitmap gives its tiling, offset, channel and alpha", partial(rt.geopod_testPlacement, image), _is_placed
        ),
        Trial("callbacks get their ids, and values keep their types", rt.geopod_testUserData, _has_user_data),
    ]


def _write_image(folder: str) -> str:
    """A Targa file of one white pixel, with alpha."""
    path = os.path.join(folder, "pixel.tga")
    with open(path, "wb") as file:
        file.write(struct.pack("<3B9x2H2B4B", 0, 0, 2, 1, 1, 32, 8, 255, 255, 255, 128))
    return path


def _paint(kind: _Kind, image: str) -> None:
    """One box has the values, and another the maps."""
    plain, mapped = (getattr(rt, kind.class_name)() for _ in range(2))
    setattr(plain, kind.colour, rt.Color(255, 0, 51))
    for name, value in kind.values.items():
        setattr(plain, name, value)
        setattr(mapped, name, value)
    for name in kind.maps.values():
        setattr(mapped, name, rt.Bitmaptexture(filename=image))
    for material in (plain, mapped):
        rt.geopod_testPaint(material)


def _is_painted(kind: _Kind, image: str, outcome: Outcome) -> None:
    plain, mapped = outcome.sent["material"]
    expect_close(
        [*plain["diffuse"], *(plain[name] for name in kind.fields)], [1.0, 0.0, 0.2, *kind.fields.values()], 0.01
    )
    # With its lock on, a Standard material's ambient map is the diffuse one.
    expect_equal(sorted(set(mapped["textures"]) - {"ambient"}), sorted(kind.maps))
    expect_equal(os.path.samefile(mapped["textures"]["diffuse"], image), True)
    expect_equal([plain["losses"], mapped["losses"], mapped["placements"]], [[], [], {}])


def _is_by_face(outcome: Outcome) -> None:
    names = [outcome.sent["material"][number]["name"] for number in outcome.node("painted")["materials"]]
    expect_equal(names, ["odd", "even"] * 3)


def _is_placed(outcome: Outcome) -> None:
    (material,) = outcome.sent["material"]
    placement = material["placements"]["diffuse"]
    expect_equal([placement["uvSet"], material.get("alpha")], ["map channel 3", "cutout"])
    expect_close(placement["transform"], [2.0, 0.0, 0.0, 1.0, -1.0, 0.0])


def _has_user_data(outcome: Outcome) -> None:
    expect_equal(outcome.node("painted")["userData"]["value"], "painted")
    name, slot, number, colour = outcome.sent["material"][0]["userData"]["value"]
    expect_equal([name["value"], slot["type"], number["type"]], ["paint", "int", "float"])
    expect_close(colour["value"], [1.0, 0.0, 0.2])
