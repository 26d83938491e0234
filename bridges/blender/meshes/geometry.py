"""Sends the mesh of each node, once for all the nodes that share it."""

import hashlib
from array import array
from typing import Any, Dict, Hashable, List

from ...common import SceneWriter
from ..changes import Changes
from .mesh import read_mesh
from ..nodes.node import Node
from ..shading.materials import Materials
from ..shading.motion import warn_of_moving_uvs
from .skin import Joint, joints_of, read_influences, skin_fields, undeform
from .surfaces import each_surface

_HAS_NO_SURFACE = {"EMPTY", "ARMATURE", "CAMERA", "LIGHT", "LIGHT_PROBE", "LATTICE", "SPEAKER", "META"}


class Geometry:
    def __init__(self, writer: SceneWriter, materials: Materials, depsgraph: Any) -> None:
        self.positions: Dict[int, "array[float]"] = {}
        """What was sent, by mesh index."""
        self._writer = writer
        self._materials = materials
        self._depsgraph = depsgraph
        self._by_address: Dict[Hashable, int] = {}
        self._by_content: Dict[Hashable, int] = {}

    def send(self, nodes: List[Node], share: float) -> None:
        """`share` is how much of the progress bar to fill."""
        candidates = [node for node in nodes if node.whole and not node.pose_bone]
        skinned: Dict[Node, List[Joint]] = {}
        for done, (node, evaluated, _) in enumerate(each_surface(candidates, self._depsgraph)):
            self._writer.progress(share * done / len(candidates), "Reading meshes")
            if any(each.settings.render_type in ("PATH", "HALO") for each in evaluated.particle_systems):
                self._writer.warn("unsupported", "only particles that render as objects are exported.", node.name)
            joints = joints_of(node, evaluated)
            if joints and self._writer.plan.skin:
                skinned[node] = joints
                node.fields["skin"] = skin_fields(node, joints)
                continue
            if joints:
                self._writer.left_out("skin")
                node.skin_left_out = True
            self._attach(node, evaluated, [])
        if skinned:
            self._send_undeformed(skinned)
        self._warn_of_missing_faces(candidates)

    def _send_undeformed(self, skinned: Dict[Node, List[Joint]]) -> None:
        self._by_address.clear()
        with Changes(self._depsgraph) as changes:
            for node in skinned:
                undeform(node.source, changes)
            self._depsgraph.update()
            for node, evaluated, _ in each_surface(list(skinned), self._depsgraph):
                self._attach(node, evaluated, skinned[node])

    def _attach(self, node: Node, evaluated: Any, joints: List[Joint]) -> None:
        mesh = evaluated.data
        if len(mesh.polygons) == 0:
            node.fields.pop("skin", None)
            return
        slots = evaluated.material_slots if self._writer.plan.materials else ()
        uv_maps = self._materials.uv_maps_of(slot.material for slot in slots)
        warn_of_moving_uvs(node.source, self._writer)
        address = (mesh.as_pointer(), len(slots), uv_maps, *(joint.group for joint in joints))
        if address not in self._by_address:
            fields = read_mesh(mesh, len(slots), uv_maps, self._writer)
            fields["influences"] = read_influences(mesh, joints) if joints else None
            # An empty has no data, but in Blender 5.2 it can have geometry nodes.
            self._by_address[address] = self._send_once(node.source.data or node.source, fields)
        node.fields["mesh"] = self._by_address[address]
        node.fields["materials"] = [self._materials.index_of(slot.material) for slot in slots]

    def _send_once(self, data: Any, fields: Dict[str, Any]) -> int:
        """Linked duplicates with modifiers are evaluated one by one, though they often come out alike."""
        content = (data, _digest(fields)) if data.users > 1 else None
        index = self._by_content.get(content)
        if index is None:
            index = self._writer.mesh({**fields, "name": data.name})
            self.positions[index] = fields["positions"]
            if content:
                self._by_content[content] = index
        return index

    def _warn_of_missing_faces(self, nodes: List[Node]) -> None:
        instancers = {node.parent for node in nodes if node.instance}
        for node in nodes:
            if "mesh" not in node.fields and node not in instancers and node.source.type not in _HAS_NO_SURFACE:
                self._writer.warn("empty-mesh", "it has no faces, so only its position is exported.", node.name)


def _digest(value: Any) -> Hashable:
    if isinstance(value, array):
        return hashlib.sha256(value).digest()
    if isinstance(value, (dict, list)):
        return tuple(_digest(item) for item in (value.values() if isinstance(value, dict) else value))
    return value
