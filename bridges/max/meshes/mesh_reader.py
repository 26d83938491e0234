"""Sends each node's mesh, once for all of its instances."""

from contextlib import contextmanager
from typing import Any, Dict, Iterator, List, NamedTuple, Optional, Sequence, Tuple

from ...common import SceneWriter, probe_vertices
from ..host.algebra import Vector, point_at
from ..host.runtime import cause_of, matrix_numbers, rt
from ..host.transfer import Numbers, Transfer, matrices_from
from ..nodes.survey import Node
from .binds import read_binds
from .mesh_arrays import Arrays, DiffuseChannels, Fields, read_arrays
from .normals import NormalReader, carried
from .skins import Skin, warn_of_dropped_skin
from .stack import Deformer, Modifier, Stack, switched_off

_MOVED_PIVOT = "a pivot that was moved after Skin was applied"


class SentMesh(NamedTuple):
    number: int
    vertex_count: int
    face_count: int
    # Each is a face's material id less one.
    slots: List[int]
    channels: List[int]
    # A few vertices, by number, with which to check where instances lie.
    landmarks: Dict[int, Vector]
    # Where there are explicit normals: those of a few faces' first corners, by face.
    normals: Optional[Dict[int, Vector]]


class Geometry(NamedTuple):
    mesh: SentMesh
    offset: Optional[Numbers]
    stack: Stack
    deformers: List[Deformer]
    skin: Optional[Skin] = None
    inverse_binds: Optional[Numbers] = None
    # Modifiers whose effect the mesh lacks.
    left_off: Sequence[Modifier] = ()


class _NoMesh(Exception):
    pass


