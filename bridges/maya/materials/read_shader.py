"""Turns one shader of a known kind into the fields of a material."""

from __future__ import annotations

import os
from typing import Any, Dict, List, Optional

from ...common import SceneWriter
from ..api import paths
from ..api.degrade import degrading
from ..api.graph import Clock
from ..api.plugs import feed_of, find_plug, name_of, number, numbers, source_of, type_of
from ..host import om
from .placement import read_placement
from .shaders import SHADERS
from .textures import Image, find_image, is_pattern

Fields = Dict[str, Any]


class ShaderReader:
    def __init__(self, node: om.MObject, clock: Optional[Clock], writer: SceneWriter) -> None:
        """`clock` is `None` when animation is not exported."""
        self._node = node
        self._shader = SHADERS[type_of(node)]
        self._clock = clock
        self._writer = writer
        self._maps = {"diffuse": self._shader.colour, **self._shader.maps}
        self._images: Dict[str, Image] = {}
        self._fields: Fields = {"textures": {}, "placements": {}, "losses": []}

    def read(self) -> Fields:
        for slot, attribute in self._maps.items():
            with degrading(self._writer, name_of(self._node), f"the map on {attribute}", "it is left out"):
                self._read_map(slot, attribute)
        shader = self._shader
        exponent = self._number(shader.exponent, "glossiness")
        self._fields.update(
            diffuse=self._colour(shader.colour, "diffuse", self._number(shader.colour_weight)),
            ambient=self._colour(shader.ambient, "ambient"),
            specular=self._colour(
                shader.specular, "specularColour", self._number(shader.specular_weight, "specularLevel")
            ),
            emissive=self._emission(),
            opacity=self._opacity(),
            alpha="blend" if self._uses_alpha() else None,
            shininess=None if exponent is None or "glossiness" in self._images else min(1.0, exponent / 128),
            roughness=None if "glossiness" in self._images else self._number(shader.roughness, "roughness"),
            metallicity=self._number(shader.metallicity, "metallicity"),
            ior=self._number(shader.ior),
        )
        self._note_channels()
        self._note_features()
        return self._fields

    def _read_map(self, slot: str, attribute: str) -> None:
        feed = feed_of(find_plug(self._node, attribute))
        # Stingray's `TEX_color_map` counts only while `use_color_map` is on.
        is_off = attribute.startswith("TEX_") and number(self._node, attribute.replace("TEX_", "use_"), 1) == 0
        if feed is None or is_off:
            return
        image = find_image(feed)
        if image is None:
            self._note_driver(feed.node(), slot)
            return
        if not image.path:
            self._lose("missing-image", slot, name_of(image.node))
            return
        if slot == "roughness" and image.is_inverted:
            slot, image.is_inverted = "glossiness", False
        # POD's opacity map is white where a transparency is black.
        if image.is_inverted != (attribute == self._shader.transparency):
            image.losses.append(("altered", f"{name_of(image.node)}, inverted"))
        placement = read_placement(image.node, self._clock)
        path = paths.resolve_image(image.path)
        # A token such as <UDIM> stands for many files.
        if "<" not in path and not os.path.isfile(path):
            image.losses.append(("missing-image", path))
        for kind, detail in [*image.losses, *((kind, placement.name) for kind in placement.losses)]:
            self._lose(kind, slot, detail)
        placed = {"uvSet": placement.is_linked and name_of(image.node), "transform": placement.transform}
        if any(placed.values()):
            self._fields["placements"][slot] = {name: value for name, value in placed.items() if value}
        self._fields["textures"][slot] = path
        self._images[slot] = image

    def _note_driver(self, source: om.MObject, slot: Optional[str]) -> None:
        if is_pattern(source):
            self._lose("procedural", slot, name_of(source))
        elif self._clock and self._clock.drives([source]):
            self._lose("animated", slot, name_of(source))

    def _note_channels(self) -> None:
        """Of images that are read by one channel, engines know only glTF's packing."""
        partial = {slot: image for slot, image in self._images.items() if image.channel}
        rough, metal = partial.get("roughness"), partial.get("metallicity")
        if rough and metal and (rough.channel, metal.channel) == ("G", "B") and rough.path == metal.path:
            self._fields["packedMaps"] = True
            del partial["roughness"], partial["metallicity"]
        for slot, image in partial.items():
            self._lose("altered", slot, f"{name_of(image.node)}.outColor{image.channel}")

    def _note_features(self) -> None:
        shader = self._shader
        if self._is_used(shader.transmission):
            self._lose("transmission")
        for weight, name in shader.layers:
            if self._is_used(weight):
                self._lose("feature", detail=name)
        # A Stingray shader places all its images itself.
        is_placed = any(numbers(self._node, "uv_offset")) or any(part != 1 for part in numbers(self._node, "uv_scale"))
        if self._images and is_placed:
            self._lose("placement", detail="uv_scale and uv_offset")

    def _is_used(self, weight: Optional[str]) -> bool:
        return source_of(find_plug(self._node, weight)) is not None or number(self._node, weight, 0) > 0

    def _lose(self, kind: str, slot: Optional[str] = None, detail: Optional[str] = None) -> None:
        self._fields["losses"].append({"kind": kind, "slot": slot, "detail": detail})

    def _parts(self, attribute: Optional[str], slot: Optional[str]) -> List[float]:
        """Under an image an attribute's own value means nothing, and what multiplies the image takes its place."""
        if slot in self._images:
            return self._images[slot].factor
        feed = None if attribute in self._maps.values() else feed_of(find_plug(self._node, attribute))
        if feed is not None:
            if find_image(feed):
                self._lose("feature", detail=f"map on {attribute}")
                return []
            self._note_driver(feed.node(), slot)
        return numbers(self._node, attribute)

    def _number(self, attribute: Optional[str], slot: Optional[str] = None) -> Optional[float]:
        """The mean, if it is a colour. `None` under an image that nothing multiplies."""
        parts = self._parts(attribute, slot) if attribute else []
        return sum(parts) / len(parts) if parts and not (slot in self._images and parts == [1, 1, 1]) else None

    def _colour(self, attribute: Optional[str], slot: str, weight: Optional[float] = None) -> Optional[List[float]]:
        return [part * (1 if weight is None else weight) for part in self._parts(attribute, slot)] or None

    def _emission(self) -> Optional[List[float]]:
        weights = (pair for pair in self._shader.emission_weights if find_plug(self._node, pair[0]) is not None)
        attribute, full = next(weights, (None, 1))
        weight = self._number(attribute)
        colour = self._colour(self._shader.emission, "emissive", None if weight is None else weight / full)
        return colour if colour and (any(colour) or "emissive" in self._images) else None

    def _opacity(self) -> Optional[float]:
        value = self._number(self._shader.transparency or self._shader.opacity, "opacity")
        is_transparency = self._shader.transparency and "opacity" not in self._images
        return 1 - value if value is not None and is_transparency else value

    def _uses_alpha(self) -> bool:
        colour, mask = self._images.get("diffuse"), self._images.get("opacity")
        if colour and number(self._node, "use_opacity_map", 0):
            # A transparent Stingray shader then takes its colour map's alpha.
            return True
        return bool(colour and mask and mask.is_alpha and mask.path == colour.path)
