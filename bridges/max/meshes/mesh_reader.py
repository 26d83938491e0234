"""Sends each node's mesh, once for all of its instances."""

from contextlib import contextmanager
from typing import Any, Dict, Iterator, List, NamedTuple, Optional, Sequence, Tuple

from ...common import SceneWriter
from .mesh_arrays import read_arrays, read_normals
from ..host.runtime import matrix_numbers, max_array, rt
from .skins import Skin
from .stack import Stack, switched_off
from ..nodes.survey import Node
from ..host.transfer import Numbers, Transfer, matrices_from

_IDENTITY = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0]


class SentMesh(NamedTuple):
    number: int
    vertex_count: int
    # Each is a face's material id less one.
    slots: List[int]


class Geometry(NamedTuple):
    mesh: SentMesh
    offset: Optional[Numbers]
    skin: Optional[Skin] = None
    inverse_binds: Optional[Numbers] = None
    # Modifiers whose effect the mesh lacks.
    left_off: Sequence[Any] = ()


class MeshReader:
    def __init__(self, writer: SceneWriter, transfer: Transfer, frame: int) -> None:
        self._writer = writer
        self._transfer = transfer
        self._frame = frame
        self._by_pipeline: Dict[Tuple[int, ...], Tuple[Any, SentMesh]] = {}

    def read(self, node: Node, skin: Optional[Skin]) -> Optional[Geometry]:
        stack = Stack(node.host)
        skinned = self._read_skinned(node, stack, skin) if skin else None
        if skinned:
            return skinned
        geometry = self._read_snapshot(node) if stack.needs_snapshot() else self._read_rigid(node, stack)
        if geometry is None:
            self._writer.warn("empty-mesh", "3ds Max gives no mesh for it, so only its transform is kept.", node.name)
        return geometry

    def _read_skinned(self, node: Node, stack: Stack, skin: Skin) -> Optional[Geometry]:
        # Modifiers above Skin keep their effect, unless they change the vertices that the weights belong to.
        for left_off in [[], skin.above] if skin.above else [[]]:
            with switched_off([skin.modifier, *left_off]):
                mesh = rt.geopod_objectMesh(node.host, self._frame)
            with _deleting(mesh):
                if mesh is not None and mesh.numVerts == skin.vertex_count:
                    return self._bind(node, self._send(node, mesh, stack, skin), skin, left_off)
        text = "its Skin has weights for another number of vertices, so it keeps one pose. Open its Skin to update it."
        self._writer.warn("skin-dropped", text, node.name)
        return None

    def _bind(self, node: Node, mesh: SentMesh, skin: Skin, left_off: List[Any]) -> Geometry:
        if left_off:
            names = ", ".join(modifier.name for modifier in left_off)
            text = f"the modifiers above Skin ({names}) change its vertices and were left out. Move them below Skin."
            self._writer.warn("unsupported", text, node.name)
        offset = rt.geopod_objectOffset(node.host, self._frame)
        bones = max_array(bone.host for bone in skin.bones)
        request = ("f", rt.geopod_writeInverseBinds, node.host, offset, bones, self._frame)
        return Geometry(mesh, _offset_field(offset), skin, matrices_from(*self._transfer.fetch(request)), left_off)

    def _read_snapshot(self, node: Node) -> Optional[Geometry]:
        offset = rt.geopod_statedOffset(node.host)
        with _deleting(rt.geopod_snapshotMesh(node.host, offset, self._frame)) as mesh:
            return None if mesh is None else Geometry(self._send(node, mesh), _offset_field(offset))

    def _read_rigid(self, node: Node, stack: Stack) -> Optional[Geometry]:
        pipeline = tuple(rt.getHandleByAnim(part) for part in (node.host.baseObject, *stack.active))
        first, sent = self._by_pipeline.get(pipeline, (None, None))
        if sent is None or stack.has_bones() or not rt.areNodesInstances(first, node.host):
            with _deleting(rt.geopod_objectMesh(node.host, self._frame)) as mesh:
                if mesh is None:
                    return None
                sent = self._send(node, mesh, stack)
            self._by_pipeline[pipeline] = (node.host, sent)
        return Geometry(sent, _offset_field(rt.geopod_objectOffset(node.host, self._frame)))

    def _send(self, node: Node, mesh: Any, stack: Optional[Stack] = None, skin: Optional[Skin] = None) -> SentMesh:
        fields = read_arrays(mesh, self._writer, self._transfer)
        if self._writer.plan.normals and fields["corners"] and stack and stack.may_have_explicit_normals():
            fields["normals"] = read_normals(mesh, node.name, self._writer, self._transfer)
        number = self._writer.mesh({**fields, "name": node.name, "influences": skin.influences if skin else None})
        return SentMesh(number, len(fields["positions"]) // 3, sorted(set(fields["triangleSlots"])))


@contextmanager
def _deleting(mesh: Any) -> Iterator[Any]:
    """MAXScript's collector does not see how large a TriMesh is."""
    try:
        yield mesh
    finally:
        if mesh is not None:
            rt.delete(mesh)


def _offset_field(offset: Any) -> Optional[Numbers]:
    rows = matrix_numbers(offset)
    return None if rows == _IDENTITY else matrices_from(rows)
