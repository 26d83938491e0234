"""What each class of material calls its values and its maps."""

from typing import Any, Callable, Dict, List, NamedTuple, Optional, Sequence, Tuple

from ..host.runtime import class_of, is_a, optional, rgb

Fields = Dict[str, Any]
# A slot of the POD, and a property that may hold its map. The first that does is taken.
Maps = Sequence[Tuple[str, str]]
Colour = List[float]


class Surface(NamedTuple):
    fields: Fields
    maps: Maps
    # What each of these fields becomes when its slot has an image, which in most classes replaces the value.
    under_maps: Fields
    # Whether an opacity map cuts out rather than blends.
    cuts_out: bool = False
    losses: Sequence[Fields] = ()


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
    ("metallicity", "metalness_map"),
    ("emissive", "emit_color_map"),
    ("opacity", "cutout_map"),
    ("opacity", "transparency_map"),
    ("bump", "bump_map"),
)
_OPEN_PBR_MAPS = (
    ("diffuse", "base_color_map"),
    ("specularColour", "specular_color_map"),
    ("roughness", "specular_roughness_map"),
    ("metallicity", "base_metalness_map"),
    ("metallicity", "metalness_map"),
    ("emissive", "emission_color_map"),
    ("opacity", "geometry_opacity_map"),
    ("bump", "geometry_normal_map"),
    ("bump", "bump_map"),
)
_REAL_TIME_MAPS = (
    ("diffuse", "base_color_map"),
    ("ambient", "ao_map"),
    ("specularColour", "specular_map"),
    ("metallicity", "metalness_map"),
    ("emissive", "emit_color_map"),
    ("opacity", "opacity_map"),
    ("bump", "norm_map"),
)
_GLTF_MAPS = (
    ("diffuse", "baseColorMap"),
    ("ambient", "ambientOcclusionMap"),
    ("roughness", "roughnessMap"),
    ("metallicity", "metalnessMap"),
    ("emissive", "emissionMap"),
    ("bump", "normalMap"),
)
# What other renderers' materials commonly call their colour and its map.
_OTHER_COLOURS = ("diffuse", "base_color", "baseColor")
_OTHER_MAPS = ("diffuseMap", "base_color_map", "baseColorMap", "texmap_diffuse")
# A Standard material's properties, and what may serve for each in another class.
_EQUIVALENTS = {
    "diffuse": _OTHER_COLOURS,
    "diffuseMap": _OTHER_MAPS,
    "specular": ("refl_color", "specular_color"),
    "glossiness": ("roughness", "specular_roughness"),
    "opacity": ("transparency", "transmission_weight"),
    "selfIllumColor": ("emit_color", "emission_color", "emissionColor"),
    "bumpMap": ("bump_map", "norm_map", "normalMap"),
    "opacityMap": ("cutout_map", "geometry_opacity_map", "opacity_map", "alphaMap"),
    "twoSided": ("doubleSided",),
}
_GLTF_OPAQUE, _GLTF_MASK, _GLTF_BLEND = 1, 2, 3
# Opacity stands in well for a little transparency. From here on it leaves too little of a glass to see.
_CLEAR_GLASS = 0.9
_WHITE = [1.0, 1.0, 1.0]


def known_surface(material: Any) -> Optional[Surface]:
    max_class = class_of(material)
    return next((read(material) for name, read in _READERS.items() if max_class.is_one_of(name)), None)


def other_surface(material: Any) -> Surface:
    maps = [("diffuse", name) for name in _OTHER_MAPS]
    return Surface({"diffuse": _colour(material, *_OTHER_COLOURS)}, maps, {"diffuse": _WHITE})


def standard_equivalents(material: Any) -> Dict[str, str]:
    """For each property of a Standard material that this one lacks, the one that it has in its place."""

    def has(name: str) -> bool:
        return optional(material, name, has) is not has

    found = {old: next(filter(has, names), None) for old, names in _EQUIVALENTS.items() if not has(old)}
    return {old: new for old, new in found.items() if new}


def _standard(material: Any) -> Surface:
    """Which properties there are depends on the shader: Metal has no specular colour, Strauss no ambient one."""
    if optional(material, "useSelfIllumColor", False):
        emissive = _colour(material, "selfIllumColor")
    else:
        emissive = _colour(material, "diffuse", factor=optional(material, "selfIllumAmount", 0.0) / 100)
    fields = {
        "ambient": _colour(material, "ambient"),
        "diffuse": _colour(material, "diffuse"),
        "specular": _colour(material, "specular", "diffuse", factor=optional(material, "specularLevel", 0.0) / 100),
        "emissive": emissive,
        "shininess": optional(material, "glossiness", 0.0) / 100,
        "opacity": material.opacity / 100,
        "doubleSided": optional(material, "twoSided"),
    }
    losses = _features(material, wire="wireframe", faceMap="face mapping")
    return Surface(fields, _STANDARD_MAPS, {"diffuse": _WHITE, "emissive": _WHITE}, losses=losses)


