"""Which attribute of each kind of shader gives each part of a POD material."""

from typing import Dict, NamedTuple, Optional


class Shader(NamedTuple):
    colour: str
    # Attributes by the texture slot that an image on them fills. The colour's fills `diffuse`.
    maps: Dict[str, str]
    colour_weight: Optional[str] = None
    ambient: Optional[str] = None
    specular: Optional[str] = None
    specular_weight: Optional[str] = None
    roughness: Optional[str] = None
    exponent: Optional[str] = None
    # White is opaque.
    opacity: Optional[str] = None
    # Black is opaque.
    transparency: Optional[str] = None


_LAMBERT = Shader(
    colour="color",
    colour_weight="diffuse",
    ambient="ambientColor",
    transparency="transparency",
    maps={"ambient": "ambientColor", "bump": "normalCamera", "emissive": "incandescence", "opacity": "transparency"},
)


def _shiny(highlight: str, **attributes: str) -> Shader:
    maps = {
        **_LAMBERT.maps,
        "specularColour": "specularColor",
        "specularLevel": "specularRollOff",
        "glossiness": highlight,
        "reflection": "reflectedColor",
    }
    return _LAMBERT._replace(specular="specularColor", maps=maps, **attributes)


def _physical(colour_weight: str, specular_weight: str, metalness: str, opacity: str) -> Shader:
    return Shader(
        colour="baseColor",
        colour_weight=colour_weight,
        specular="specularColor",
        specular_weight=specular_weight,
        roughness="specularRoughness",
        opacity=opacity,
        maps={
            "specularColour": "specularColor",
            "specularLevel": specular_weight,
            "bump": "normalCamera",
            "emissive": "emissionColor",
            "glossiness": "specularRoughness",
            "opacity": opacity,
            "reflection": metalness,
            "refraction": "transmissionColor",
        },
    )


SHADERS = {
    "lambert": _LAMBERT,
    "phong": _shiny("cosinePower", exponent="cosinePower"),
    "phongE": _shiny("roughness", roughness="roughness"),
    "blinn": _shiny("eccentricity", roughness="eccentricity"),
    "anisotropic": _shiny("roughness", roughness="roughness"),
    "surfaceShader": Shader("outColor", {"opacity": "outTransparency"}, transparency="outTransparency"),
    "standardSurface": _physical("base", "specular", "metalness", "opacity"),
    "aiStandardSurface": _physical("base", "specular", "metalness", "opacity"),
    "openPBRSurface": _physical("baseWeight", "specularWeight", "baseMetalness", "geometryOpacity"),
    "StingrayPBS": Shader(
        colour="base_color",
        roughness="roughness",
        opacity="opacity",
        maps={
            "diffuse": "TEX_color_map",
            "bump": "TEX_normal_map",
            "emissive": "TEX_emissive_map",
            "glossiness": "TEX_roughness_map",
            "reflection": "TEX_metallic_map",
        },
    ),
}
