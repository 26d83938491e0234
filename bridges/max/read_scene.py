"""Reads the open scene, or its selection, and leaves it as it was."""

from contextlib import closing, contextmanager
from functools import partial
from typing import Any, Dict, Iterator, List, Optional

from ..common import GeopodError, SceneWriter, close_selection
from .host.runtime import HOST_ERRORS, cause_of, class_of, forget_classes, node_handle, pymxs, rt
from .host.transfer import Numbers, Transfer, open_transfer
from .materials.material_slots import MaterialSlots
from .meshes.deformed import groups_of, send_deformed, warn_from_stack
from .meshes.mesh_reader import Geometry, MeshReader
from .meshes.normals import NormalReader
from .meshes.probes import Probes
from .meshes.skins import Skin, read_skin
from .meshes.stack import Stack
from .nodes.animation import Animation
from .nodes.cameras import read_camera
from .nodes.lights import read_light
from .nodes.survey import Node, survey
from .nodes.timeline import Timeline
from .scene_settings import has_linear_colours, scene_settings, warn_of_omissions
from .user_data.callbacks import Callbacks, loaded_callbacks


def read_scene(writer: SceneWriter, selected_only: bool) -> None:
    forget_classes()
    with open_transfer() as transfer, loaded_callbacks(writer) as callbacks:
        timeline = Timeline(writer)
        is_linear = has_linear_colours(writer)
        materials = MaterialSlots(writer, callbacks, is_linear, timeline.rest)
        reader = _SceneReader(writer, transfer, timeline, callbacks, materials)
        with _interface_borrowed() as selection:
            reader.choose(selection if selected_only else None)
            geometries = reader.send_geometry()
            reader.follow_deformers(geometries)
            worlds = reader.sample(geometries)
        # The callbacks find the selection as the user left it.
        reader.send_nodes(worlds, geometries)
        # Last, so that the scene's callback can sum up what the others saw.
        fields = {**scene_settings(), **timeline.reel.scene_fields(), "linearColours": is_linear}
        writer.scene(**fields, userData=callbacks.for_scene())


@contextmanager
def _interface_borrowed() -> Iterator[List[Any]]:
    selection = list(rt.getCurrentSelection())
    noted = rt.geopod_noteInterface()
    try:
        rt.geopod_leavePanel()
        yield selection
    finally:
        rt.geopod_restoreInterface(noted)


