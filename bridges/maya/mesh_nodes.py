"""Reads what a node with a mesh has: its materials, its skin, and the mesh itself."""

from array import array
from typing import Any, Dict, List, NamedTuple, Optional

from ..common import SceneWriter
from ..common.wording import BAKE_IT
from .api.degrade import degrading
from .api.plugs import type_of
from .api.units import Units
from .geometry.history import History
from .geometry.skin import Skin, find_skin
from .materials.materials import Materials
from .mesh import Meshes, Shading, read_shading, why_empty
from .motion.sampling import Motion
from .motion.surfaces import Surfaces
from .nodes.dag import Node

Fields = Dict[str, Any]


class _Rigging(NamedTuple):
    history: Optional[History]
    skin: Optional[Skin]


class MeshNodes:
    def __init__(
        self, writer: SceneWriter, units: Units, meshes: Meshes, materials: Materials, surfaces: Surfaces
    ) -> None:
        self._writer = writer
        self._plan = writer.plan
        self._units = units
        self._materials = materials
        self._surfaces = surfaces
        self._meshes = meshes
        self._riggings: Dict[str, _Rigging] = {}

    def bones_of(self, node: Node) -> List[str]:
        skin = self._rigging_of(node).skin if self._plan.skin else None
        return skin.bones if skin else []

    def read(self, node: Node, motion: Motion, indices: Dict[Optional[str], int]) -> Fields:
        """`indices` has the place of each exported node, by its key."""
        emptiness = why_empty(node.shape)
        if emptiness:
            self._writer.warn("empty-mesh", f"{emptiness}, so only its place is exported.", node.name)
            return {}
        shading, materials = Shading([], array("I")), []
        with degrading(self._writer, node.name, "its materials", "it has none", "material-unknown"):
            found = read_shading(node.shape, self._plan.materials)
            shading, materials = found, [self._materials.index_of(group) for group in found.groups]
        fields: Fields = {"materials": materials}
        if not self._plan.geometry:
            return fields
        history, skin = self._rigging_of(node)
        if history and history.clusters and not self._plan.skin:
            self._writer.left_out("skin")
        elif history and history.clusters and not skin and not self._plan.deformers:
            self._warn_of_lost_skin(node.name, history)
        binding = None
        if skin and self._plan.skin:
            with degrading(self._writer, node.name, "its skin", "it is exported unskinned", "skin-dropped"):
                bones = [indices[key] for key in skin.bones]
                binding = {"bones": bones, "inverseBinds": skin.inverse_binds(self._units)}
        linked = self._materials.linked_textures(materials)
        mesh = self._meshes.send(node.shape, node.name, shading, linked, skin if binding else None)
        if mesh.is_skinned:
            motion.skin, fields["skin"] = skin, binding
        self._surfaces.add(indices[node.key], node.name, node.shape, mesh, history, motion.skin)
        return {**fields, "mesh": mesh.place}

    def _rigging_of(self, node: Node) -> _Rigging:
        assert node.shape is not None
        if node.key not in self._riggings:
            self._riggings[node.key] = _Rigging(None, None)
            with degrading(self._writer, node.name, "its history", "any skin is left out", "skin-dropped"):
                history = History(node.shape.node())
                self._riggings[node.key] = _Rigging(history, find_skin(node.shape, history))
        return self._riggings[node.key]

    def _warn_of_lost_skin(self, name: str, history: History) -> None:
        origin = history.steps[-1]
        if type_of(origin.node) == "polyUnite":
            problem = "it was made by Combine from skinned meshes, and has no skin of its own."
        else:
            way = f" through {origin.label}" if origin.entry is None else ""
            problem = f"it follows another mesh's skin{way}, and has none of its own."
        self._writer.warn("skin-dropped", f"{problem} {BAKE_IT}", name)
