"""Reduces a material to the protocol's colours, textures and losses."""

from typing import Any, Dict, Iterable, List, Optional, Tuple

from ...common import SceneWriter
from ..host import bpy
from .coordinates import coordinates_of
from .images import Images
from .motion import animation_losses
from .nodes import Place, constant_colour, surface_of, upstream
from .surface import Surface, SurfaceFinder
from .values import WHITE, Loss, Tracer, Value, grey, product

Fields = Dict[str, Any]

# The inputs of a shader, under each name that they have had, by texture slot.
_INPUTS = {
    "diffuse": ("Base Color", "Color"),
    "specularLevel": ("Specular IOR Level", "Specular"),
    "specularColour": ("Specular Tint",),
    "bump": ("Normal",),
    "emissive": ("Emission Color", "Emission", "Emissive Color"),
    "roughness": ("Roughness",),
    "opacity": ("Alpha",),
    "metallicity": ("Metallic",),
    "refraction": ("Transmission Weight", "Transmission"),
}
_LAYERS = {
    "clear coat": ("Coat Weight", "Clearcoat"),
    "sheen": ("Sheen Weight", "Sheen"),
    "subsurface scattering": ("Subsurface Weight", "Subsurface"),
}
_GLASS = ("BSDF_GLASS", "BSDF_REFRACTION", "BSDF_TRANSLUCENT")


class Materials:
    """Gives each material an index when it is first used."""

    def __init__(self, writer: SceneWriter) -> None:
        self.used: Dict[Any, int] = {}
        self._writer = writer
        self._images = Images(writer)
        self._fields: Dict[Any, Fields] = {}

    def index_of(self, material: Any) -> int:
        return self.used.setdefault(material.original, len(self.used)) if material else -1

    def uv_maps_of(self, materials: Iterable[Any]) -> Tuple[str, ...]:
        """The names that their textures ask for."""
        placements = (each for one in materials if one for each in self.read(one.original)["placements"].values())
        return tuple(sorted({each["uvSet"] for each in placements if each["uvSet"]}))

    def read(self, material: Any) -> Fields:
        if material not in self._fields:
            self._fields[material] = _Reading(material, self._images, self._writer.plan.animation).fields
        return self._fields[material]


