"""Reads each surface shader once, however many shading groups use it."""

from __future__ import annotations

from typing import Any, Dict, List, Optional, Set

from ...common import SceneWriter
from ..api.plugs import find_plug, name_of, numbers_of, source_of, type_of
from ..host import om
from .shaders import SHADERS, Shader
from .textures import find_image


class Materials:
    def __init__(self, writer: SceneWriter) -> None:
        self.items: List[Dict[str, Any]] = []
        self._writer = writer
        self._indices: Dict[str, int] = {}

    def index_of(self, shading_group: om.MObject) -> int:
        shader = source_of(find_plug(shading_group, "surfaceShader"))
        if shader is None:
            return -1
        name = name_of(shader)
        if name not in self._indices:
            self._indices[name] = len(self.items)
            self.items.append({"name": name, **self._read(shader, name)})
        return self._indices[name]

    def _read(self, node: om.MObject, name: str) -> Dict[str, Any]:
        shader = SHADERS.get(type_of(node))
        if shader is None:
            advice = "Assign a lambert, phong, blinn, standardSurface or openPBRSurface."
            self._writer.warn("material-unknown", f"a {type_of(node)} is exported as plain grey. {advice}", name)
            return {"diffuse": [0.5, 0.5, 0.5]}
        maps = {"diffuse": shader.colour, **shader.maps}
        images = {slot: find_image(node, attribute, self._writer) for slot, attribute in maps.items()}
        textures = {slot: image for slot, image in images.items() if image and _is_switched_on(node, maps[slot])}
        mapped = {shader.colour if slot == "diffuse" else maps[slot] for slot in textures}
        return {**_read_values(_Values(node, mapped), shader), "textures": textures}


class _Values:
    """A shader's own values. That of an attribute with an image means nothing, and counts as missing."""

    def __init__(self, node: om.MObject, mapped: Set[str]) -> None:
        self._node = node
        self._mapped = mapped

    def number(self, attribute: Optional[str]) -> Optional[float]:
        """The mean, if it is a colour."""
        parts = self._parts(attribute)
        return sum(parts) / len(parts) if parts else None

    def colour(self, attribute: Optional[str], weight: Optional[str] = None) -> Optional[List[float]]:
        """White under an image, since engines multiply the two."""
        factor = self.number(weight)
        parts = [1.0, 1.0, 1.0] if attribute in self._mapped else self._parts(attribute)
        return [part * (1 if factor is None else factor) for part in parts] or None

    def _parts(self, attribute: Optional[str]) -> List[float]:
        plug = None if attribute in self._mapped else find_plug(self._node, attribute)
        return [] if plug is None else numbers_of(plug)


def _read_values(values: _Values, shader: Shader) -> Dict[str, Any]:
    exponent, transparency = values.number(shader.exponent), values.number(shader.transparency)
    return {
        "diffuse": values.colour(shader.colour, shader.colour_weight),
        "ambient": values.colour(shader.ambient),
        "specular": values.colour(shader.specular, shader.specular_weight),
        "opacity": values.number(shader.opacity) if transparency is None else 1 - transparency,
        "shininess": None if exponent is None else min(1.0, exponent / 128),
        "roughness": values.number(shader.roughness),
    }


def _is_switched_on(node: om.MObject, attribute: str) -> bool:
    """Stingray's `TEX_color_map` counts only while `use_color_map` is on."""
    switch = find_plug(node, attribute.replace("TEX_", "use_")) if attribute.startswith("TEX_") else None
    return switch is None or switch.asDouble() != 0
