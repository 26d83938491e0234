"""Which attribute of each kind of shader gives each part of a POD material."""

from typing import Dict, NamedTuple, Optional, Tuple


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
    emission: Optional[str] = None
    # The first of these that the shader has multiplies `emission`, each with the value that counts as 1.
    emission_weights: Tuple[Tuple[str, float], ...] = ()
    metallicity: Optional[str] = None
    ior: Optional[str] = None
    transmission: Optional[str] = None
    # The weights of layers that POD has no place for, each with its name.
    layers: Tuple[Tuple[str, str], ...] = ()


_LAMBERT = Shader(
    colour="color",
    colour_weight="diffuse",
    ambient="ambientColor",
    transparency="transparency",
    emission="incandescence",
    maps={"ambient": "ambientColor", "bump": "normalCamera", "emissive": "incandescence", "opacity": "transparency"},
)


def _shiny(**highlight: str) -> Shader:
    maps = {
        **_LAMBERT.maps,
        "specularColour": "specularColor",
        "specularLevel": "specularRollOff",
        "reflection": "reflectedColor",
        **{"glossiness" if part == "exponent" else "roughness": attribute for part, attribute in highlight.items()},
    }
    return _LAMBERT._replace(specular="specularColor", maps=maps, **highlight)


def _physical(specular_weight: str, metallicity: str, opacity: str) -> Shader:
    return Shader(
        colour="baseColor",
        specular="specularColor",
        specular_weight=specular_weight,
        roughness="specularRoughness",
        opacity=opacity,
        emission="emissionColor",
        metallicity=metallicity,
        ior="specularIOR",
        maps={
            "specularColour": "specularColor",
            "specularLevel": specular_weight,
            "bump": "normalCamera",
            "emissive": "emissionColor",
            "roughness": "specularRoughness",
            "opacity": opacity,
            "metallicity": metallicity,
            "refraction": "transmissionColor",
        },
    )


_STANDARD = _physical("specular", "metalness", "opacity")._replace(
    colour_weight="base",
    emission_weights=(("emission", 1),),
    transmission="transmission",
    layers=(("coat", "clear coat"), ("sheen", "sheen"), ("subsurface", "subsurface scattering")),
)

SHADERS = {
    "lambert": _LAMBERT,
    "phong": _shiny(exponent="cosinePower"),
    "phongE": _shiny(roughness="roughness"),
    "blinn": _shiny(roughness="eccentricity"),
    "anisotropic": _shiny(roughness="roughness"),
    "surfaceShader": Shader("outColor", {"opacity": "outTransparency"}, transparency="outTransparency"),
    "standardSurface": _STANDARD,
    "aiStandardSurface": _STANDARD,
    "openPBRSurface": _physical("specularWeight", "baseMetalness", "geometryOpacity")._replace(
        colour_weight="baseWeight",
        # Later versions have the weight. Luminance is in nits.
        emission_weights=(("emissionWeight", 1), ("emissionLuminance", 1000)),
        transmission="transmissionWeight",
        layers=(("coatWeight", "clear coat"), ("fuzzWeight", "sheen"), ("subsurfaceWeight", "subsurface scattering")),
    ),
    "StingrayPBS": Shader(
        colour="base_color",
        roughness="roughness",
        opacity="opacity",
        emission="emissive",
        emission_weights=(("emissive_intensity", 1),),
        metallicity="metallic",
        maps={
            "diffuse": "TEX_color_map",
            "bump": "TEX_normal_map",
            "emissive": "TEX_emissive_map",
            "roughness": "TEX_roughness_map",
            "metallicity": "TEX_metallic_map",
        },
    ),
}


def replacements_in(kind: str) -> Dict[str, str]:
    """What a kind of shader has in place of those attributes of a lambert that it lacks."""
    own = SHADERS.get(kind, _LAMBERT)
    pairs = {
        "color": own.colour,
        "diffuse": own.colour_weight,
        "transparency": own.transparency or own.opacity,
        "incandescence": own.emission,
    }
    return {old: new for old, new in pairs.items() if new and new != old}