class _Reading:
    def __init__(self, material: Any, images: Images, is_animated: bool) -> None:
        self.fields = _viewport_fields(material)
        self._material = material
        self._images = images
        self._tracer = Tracer()
        output = surface_of(material)
        values = self._read_output(output) if output else {}
        if is_animated:
            self._lose(animation_losses(material, output, [each.image for each in values.values() if each.image]))
        # In Blender the surroundings light a surface in its own colour.
        self.fields["ambient"] = self.fields["diffuse"]

    def _read_output(self, output: Place) -> Dict[str, Value]:
        surface = SurfaceFinder(self._tracer).find(output)
        values = self._values(surface, output.socket.node)
        self._lose(surface.losses)
        for slot, value in values.items():
            self._read_texture(slot, value)
        self._read_numbers(values, surface.shader)
        self._read_alpha(values["opacity"], values["diffuse"])
        linked = (name for name in ("Displacement", "Volume") if output.socket.node.inputs[name].is_linked)
        self._lose(("feature", name.lower()) for name in linked)
        return values

    def _values(self, surface: Surface, output_node: Any) -> Dict[str, Value]:
        trace, shader, glow = self._tracer.trace, surface.shader, surface.glow
        places = {slot: shader.input(*names) for slot, names in _INPUTS.items()} if shader else {}
        values = {slot: trace(place) for slot, place in places.items() if place}
        values.setdefault("diffuse", trace(surface.colour) if surface.colour else Value(None))
        values["opacity"] = product(values.get("opacity", grey(1.0)), surface.coverage, output_node)
        if glow:
            values["emissive"] = product(trace(glow.input("Color")), trace(glow.input("Strength")), glow.socket.node)
        elif shader and "emissive" in values:
            strength = trace(shader.input("Emission Strength"), 1.0)
            values["emissive"] = product(values["emissive"], strength, shader.socket.node)
        return values

    def _read_texture(self, slot: str, value: Value) -> None:
        is_unknown_colour = slot == "diffuse" and value.factor is None
        for kind, name in value.losses:
            stands_in = is_unknown_colour and kind == "procedural"
            self._lose([(kind, f"the viewport colour, for {name}" if stands_in else name)], slot)
        if not value.image:
            return
        node = value.image.socket.node
        path, losses = self._images.file_of(node.image)
        uv_map, transform, projector = coordinates_of(value.image)
        self.fields["textures"][slot] = path
        self._lose(losses, slot)
        if uv_map or transform:
            self.fields["placements"][slot] = {"uvSet": uv_map or None, "transform": transform}
        if projector:
            self._lose([("projected", projector.name)], slot)
        elif node.extension != "REPEAT":
            self._lose([("wrap", node.name)], slot)
        if (value.is_cut and slot != "opacity") or (slot == "diffuse" and _is_one_channel(value)):
            self._lose([("altered", node.name)], slot)

    def _read_numbers(self, values: Dict[str, Value], shader: Optional[Place]) -> None:
        def number(slot: str) -> Optional[float]:
            return values[slot].number() if slot in values else None

        level = values.get("specularLevel", grey(0.0))
        strength = 0.5 if level.image or level.factor is None else sum(level.factor) / 3
        tint_input = shader.input("Specular Tint") if shader else None
        # Before Blender 4.0 the tint was an amount, not a colour.
        tint = (constant_colour(tint_input) if tint_input and tint_input.socket.type == "RGBA" else None) or WHITE
        opacity, roughness = number("opacity"), number("roughness")
        self.fields.update(
            diffuse=values["diffuse"].factor or self.fields["diffuse"],
            specular=[strength * part for part in tint],
            specularTint=tint,
            emissive=values["emissive"].factor if "emissive" in values else None,
            opacity=1.0 if opacity is None else opacity,
            roughness=self.fields["roughness"] if roughness is None else roughness,
            metallicity=number("metallicity"),
            packedMaps=any(
                values[slot].channel in ("Green", "G", "Blue", "B")
                for slot in values.keys() & {"roughness", "metallicity"}
            ),
        )
        if shader:
            self._read_extras(shader, values)

    def _read_extras(self, shader: Place, values: Dict[str, Value]) -> None:
        kind = shader.socket.node.type
        if shader.input("IOR"):
            self.fields["ior"] = self._tracer.trace(shader.input("IOR")).plain()
        if kind in ("BSDF_GLOSSY", "BSDF_ANISOTROPIC", "BSDF_METALLIC"):
            self.fields["metallicity"] = 1.0
        transmission = values.get("refraction", grey(0.0))
        if kind in _GLASS or (not transmission.image and transmission.plain() != 0):
            self._lose([("transmission", "")])
        used = (name for name, inputs in _LAYERS.items() if self._tracer.trace(shader.input(*inputs)).plain() != 0)
        self._lose(("feature", name) for name in used)

    def _read_alpha(self, opacity: Value, diffuse: Value) -> None:
        if not opacity.image:
            return
        material = self._material
        # From Blender 4.2 only nodes can cut out, though the old setting is still there.
        is_cut = opacity.is_cut or (bpy.app.version < (4, 2) and material.blend_method == "CLIP")
        is_own = diffuse.image is not None and diffuse.image.socket.node.image == opacity.image.socket.node.image
        if is_own and opacity.image.socket.name != "Alpha":
            self._lose([("altered", "its colour, used as alpha")], "opacity")
        self.fields["alpha"] = "cutout" if is_cut else "blend" if is_own else None
        # Every new material is double-sided. It is on leaves and fences that the backs are missed.
        self.fields["doubleSided"] = is_cut and not material.use_backface_culling

    def _lose(self, losses: Iterable[Loss], slot: Optional[str] = None) -> None:
        self.fields["losses"] += [{"kind": kind, "slot": slot, "detail": name or None} for kind, name in losses]


def _is_one_channel(value: Value) -> bool:
    return bool(value.channel) or (value.image is not None and value.image.socket.name == "Alpha")


def _viewport_fields(material: Any) -> Fields:
    """All there is to a material without nodes."""
    return {
        "name": material.name,
        "diffuse": material.diffuse_color[:3],
        "specular": [material.specular_intensity * part for part in material.specular_color],
        "specularTint": material.specular_color[:],
        "linear": True,
        "opacity": material.diffuse_color[3],
        "roughness": material.roughness,
        "metallicity": material.metallic,
        "textures": {},
        "placements": {},
        "losses": [],
    }


def background_of(world: Any) -> List[float]:
    surface = surface_of(world)
    shaders = (source for source in upstream(surface) if source.socket.node.type == "BACKGROUND") if surface else ()
    return next((constant_colour(shader.input("Color")) for shader in shaders), None) or list(world.color)
