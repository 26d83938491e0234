"""Reads the open scene and sends it."""

from typing import Any, Dict, List, Optional, Set

from ..common import SceneWriter
from .api.plugs import type_of
from .api.units import Units
from .geometry.followers import add_followers
from .geometry.skin import Skin, find_skin
from .host import om
from .materials.materials import Materials
from .mesh import Meshes, has_faces, read_shading
from .motion.sampling import Motion, sample
from .motion.timeline import Timeline
from .nodes.aim import target_of
from .nodes.camera import Camera
from .nodes.choose_nodes import choose_nodes
from .nodes.dag import Node, find_nodes
from .nodes.light import read_light
from .nodes.visibility import find_hidden
from .user_data import add_user_data

Fields = Dict[str, Any]


class SceneReader:
    """All but the animation is read at the first exported frame, wherever the time slider was."""

    def __init__(self, writer: SceneWriter, selection: bool) -> None:
        self._writer = writer
        self._plan = writer.plan
        self._selection = selection
        self._units = Units()
        self._timeline = Timeline()
        self._meshes = Meshes(writer, self._units)
        self._materials = Materials(writer)
        self._skins: Dict[str, Optional[Skin]] = {}
        self._indices: Dict[Optional[str], int] = {}

    def read(self) -> None:
        self._timeline.go_to(self._plan.frames(self._timeline.frame_count)[0])
        chosen = choose_nodes(find_nodes(), self._selection, self._needs)
        self._indices = {node.key: index for index, node in enumerate(chosen)}
        motions = [Motion(node.path, self._units) for node in chosen]
        nodes = self._read_nodes(chosen, motions, find_hidden(chosen, self._timeline, self._writer))
        written = [(node.path, fields) for node, fields in zip(chosen, nodes) if self._is_written(fields)]
        self._send_scene(add_user_data(self._writer, written, self._materials.items))
        probes = sample(motions, self._timeline, self._units, self._writer)
        self._add_motion(nodes, motions)
        for material in self._materials.items:
            self._writer.material(material)
        for fields in nodes:
            self._writer.node(fields)
        for probe in probes:
            self._writer.probe(probe)

    def _send_scene(self, user_value: Optional[Fields]) -> None:
        self._writer.scene(
            upAxis="z" if om.MGlobal.isZAxisUp() else "y",
            metresPerUnit=self._units.metres,
            frameCount=self._timeline.frame_count,
            fps=self._timeline.fps,
            userData=user_value,
        )

    def _is_written(self, fields: Fields) -> bool:
        """A hidden bone is still written for the sake of its skin."""
        return self._plan.hidden or not fields["hidden"] or fields["bone"]

    def _needs(self, node: Node) -> List[str]:
        if node.kind in ("camera", "light"):
            target = target_of(node)
            return [target] if target else []
        skin = self._skin_of(node) if node.kind == "mesh" and self._plan.skin else None
        return skin.bones if skin else []

    def _skin_of(self, node: Node) -> Optional[Skin]:
        if node.key not in self._skins:
            self._skins[node.key] = find_skin(node.shape)
        return self._skins[node.key]

    def _read_nodes(self, chosen: List[Node], motions: List[Motion], hidden_keys: Set[str]) -> List[Fields]:
        nodes = []
        for node, motion in zip(chosen, motions):
            self._writer.progress(0.45 * len(nodes) / len(chosen), "Reading the scene")
            hidden = node.key in hidden_keys
            content = self._read_shape(node, motion) if self._plan.hidden or not hidden else {}
            parent = self._indices.get(node.parent, -1)
            nodes.append({"name": node.name, "parent": parent, "bone": node.is_bone, "hidden": hidden, **content})
        return nodes

    def _read_shape(self, node: Node, motion: Motion) -> Fields:
        if node.shape is None:
            return {}
        if node.kind == "mesh":
            return self._read_mesh(node, motion)
        if node.kind == "unsupported":
            kind = type_of(node.shape.node())
            self._writer.warn("unsupported", f"POD cannot hold its {kind}, so only its place is exported.", node.name)
            return {}
        aim = {"target": self._indices.get(target_of(node))}
        if node.kind == "light":
            return {"light": {**read_light(node.shape.node(), node.name, self._writer), **aim}}
        motion.camera = Camera(node.shape, self._units)
        if motion.camera.is_off_centre():
            self._writer.warn("unsupported", "POD cannot hold a film offset, so the view is centred.", node.name)
        return {"camera": aim}

    def _read_mesh(self, node: Node, motion: Motion) -> Fields:
        if not has_faces(node.shape):
            self._writer.warn("empty-mesh", "the mesh has no faces, so only its place is exported.", node.name)
            return {}
        shading = read_shading(node.shape, self._plan.materials)
        fields: Fields = {"materials": [self._materials.index_of(group) for group in shading.groups]}
        if not self._plan.geometry:
            return fields
        skin = self._skin_of(node)
        mesh = self._meshes.send(node.shape, node.name, shading, skin if self._plan.skin else None)
        if skin and not self._plan.skin:
            self._writer.left_out("skin")
        # Probes of a mesh that is known to have lost its skin would only say so again.
        motion.surface = None if skin and not mesh.is_skinned else node.shape
        if skin and mesh.is_skinned:
            motion.skin = skin
            bones = [self._indices[key] for key in skin.bones]
            fields["skin"] = {"bones": bones, "inverseBinds": skin.inverse_binds(self._units)}
        return {**fields, "mesh": mesh.place}

    def _add_motion(self, nodes: List[Fields], motions: List[Motion]) -> None:
        for fields, motion in zip(nodes, motions):
            fields["world"] = motion.world.values
            if motion.camera:
                fields["camera"].update(motion.camera.fields())
        for fields, motion in zip(nodes, motions):
            if motion.skin and motion.carries_skin:
                add_followers(nodes, fields, self._units.matrix(motion.skin.bound_at))
                problem = "it was moved after binding, which Maya adds to the skin."
                cure = f"To match, it has bones of its own, named {fields['name']}-BONE."
                self._writer.warn("repaired", f"{problem} {cure}", fields["name"])
