"""Materials and maps, with 3ds Max's default values."""

from maxscript.algebra import Color
from maxscript.values import Array

from .registry import Animatable, builtin, max_class, session

_GREY, _WHITE, _BLACK = Color(150, 150, 150), Color(255, 255, 255), Color(0, 0, 0)
_STANDARD_MAPS = ["ambient", "diffuse", "specular", "specularLevel", "glossiness", "selfIllum", "opacity", "bump"]


def _maps(names, suffix, switch):
    return {**{name + suffix: None for name in names}, **{name + suffix + switch: True for name in names}}


_REAL_TIME = {
    **{"baseColor": _GREY, "emit_color": _BLACK},
    **dict.fromkeys(["base_color_map", "norm_map", "opacity_map", "emit_color_map", "ao_map"]),
}
MATERIALS = {
    "Standardmaterial": {
        **{"ambient": _GREY, "diffuse": _GREY, "specular": Color(229.5, 229.5, 229.5), "twoSided": False},
        **{"specularLevel": 0.0, "glossiness": 10.0, "opacity": 100.0, "diffuseMapAmount": 100, "wire": False},
        **{"selfIllumAmount": 0.0, "useSelfIllumColor": False, "selfIllumColor": _BLACK},
        **_maps([*_STANDARD_MAPS, "reflection", "refraction"], "Map", "Enable"),
    },
    "PhysicalMaterial": {
        **{"base_weight": 1.0, "base_color": _GREY, "reflectivity": 1.0, "refl_color": _WHITE},
        **{"roughness": 0.0, "roughness_inv": False, "transparency": 0.0, "metalness": 0.0, "trans_ior": 1.52},
        **{"emission": 1.0, "emit_color": _BLACK, "coating": 0.0},
        **_maps(["metalness", "displacement"], "_map", "_on"),
        **_maps(["base_color", "refl_color", "reflectivity", "roughness"], "_map", "_on"),
        **_maps(["emit_color", "cutout", "transparency", "bump"], "_map", "_on"),
    },
    "OpenPBR_Material": {
        **{"base_weight": 1.0, "base_color": _GREY, "specular_weight": 1.0, "specular_color": _WHITE},
        **{"specular_roughness": 0.3, "transmission_weight": 0.0, "base_metalness": 0.0, "specular_ior": 1.5},
        **_maps(["base_color", "specular_color", "specular_roughness", "emission_color"], "_map", "_on"),
        **_maps(["geometry_opacity", "bump"], "_map", "_on"),
        "geometry_normal_map": None,
    },
    "PBRMetalRough": {
        **{"roughness": 0.0, "roughness_map": None, "metalness": 0.0, "metalness_map": None, "useGlossiness": 2},
        **_REAL_TIME,
    },
    "PBRSpecGloss": {
        **{"glossiness": 1.0, "glossiness_map": None, "specular": _BLACK, "specular_map": None, "useGlossiness": 1},
        **_REAL_TIME,
    },
    "glTFMaterial": {
        **{"baseColor": _WHITE, "emissionColor": _BLACK, "alphaMode": 1, "doubleSided": False},
        **{"roughness": 0.5, "metalness": 0.0},
        **dict.fromkeys(["baseColorMap", "alphaMap", "normalMap", "roughnessMap", "metalnessMap", "emissionMap"]),
    },
    "Multimaterial": {"materialList": Array(), "materialIDList": Array()},
    "Shell_Material": {"originalMaterial": None, "bakedMaterial": None},
    "XRef_Material": {"GetActiveMaterial": lambda: None},
    "DirectX_9_Shader": {"renderMaterial": None},
    "VRayMtl": {"diffuse": _GREY, "texmap_diffuse": None},
    "Blend": {"map1": None, "map2": None},
    "DoubleSided": {"material1": None, "material2": None},
}
# The properties that hold materials. Blend's have the names of maps.
_INNER = {"Blend": ["map1", "map2"], "DoubleSided": ["material1", "material2"]}


def inner_materials(material):
    if material.class_name == "Multimaterial":
        return list(material.props["materiallist"])
    names = _INNER.get(material.class_name, ["originalmaterial", "bakedmaterial", "rendermaterial"])
    return [material.props[name] for name in names if name in material.props]


def _constructor(class_name, defaults):
    return lambda **props: Animatable(class_name, name=class_name, **defaults).set_all(props)


@builtin("UpdateSceneMaterialLib")
def update_library():
    """Until this is called, `sceneMaterials` lacks what was assigned since the scene was loaded."""
    if not session.has_stuck_library:
        used = (node.props["material"] for node in reversed(session.nodes))
        session.scene_materials = list(dict.fromkeys([*session.scene_materials, *filter(None, used)]))


for _name, _defaults in MATERIALS.items():
    max_class(_name, "material", _constructor(_name, _defaults))
builtin("getNumSubMtls", lambda material: len(inner_materials(material)))
builtin("getSubMtl", lambda material, place: inner_materials(material)[place - 1])
