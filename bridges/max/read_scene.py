"""Reads the open scene, or its selection, and leaves it as it was."""

from contextlib import contextmanager
from typing import Any, Dict, Iterator, List, Optional

from ..common import GeopodError, SceneWriter, close_selection
from .nodes.animation import frame_count, sample_worlds
from .nodes.cameras import read_camera
from .nodes.lights import read_light
from .materials.material_slots import MaterialSlots
from .meshes.mesh_reader import Geometry, MeshReader
from .meshes.probes import send_probes
from .host.runtime import cause_of, forget_classes, node_handle, rt
from .scene_settings import scene_settings, warn_of_omissions
from .meshes.skins import Skin, read_skin
from .nodes.survey import Node, survey
from .host.transfer import Numbers, Transfer, open_transfer
from .user_data.callbacks import Callbacks, loaded_callbacks


def read_scene(writer: SceneWriter, selected_only: bool) -> None:
    forget_classes()
    with open_transfer() as transfer, loaded_callbacks(writer) as callbacks:
        reader = _SceneReader(writer, transfer)
        with _interface_borrowed() as selection:
            reader.choose(selection if selected_only else None)
            geometries = reader.send_geometry()
            worlds = reader.sample()
        # The callbacks find the selection as the user left it.
        reader.send_nodes(worlds, geometries, callbacks)
        # Last, so that the scene's callback can sum up what the others saw.
        writer.scene(**scene_settings(), userData=callbacks.for_scene())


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
    def __init__(self, writer: SceneWriter, transfer: Transfer) -> None:
        self._writer = writer
        self._transfer = transfer
        self._frames = writer.plan.frames(frame_count())
        self._nodes: Dict[int, Node] = {}
        self._numbers: Dict[Optional[int], int] = {}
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
        skin = read_skin(node, scene, self._writer, self._transfer) if self._has_mesh(node) else None
        self._skins[node.handle] = skin
        return [bone.handle for bone in skin.bones] if skin else []

    def _has_mesh(self, node: Node) -> bool:
        plan = self._writer.plan
        is_wanted = node.kind == "mesh" or (node.kind == "bone" and plan.bone_geometry)
        return is_wanted and plan.geometry and (plan.hidden or not node.is_hidden)

    def send_geometry(self) -> Dict[int, Geometry]:
        meshes = MeshReader(self._writer, self._transfer, self._frames[0])
        nodes = [node for node in self._nodes.values() if self._has_mesh(node)]
        skinned = sum(skin is not None for skin in self._skins.values())
        geometries = {}
        for done, node in enumerate(nodes):
            self._writer.progress(0.7 * done / len(nodes), "Reading meshes")
            with _naming(node):
                geometry = meshes.read(node, self._skins[node.handle])
                if geometry:
                    geometries[node.handle] = geometry
                    send_probes(node, self._numbers[node.handle], geometry, skinned, self._writer, self._transfer)
        return geometries

    def sample(self) -> Dict[int, Numbers]:
        return sample_worlds(self._nodes, self._frames, self._writer, self._transfer)

    def send_nodes(self, worlds: Dict[int, Numbers], geometries: Dict[int, Geometry], callbacks: Callbacks) -> None:
        materials = MaterialSlots(self._writer, callbacks)
        for done, node in enumerate(self._nodes.values()):
            self._writer.progress(0.9 + 0.1 * done / len(self._nodes), "Reading objects")
            geometry = geometries.get(node.handle)
            with _naming(node):
                content = self._mesh_fields(node, geometry, materials) if geometry else self._aimed_fields(node)
            fields = {
                "name": node.name,
                "parent": self._numbers.get(node.parent, -1),
                "world": worlds[node.handle],
                "hidden": node.is_hidden,
                "bone": node.kind == "bone",
                "userData": callbacks.for_node(node),
            }
            self._writer.node({**fields, **content})

    def _mesh_fields(self, node: Node, geometry: Geometry, materials: MaterialSlots) -> Dict[str, Any]:
        fields = {
            "mesh": geometry.mesh.number,
            "meshOffset": geometry.offset,
            "materials": materials.of(node, geometry.mesh.slots),
        }
        if geometry.skin:
            bones = [self._numbers[bone.handle] for bone in geometry.skin.bones]
            fields["skin"] = {"bones": bones, "inverseBinds": geometry.inverse_binds}
        return fields

    def _aimed_fields(self, node: Node) -> Dict[str, Any]:
        fields = None
        if node.kind == "camera":
            fields = read_camera(node, self._frames, self._writer, self._transfer)
        elif node.kind == "light":
            fields = read_light(node, self._writer)
        if fields is None:
            return {}
        fields["target"] = self._numbers.get(node.target)
        return {node.kind: {name: value for name, value in fields.items() if value is not None}}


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