def _physical(material: Any) -> Surface:
    is_glossiness, emission = material.roughness_inv, optional(material, "emission", 1.0)
    fields = {
        "diffuse": rgb(material.base_color, material.base_weight),
        "specular": rgb(material.refl_color, material.reflectivity),
        "emissive": _colour(material, "emit_color", factor=emission),
        "roughness": 1 - material.roughness if is_glossiness else material.roughness,
        "metallicity": optional(material, "metalness"),
        "ior": optional(material, "trans_ior"),
        "opacity": 1 - material.transparency,
    }
    return Surface(
        fields,
        [*_PHYSICAL_MAPS, ("glossiness" if is_glossiness else "roughness", "roughness_map")],
        _replaced(material.base_weight, emission),
        cuts_out=optional(material, "cutout_map") is not None,
        losses=_glass(material.transparency)
        + _features(material, coating="clear coat", sheen="sheen", scattering="subsurface scattering"),
    )


def _open_pbr(material: Any) -> Surface:
    emission = optional(material, "emission_weight", 0.0)
    fields = {
        "diffuse": rgb(material.base_color, material.base_weight),
        "specular": rgb(material.specular_color, material.specular_weight),
        "emissive": _colour(material, "emission_color", factor=emission),
        "roughness": material.specular_roughness,
        "metallicity": optional(material, "base_metalness"),
        "ior": optional(material, "specular_ior"),
        "opacity": 1 - material.transmission_weight,
    }
    losses = _glass(material.transmission_weight)
    losses += _features(
        material, coat_weight="clear coat", fuzz_weight="sheen", subsurface_weight="subsurface scattering"
    )
    return Surface(fields, _OPEN_PBR_MAPS, _replaced(material.base_weight, emission), losses=losses)


def _real_time(material: Any) -> Surface:
    """The two PBR materials. Each has one value, which `useGlossiness` makes glossiness (1) or roughness (2)."""
    is_metal_rough = optional(material, "roughness") is not None
    name = "roughness" if is_metal_rough else "glossiness"
    is_glossiness = {1: True, 2: False}.get(optional(material, "useGlossiness"), not is_metal_rough)
    value = getattr(material, name)
    fields = {
        "diffuse": _colour(material, "baseColor"),
        "specular": _colour(material, "specular"),
        "emissive": _colour(material, "emit_color"),
        "roughness": 1 - value if is_glossiness else value,
        "metallicity": optional(material, "metalness"),
    }
    maps = [*_REAL_TIME_MAPS, ("glossiness" if is_glossiness else "roughness", f"{name}_map")]
    return Surface(fields, maps, _replaced(1.0, 1.0))


def _gltf(material: Any) -> Surface:
    """Its values multiply their maps, as they do in a glTF file."""
    mode = optional(material, "alphaMode", _GLTF_BLEND)
    fields = {
        "diffuse": _colour(material, "baseColor"),
        "emissive": _colour(material, "emissionColor"),
        "roughness": material.roughness,
        "metallicity": optional(material, "metalness"),
        "doubleSided": optional(material, "doubleSided"),
    }
    # An empty slot name marks a map that the material itself does not use.
    maps = [*_GLTF_MAPS, ("" if mode == _GLTF_OPAQUE else "opacity", "alphaMap")]
    return Surface(fields, maps, {}, cuts_out=mode == _GLTF_MASK)


_READERS: Dict[str, Callable[[Any], Surface]] = {
    "Standardmaterial": _standard,
    "PhysicalMaterial": _physical,
    "OpenPBR_Material": _open_pbr,
    "PBRMetalRough": _real_time,
    "PBRSpecGloss": _real_time,
    "glTFMaterial": _gltf,
}


def _replaced(base_weight: float, emission: float) -> Fields:
    return {"diffuse": [base_weight] * 3, "emissive": [emission] * 3, "roughness": None, "metallicity": None}


def _glass(transparency: float) -> List[Fields]:
    return [{"kind": "transmission"}] if transparency >= _CLEAR_GLASS else []


def _features(material: Any, **words: str) -> List[Fields]:
    return [{"kind": "feature", "detail": detail} for name, detail in words.items() if optional(material, name)]


def _colour(material: Any, *names: str, factor: float = 1.0) -> Optional[Colour]:
    values = (optional(material, name) for name in names)
    return next((rgb(value, factor) for value in values if is_a(value, "Color")), None)
