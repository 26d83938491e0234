"""Reads one Standard, Physical or OpenPBR material."""

from typing import Any, Dict, List, Optional, Sequence, Tuple

from ...common import SceneWriter
from ..host.runtime import is_a, optional, rgb, rt
from .textures import image_of

Fields = Dict[str, Any]
# A slot of the POD, and a property that may hold its map. The first that does is taken.
Maps = Sequence[Tuple[str, str]]

_STANDARD_MAPS = (
    ("diffuse", "diffuseMap"),
    ("ambient", "ambientMap"),
    ("specularColour", "specularMap"),
    ("specularLevel", "specularLevelMap"),
    ("glossiness", "glossinessMap"),
    ("emissive", "selfIllumMap"),
    ("opacity", "opacityMap"),
    ("bump", "bumpMap"),
    ("reflection", "reflectionMap"),
    ("refraction", "refractionMap"),
)
_PHYSICAL_MAPS = (
    ("diffuse", "base_color_map"),
    ("specularColour", "refl_color_map"),
    ("specularLevel", "reflectivity_map"),
    ("glossiness", "roughness_map"),
    ("emissive", "emit_color_map"),
    ("opacity", "cutout_map"),
    ("opacity", "transparency_map"),
    ("bump", "bump_map"),
)
_OPEN_PBR_MAPS = (
    ("diffuse", "base_color_map"),
    ("specularColour", "specular_color_map"),
    ("glossiness", "specular_roughness_map"),
    ("emissive", "emission_color_map"),
    ("opacity", "geometry_opacity_map"),
    ("bump", "geometry_normal_map"),
    ("bump", "bump_map"),
)
# What other renderers' materials commonly call their colour.
_OTHER_COLOURS = ("diffuse", "base_color", "baseColor")
_OTHER_MAPS = (("diffuse", "diffuseMap"), ("diffuse", "base_color_map"), ("diffuse", "texmap_diffuse"))


def read_material(material: Any, writer: SceneWriter) -> Fields:
    if is_a(material, "Standardmaterial"):
        fields, maps = _standard(material), _STANDARD_MAPS
    elif is_a(material, "PhysicalMaterial"):
        fields, maps = _physical(material), _PHYSICAL_MAPS
    elif is_a(material, "OpenPBR_Material"):
        fields, maps = _open_pbr(material), _OPEN_PBR_MAPS
    else:
        fields, maps = {"diffuse": _colour(material, _OTHER_COLOURS)}, _OTHER_MAPS
        text = f"materials of class {rt.classOf(material)} keep at most their base colour and its map."
        writer.warn("material-unknown", f"{text} Use Standard, Physical or OpenPBR.", material.name)
    return {**fields, "name": material.name, "textures": _textures(material, maps, writer)}


def _standard(material: Any) -> Fields:
    """Which properties there are depends on the shader: Metal has no specular colour, Strauss no ambient one."""
    return {
        "ambient": _colour(material, ["ambient"]),
        "diffuse": _colour(material, ["diffuse"]),
        "specular": _colour(material, ["specular", "diffuse"], optional(material, "specularLevel", 0.0) / 100),
        "shininess": optional(material, "glossiness", 0.0) / 100,
        "opacity": material.opacity / 100,
    }


def _physical(material: Any) -> Fields:
    return {
        "diffuse": rgb(material.base_color, material.base_weight),
        "specular": rgb(material.refl_color, material.reflectivity),
        "roughness": 1 - material.roughness if material.roughness_inv else material.roughness,
        "opacity": 1 - material.transparency,
    }


def _open_pbr(material: Any) -> Fields:
    return {
        "diffuse": rgb(material.base_color, material.base_weight),
        "specular": rgb(material.specular_color, material.specular_weight),
        "roughness": material.specular_roughness,
        "opacity": 1 - material.transmission_weight,
    }


def _colour(material: Any, names: Sequence[str], factor: float = 1.0) -> Optional[List[float]]:
    values = (optional(material, name) for name in names)
    return next((rgb(value, factor) for value in values if is_a(value, "Color")), None)


def _textures(material: Any, maps: Maps, writer: SceneWriter) -> Dict[str, str]:
    images: Dict[str, str] = {}
    for slot, name in maps:
        texture = optional(material, name)
        switch = f"{name}Enable" if name.endswith("Map") else f"{name}_on"
        if texture is not None and slot not in images and optional(material, switch, True):
            image = image_of(texture, slot, material.name, writer)
            if image:
                images[slot] = image
    return images
