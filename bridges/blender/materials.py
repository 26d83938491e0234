"""Reduces a material to POD's colours and texture slots."""

from typing import Any, Dict, List, Optional

from ..common import SceneWriter
from .curves import keyed_curves
from .shader_nodes import Place, constant_colour, constant_number, surface_of, upstream
from .textures import Textures

# The most telling first. Of a mixture, only one is read.
_SHADERS = ("BSDF_PRINCIPLED", "EEVEE_SPECULAR", "BSDF_DIFFUSE", "BSDF_TOON", "BSDF_GLASS", "BSDF_GLOSSY", "EMISSION")
_SHADERS += ("BSDF_ANISOTROPIC", "BSDF_METALLIC", "BSDF_TRANSLUCENT", "SUBSURFACE_SCATTERING")
_WHITE = [1.0, 1.0, 1.0]

# The inputs of a shader, under each name that they have had, by POD's texture slot.
_INPUTS = {
    "diffuse": ("Base Color", "Color"),
    "specularLevel": ("Specular IOR Level", "Specular"),
    "specularColour": ("Specular Tint",),
    "bump": ("Normal",),
    "emissive": ("Emission Color", "Emission", "Emissive Color"),
    "glossiness": ("Roughness",),
    "opacity": ("Alpha",),
    "reflection": ("Metallic",),
    "refraction": ("Transmission Weight", "Transmission"),
}


class Materials:
    """Gives each material an index when it is first used."""

    def __init__(self, writer: SceneWriter) -> None:
        self.used: Dict[Any, int] = {}
        self._writer = writer
        self._textures = Textures(writer)

    def index_of(self, material: Any) -> int:
        return self.used.setdefault(material.original, len(self.used)) if material else -1

    def read(self, material: Any) -> Dict[str, Any]:
        if self._writer.plan.animation and (any(keyed_curves(material)) or any(keyed_curves(material.node_tree))):
            self._writer.warn(
                "unsupported", "POD cannot animate a material, so the first frame is kept.", material.name
            )
        surface = surface_of(material)
        fields = {**_viewport_fields(material), **(self._shader_fields(material, surface) if surface else {})}
        # In Blender the surroundings light a surface in its own colour.
        return {**fields, "ambient": fields["diffuse"]}

    def _shader_fields(self, material: Any, surface: Place) -> Dict[str, Any]:
        inputs = _shader_inputs(surface)
        paths = {slot: self._textures.path_at(place, material.name) for slot, place in inputs.items() if place}
        level = constant_number(inputs.get("specularLevel"), 0.5 if inputs.get("specularLevel") else 0.0)
        return {
            "diffuse": _WHITE if paths.get("diffuse") else self._plain_colour(material, inputs["diffuse"]),
            "specular": [level * part for part in _specular_tint(inputs.get("specularColour"))],
            "specularTint": _specular_tint(inputs.get("specularColour")),
            "opacity": constant_number(inputs.get("opacity"), 1.0),
            "roughness": constant_number(inputs.get("glossiness"), material.roughness),
            "textures": {slot: path for slot, path in paths.items() if path},
        }

    def _plain_colour(self, material: Any, place: Optional[Place]) -> List[float]:
        colour = constant_colour(place)
        if colour is not None:
            return colour
        if place and any(source.socket.node.type in ("VERTEX_COLOR", "ATTRIBUTE") for source in upstream(place)):
            return _WHITE
        text = "its colour is neither plain nor an image, so its viewport colour is used. Bake it to an image."
        self._writer.warn("material-unknown", text, material.name)
        return list(material.diffuse_color[:3])


def _shader_inputs(surface: Place) -> Dict[str, Optional[Place]]:
    feeding = [source for source in upstream(surface) if source.socket.node.type in _SHADERS]
    shader = min(feeding, key=lambda source: _SHADERS.index(source.socket.node.type), default=None)
    # A colour or an image may go straight to the output, for an unlit look.
    return {slot: shader.input(*names) for slot, names in _INPUTS.items()} if shader else {"diffuse": surface}


def _viewport_fields(material: Any) -> Dict[str, Any]:
    """All there is to a material without nodes."""
    return {
        "name": material.name,
        "diffuse": material.diffuse_color[:3],
        "specular": [material.specular_intensity * part for part in material.specular_color],
        "specularTint": material.specular_color[:],
        "opacity": material.diffuse_color[3],
        "roughness": material.roughness,
    }


def _specular_tint(place: Optional[Place]) -> List[float]:
    """Before Blender 4.0 the tint was an amount, not a colour."""
    return (constant_colour(place) if place and place.socket.type == "RGBA" else None) or _WHITE


def background_of(world: Any) -> List[float]:
    surface = surface_of(world)
    shaders = (source for source in upstream(surface) if source.socket.node.type == "BACKGROUND") if surface else ()
    return next((constant_colour(shader.input("Color")) for shader in shaders), None) or list(world.color)