class _SceneReader:
    def __init__(
        self,
        writer: SceneWriter,
        transfer: Transfer,
        timeline: Timeline,
        callbacks: Callbacks,
        materials: MaterialSlots,
    ) -> None:
        self._writer = writer
        self._transfer = transfer
        self._timeline = timeline
        self._callbacks = callbacks
        self._materials = materials
        self._probes = Probes(timeline, writer, transfer)
        self._nodes: Dict[int, Node] = {}
        self._numbers: Dict[int, int] = {}
        self._stacks: Dict[int, Stack] = {}
        self._skins: Dict[int, Optional[Skin]] = {}

    def choose(self, selection: Optional[List[Any]]) -> None:
        scene = survey()
        chosen = scene if selection is None else [node_handle(host) for host in selection]
        parents = {handle: node.parent for handle, node in scene.items()}
        # As with 3ds Max's own Export Selected, children come only if they are selected too.
        is_whole = close_selection(parents, chosen, lambda key: self._read_needs(scene[key], scene), descendants=False)
        self._nodes = {handle: _whole_or_plain(scene[handle], whole) for handle, whole in is_whole.items()}
        self._numbers = {handle: number for number, handle in enumerate(self._nodes)}
        warn_of_omissions(list(self._nodes.values()), selection is None, self._writer)

    def _read_needs(self, node: Node, scene: Dict[int, Node]) -> List[int]:
        if node.target is not None:
            return [node.target]
        self._writer.progress(0.0, "Reading the scene")
        if not self._has_mesh(node):
            return []
        with _naming(node):
            stack = self._stacks[node.handle] = Stack(node)
            skin = self._skins[node.handle] = read_skin(node, stack, scene, self._writer, self._transfer)
        return [bone.handle for bone in skin.bones] if skin else []

    def _has_mesh(self, node: Node) -> bool:
        plan = self._writer.plan
        is_wanted = node.kind == "mesh" or (node.kind == "bone" and plan.bone_geometry)
        return is_wanted and plan.geometry and (plan.hidden or not node.is_hidden)

    def send_geometry(self) -> Dict[int, Geometry]:
        nodes = [node for node in self._nodes.values() if self._has_mesh(node)]
        skinned = sum(skin is not None for skin in self._skins.values())
        # Instances share their UV sets, but may each have a material that wants another.
        by_base: Dict[int, List[Node]] = {}
        for node in nodes:
            by_base.setdefault(self._stacks[node.handle].base_handle, []).append(node)
        share = 0.4 if self._writer.plan.deformers else 0.7
        geometries = {}
        with closing(NormalReader(self._writer, self._transfer)) as normals:
            meshes = MeshReader(self._writer, self._transfer, normals, self._timeline.rest)
            for done, node in enumerate(nodes):
                self._writer.progress(share * done / len(nodes), "Reading meshes")
                stack = self._stacks[node.handle]
                channels = partial(self._materials.diffuse_channels, by_base[stack.base_handle])
                with _naming(node):
                    geometry = meshes.read(node, stack, self._skins[node.handle], channels)
                    if geometry:
                        geometries[node.handle] = geometry
                        self._probes.take_snapshots(node, geometry, skinned)
        return geometries

    def follow_deformers(self, geometries: Dict[int, Geometry]) -> None:
        groups = groups_of(self._nodes, geometries)
        for nodes, geometry in groups:
            if geometry.mesh.number in self._probes.unsteady:
                continue
            with _naming(nodes[0]):
                warn_from_stack(nodes[0], geometry, self._timeline, self._writer)
        if self._writer.plan.deformers:
            send_deformed(groups, self._numbers, self._timeline, self._writer, self._transfer)

    def sample(self, geometries: Dict[int, Geometry]) -> Dict[int, Numbers]:
        self._probes.take_matrices([self._nodes[key] for key, each in geometries.items() if not each.stack.is_warped])
        return Animation(self._timeline, self._writer, self._transfer).worlds(self._nodes)

    def send_nodes(self, worlds: Dict[int, Numbers], geometries: Dict[int, Geometry]) -> None:
        for number, node in enumerate(self._nodes.values()):
            self._writer.progress(0.9 + 0.1 * number / len(self._nodes), "Reading objects")
            geometry, world = geometries.get(node.handle), worlds[node.handle]
            with _naming(node):
                content = self._mesh_fields(node, geometry) if geometry else self._aimed_fields(node)
            fields = {
                "name": node.name,
                "parent": -1 if node.parent is None else self._numbers.get(node.parent, -1),
                "world": world,
                "hidden": node.is_hidden,
                "bone": node.kind == "bone",
                "userData": self._callbacks.for_node(node),
            }
            self._writer.node({**fields, **content})
            if geometry:
                self._probes.send(node, number, geometry, world, content["materials"])

    def _mesh_fields(self, node: Node, geometry: Geometry) -> Dict[str, Any]:
        fields = {
            "mesh": geometry.mesh.number,
            "meshOffset": geometry.offset,
            "materials": self._materials.of(node, geometry.mesh.slots, geometry.mesh.channels),
        }
        if geometry.skin:
            bones = [self._numbers[bone.handle] for bone in geometry.skin.bones]
            fields["skin"] = {"bones": bones, "inverseBinds": geometry.inverse_binds}
        return fields

    def _aimed_fields(self, node: Node) -> Dict[str, Any]:
        if not node.is_aimed:
            return {}
        with pymxs.attime(self._timeline.rest):
            fields = self._camera_or_light(node)
        if fields is None:
            return {}
        fields["target"] = None if node.target is None else self._numbers.get(node.target)
        return {node.kind: {name: value for name, value in fields.items() if value is not None}}

    def _camera_or_light(self, node: Node) -> Optional[Dict[str, Any]]:
        try:
            if node.kind == "camera":
                return read_camera(node, self._timeline.host_frames, self._writer, self._transfer)
            return read_light(node, self._writer)
        except HOST_ERRORS as error:
            text = f"3ds Max failed to read this {class_of(node.source).name} ({cause_of(error)})"
            cure = f"Use a standard {node.kind}."
            self._writer.warn("unsupported", f"{text}, so only its transform is kept. {cure}", node.name)
            return None


def _whole_or_plain(node: Node, is_whole: bool) -> Node:
    return node if is_whole else node._replace(kind="plain")


@contextmanager
def _naming(node: Node) -> Iterator[None]:
    try:
        yield
    except (RuntimeError, AttributeError) as error:
        advice = "Export without it, and please report this."
        raise GeopodError(
            "bad-input", f"{node.name}: 3ds Max failed to read it ({cause_of(error)}). {advice}"
        ) from error
