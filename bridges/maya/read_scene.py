"""Reads the open scene and sends it."""

from typing import Any, Dict, List, Optional, Set

from ..common import SceneWriter
from .api.colour import colours_are_linear
from .api.degrade import degrading
from .api.graph import Clock
from .api.plugs import type_of
from .api.units import Units
from .geometry.followers import add_followers
from .host import om
from .materials.materials import Materials
from .mesh import Meshes
from .mesh_nodes import MeshNodes
from .motion.sampling import Motion, sample
from .motion.surfaces import Surfaces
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
        self._timeline = Timeline(writer)
        clock = Clock()
        self._is_linear = colours_are_linear(writer)
        self._materials = Materials(writer, clock, self._is_linear)
        material_of = self._materials.index_of if self._plan.materials else None
        self._surfaces = Surfaces(self._timeline, self._units, clock, material_of, writer)
        self._mesh_nodes = MeshNodes(
            writer, self._units, Meshes(writer, self._units, self._is_linear), self._materials, self._surfaces
        )
        self._indices: Dict[Optional[str], int] = {}

    def read(self) -> None:
        self._timeline.go_to(self._timeline.samples[0])
        chosen = choose_nodes(find_nodes(self._writer), self._selection, self._needs, self._writer)
        self._indices = {node.key: index for index, node in enumerate(chosen)}
        motions = [Motion(node.path, self._units) for node in chosen]
        nodes = self._read_nodes(chosen, motions, find_hidden(chosen, self._timeline, self._writer))
        self._surfaces.begin()
        written = [(node.path, fields) for node, fields in zip(chosen, nodes) if self._is_written(fields)]
        self._send_scene(add_user_data(self._writer, written, self._materials))
        sample(motions, self._surfaces.sample, self._timeline, self._writer)
        self._add_motion(nodes, motions)
        for material in self._materials.items:
            self._writer.material(material)
        for fields in nodes:
            self._writer.node(fields)
        for probe in self._surfaces.finish():
            self._writer.probe(probe)

    def _send_scene(self, user_value: Optional[Fields]) -> None:
        self._writer.scene(
            upAxis="z" if om.MGlobal.isZAxisUp() else "y",
            metresPerUnit=self._units.metres,
            fps=self._timeline.fps,
            linearColours=self._is_linear,
            userData=user_value,
            **self._timeline.reel.scene_fields(),
        )

    def _is_written(self, fields: Fields) -> bool:
        """A hidden bone is still written for the sake of its skin."""
        return self._plan.hidden or not fields["hidden"] or fields["bone"]

    def _needs(self, node: Node) -> List[str]:
        if node.kind in ("camera", "light"):
            target = self._target_of(node)
            return [target] if target else []
        return self._mesh_nodes.bones_of(node) if node.kind == "mesh" else []

    def _target_of(self, node: Node) -> Optional[str]:
        with degrading(self._writer, node.name, "its aim", "it points as in Maya, but has no target"):
            return target_of(node)
        return None

    def _read_nodes(self, chosen: List[Node], motions: List[Motion], hidden_keys: Set[str]) -> List[Fields]:
        nodes = []
        for node, motion in zip(chosen, motions):
            self._writer.progress(0.45 * len(nodes) / len(chosen), "Reading the scene")
            hidden = node.key in hidden_keys
            parent = self._indices.get(node.parent, -1)
            nodes.append({"name": node.name, "parent": parent, "bone": node.is_bone, "hidden": hidden})
            if node.shape is not None and (self._plan.hidden or not hidden):
                with degrading(self._writer, node.name, f"its {node.kind}", "only its place is exported"):
                    nodes[-1].update(self._read_shape(node, node.shape, motion))
        return nodes

    def _read_shape(self, node: Node, shape: om.MDagPath, motion: Motion) -> Fields:
        if node.kind == "mesh":
            return self._mesh_nodes.read(node, motion, self._indices)
        if node.kind == "unsupported":
            kind = type_of(shape.node())
            self._writer.warn("unsupported", f"POD cannot hold its {kind}, so only its place is exported.", node.name)
            return {}
        aim = {"target": self._indices.get(self._target_of(node))}
        if node.kind == "light":
            return {"light": {**read_light(shape.node(), node.name, self._writer), **aim}}
        motion.camera = Camera(shape, node.name, self._units, self._writer)
        return {"camera": aim}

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
