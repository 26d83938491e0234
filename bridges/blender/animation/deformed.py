"""Sends every frame of the meshes that may need baking: all that deform, unless by a plain linear skin alone."""

from array import array
from typing import Any, Dict, Hashable, List, Set

from ...common import DeformedMesh, Deformers, SceneWriter
from ..checks.suspects import is_animated, suspects_of
from ..meshes.mesh import read_positions
from ..nodes.node import Node
from ..meshes.skin import armature_modifiers
from ..meshes.surfaces import each_surface
from .timeline import Motion

# With fixed settings, these make the same mesh at every frame.
_STEADY_MODIFIERS = {
    "MIRROR",
    "SUBSURF",
    "MULTIRES",
    "SOLIDIFY",
    "BEVEL",
    "EDGE_SPLIT",
    "TRIANGULATE",
    "WEIGHTED_NORMAL",
}


class DeformedMeshes:
    """Made at the first frame, and shown each later one."""

    def __init__(
        self,
        nodes: List[Node],
        motion: Motion,
        sent: Dict[int, "array[float]"],
        frame_count: int,
        depsgraph: Any,
        writer: SceneWriter,
    ) -> None:
        # The instances of one object deform alike.
        alike: Dict[Hashable, List[Node]] = {}
        for node in nodes if writer.plan.deformers else ():
            if node.fields.get("mesh") in sent and _may_need_baking(node, motion):
                alike.setdefault((node.source, node.fields["mesh"]), []).append(node)
        deformers = Deformers(writer, frame_count)
        self._watched: Dict[Node, DeformedMesh] = {}
        for group in alike.values():
            vertex_count = len(sent[group[0].fields["mesh"]]) // 3
            self._watched[group[0]] = deformers.watch([node.index for node in group], group[0].name, vertex_count)
        self.sources: Set[Any] = {node.source for node in self._watched}
        """The objects that Blender must go on evaluating in full."""
        self._depsgraph = depsgraph
        self.see(0)

    def see(self, frame: int) -> None:
        followed = [node for node, watched in self._watched.items() if watched.is_followed]
        for node, evaluated, _ in each_surface(followed, self._depsgraph):
            mesh = evaluated.data
            self._watched[node].add(frame, read_positions(mesh), (len(mesh.polygons), len(mesh.loops)))


def _may_need_baking(node: Node, motion: Motion) -> bool:
    source = node.source
    if "skin" in node.fields:
        return not _is_plain_skin(source, motion)
    # A frame handler may change anything, but hardly a mesh that has nothing to drive.
    can_be_driven = bool(source.modifiers) or getattr(source.data, "shape_keys", None) is not None
    return source in motion.deforming or (motion.is_scripted and can_be_driven)


def _is_plain_skin(source: Any, motion: Motion) -> bool:
    """When in doubt it is not: the daemon leaves alone a mesh that its skin turns out to reproduce."""
    skins = armature_modifiers(source)
    shape_keys = source.data.shape_keys
    if len(skins) != 1 or suspects_of(source, None, motion) or source.data in motion.changing:
        return False
    if shape_keys and (motion.is_scripted or shape_keys in motion.changing):
        return False
    # Blender binds a mesh where it stands at each frame, so one that moves against its armature is no linear skin.
    if (
        source.parent != skins[0].object
        or source.parent_type != "OBJECT"
        or source.constraints
        or source.animation_data
    ):
        return False
    return all(
        each.type in _STEADY_MODIFIERS
        and not is_animated(source, each, motion)
        and not getattr(each, "mirror_object", None)
        for each in source.modifiers
        if each.show_viewport and each != skins[0]
    )
