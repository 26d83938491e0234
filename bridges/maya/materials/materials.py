"""Reads each surface shader once, however many shading groups use it."""

from __future__ import annotations

from typing import Any, Dict, Iterable, List, Set

from ...common import SceneWriter
from ..api.degrade import degrading
from ..api.graph import Clock, shading_network
from ..api.plugs import find_plug, is_driven, name_of, source_of, type_of
from ..host import om
from .read_shader import ShaderReader
from .shaders import SHADERS

Fields = Dict[str, Any]

_GREY = [0.5, 0.5, 0.5]


class Materials:
    def __init__(self, writer: SceneWriter, clock: Clock, is_linear: bool) -> None:
        self.items: List[Fields] = []
        # The node type of each item.
        self.kinds: List[str] = []
        self._writer = writer
        self._clock = clock if writer.plan.animation else None
        self._indices: Dict[str, int] = {}
        self._is_linear = is_linear

    def index_of(self, shading_group: om.MObject) -> int:
        sources = (source_of(find_plug(shading_group, name)) for name in ("surfaceShader", "aiSurfaceShader"))
        shader = next((source for source in sources if source is not None), None)
        if shader is None:
            return -1
        name = name_of(shader)
        if name not in self._indices:
            fields: Fields = {"name": name, "diffuse": _GREY, "losses": []}
            with degrading(self._writer, name, "the shader", "it is exported as plain grey", "material-unknown"):
                fields.update(self._read(shader, name), linear=self._is_linear)
            if is_driven(shading_group, "displacementShader"):
                fields["losses"].append({"kind": "feature", "detail": "displacement map"})
            self._indices[name] = len(self.items)
            self.kinds.append(type_of(shader))
            self.items.append(fields)
        return self._indices[name]

    def linked_textures(self, indices: Iterable[int]) -> Set[str]:
        """The image nodes of these materials for which each mesh chooses a UV set."""
        placements = (self.items[index].get("placements", {}) for index in indices if index >= 0)
        return {each["uvSet"] for by_slot in placements for each in by_slot.values() if "uvSet" in each}

    def _read(self, node: om.MObject, name: str) -> Fields:
        """Of a layered or mixed shader, the nearest one of a known kind is read."""
        known = next((each for each in shading_network(node) if type_of(each) in SHADERS), None)
        if known is None:
            advice = "Assign a lambert, phong, blinn, standardSurface or openPBRSurface."
            self._writer.warn("material-unknown", f"a {type_of(node)} is exported as plain grey. {advice}", name)
            return {}
        fields = ShaderReader(known, self._clock, self._writer).read()
        if known is not node:
            fields["losses"].append({"kind": "mixed-shaders", "detail": name_of(known)})
        return fields