class MeshReader:
    def __init__(self, writer: SceneWriter, transfer: Transfer, normals: NormalReader, host_frame: int) -> None:
        self._writer = writer
        self._transfer = transfer
        self._normals = normals
        self._frame = host_frame
        self._by_pipeline: Dict[Tuple[int, ...], Tuple[Any, Geometry]] = {}

    def read(self, node: Node, stack: Stack, skin: Optional[Skin], channels: DiffuseChannels) -> Optional[Geometry]:
        try:
            skinned = self._read_skinned(node, stack, skin, channels) if skin else None
            return skinned or self._read_unskinned(node, stack, channels)
        except _NoMesh as failure:
            text = f"3ds Max gives no mesh for it ({failure}), so only its transform is kept."
            self._writer.warn("empty-mesh", f"{text} Convert it to an editable poly.", node.name)
            return None

    def _read_skinned(self, node: Node, stack: Stack, skin: Skin, channels: DiffuseChannels) -> Optional[Geometry]:
        # Modifiers above Skin keep their effect, unless they change the vertices that the weights belong to.
        for left_off in [[], skin.above] if skin.above else [[]]:
            with switched_off([skin.modifier, *left_off]):
                found = rt.geopod_objectMesh(node.host, self._frame)
            with _deleting(found) as mesh:
                if mesh.numVerts == skin.vertex_count:
                    return self._bind(node, stack, self._arrays(node, mesh, stack, channels), skin, left_off)
        problem = "its Skin has weights for another number of vertices"
        warn_of_dropped_skin(node, problem, "Open its Skin to update it.", self._writer)
        return None

    def _bind(self, node: Node, stack: Stack, arrays: Arrays, skin: Skin, left_off: List[Modifier]) -> Geometry:
        if left_off:
            names = ", ".join(modifier.host.name for modifier in left_off)
            text = f"the modifiers above Skin ({names}) change its vertices and were left out. Move them below Skin."
            self._writer.warn("unsupported", text, node.name)
        offset = rt.geopod_objectOffset(node.host, stack.is_warped, self._frame)
        deformers = stack.deformers(len(skin.above), len(left_off))
        positions = arrays.fields["positions"] if left_off or not skin.above else self._below_skin(node, skin)
        binds = read_binds(node, skin, positions, offset, self._frame, self._transfer)
        if not binds.are_exact:
            deformers.append(Deformer(_MOVED_PIVOT))
        mesh = self._send(node, arrays, skin)
        return Geometry(mesh, _offset_field(offset), stack, deformers, skin, binds.inverse_binds, left_off)

    def _below_skin(self, node: Node, skin: Skin) -> Numbers:
        with switched_off([skin.modifier, *skin.above]):
            found = rt.geopod_objectMesh(node.host, self._frame)
        with _deleting(found) as mesh:
            return self._transfer.fetch(("f", rt.geopod_writePositions, mesh))[0]

    def _read_unskinned(self, node: Node, stack: Stack, channels: DiffuseChannels) -> Geometry:
        offset = rt.geopod_objectOffset(node.host, stack.is_warped, self._frame)
        pipeline = (stack.base_handle, *(rt.getHandleByAnim(each.host) for each in stack.active))
        first, shared = self._by_pipeline.get(pipeline, (None, None))
        if shared and not stack.is_warped and not stack.has_bones() and rt.areNodesInstances(first, node.host):
            return shared._replace(offset=_offset_field(offset))
        if stack.needs_snapshot:
            arrays = self._snapshot_arrays(node, stack, offset, channels)
        else:
            with _deleting(rt.geopod_objectMesh(node.host, self._frame)) as mesh:
                arrays = self._arrays(node, mesh, stack, channels)
        geometry = Geometry(self._send(node, arrays), _offset_field(offset), stack, stack.deformers(None))
        self._by_pipeline[pipeline] = (node.host, geometry)
        return geometry

    def _arrays(self, node: Node, mesh: Any, stack: Stack, channels: DiffuseChannels) -> Arrays:
        arrays = read_arrays(mesh, channels, self._writer, self._transfer)
        if self._wants_normals(arrays, stack):
            arrays.fields["normals"] = self._normals.read(mesh, node.name)
        return arrays

    def _snapshot_arrays(self, node: Node, stack: Stack, offset: Any, channels: DiffuseChannels) -> Arrays:
        with _deleting(rt.geopod_snapshotMesh(node.host, node.is_shape, offset, self._frame)) as mesh:
            arrays = read_arrays(mesh, channels, self._writer, self._transfer)
        if not node.is_shape and self._wants_normals(arrays, stack):
            arrays.fields["normals"] = self._warped_normals(node, arrays.fields)
        return arrays

    def _warped_normals(self, node: Node, warped: Fields) -> Optional[Fields]:
        """No source says in which space a snapshot has its explicit normals, so they are read from before the warp."""
        with _deleting(rt.geopod_objectMesh(node.host, self._frame)) as mesh:
            normals = self._normals.read(mesh, node.name)
            if normals is None:
                return None
            positions, corners = self._transfer.fetch(
                ("f", rt.geopod_writePositions, mesh), ("I", rt.geopod_writeCorners, mesh)
            )
        if corners == warped["corners"]:
            return carried(normals, corners, positions, warped["positions"])
        text = "a space warp changes its faces, so its smoothing groups were used in place of any explicit normals."
        self._writer.warn("approximated", f"{text} Make a mesh of it with Tools > Snapshot.", node.name)
        return None

    def _wants_normals(self, arrays: Arrays, stack: Stack) -> bool:
        return self._writer.plan.normals and len(arrays.fields["corners"]) > 0 and stack.may_have_explicit_normals()

    def _send(self, node: Node, arrays: Arrays, skin: Optional[Skin] = None) -> SentMesh:
        fields = arrays.fields
        number = self._writer.mesh({**fields, "name": node.name, "influences": skin.influences if skin else None})
        positions, corners, normals = fields["positions"], fields["corners"], fields.get("normals")
        faces = probe_vertices(len(corners) // 3, False)
        return SentMesh(
            number,
            len(positions) // 3,
            len(corners) // 3,
            sorted(set(fields["triangleSlots"])),
            arrays.channels,
            {corners[3 * face]: point_at(positions, corners[3 * face]) for face in faces},
            normals and {face: point_at(normals["values"], normals["indices"][3 * face]) for face in faces},
        )


@contextmanager
def _deleting(mesh: Any) -> Iterator[Any]:
    """MAXScript's collector does not see how large a TriMesh is. Text in place of one says why there is none."""
    if mesh is None or isinstance(mesh, str):
        raise _NoMesh(cause_of(mesh or "it has no surface"))
    try:
        yield mesh
    finally:
        rt.delete(mesh)


def _offset_field(offset: Any) -> Optional[Numbers]:
    """Most nodes have none, which one call can tell where reading the numbers takes sixteen."""
    return None if rt.geopod_isIdentity(offset) else matrices_from(matrix_numbers(offset))
