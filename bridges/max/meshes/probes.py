"""
Sends what 3ds Max itself makes of each mesh, for the daemon to check the POD against.

A snapshot costs as much as reading the mesh. So only the first node of a mesh gets any, and only one unless the mesh
can deform. Its other frames, and its instances, are checked by their object matrices.
"""

import math
from collections import Counter
from typing import Any, Dict, List, Mapping, Optional, Sequence, Set

from ...common import SceneWriter, probe_vertices
from ...common.wording import frame_named
from ..host.algebra import Matrix, determinant, matrices_in, moved, turned_normal
from ..host.runtime import cause_of, max_array, rt
from ..host.transfer import Numbers, Transfer, as_floats
from ..nodes.survey import Node
from ..nodes.timeline import Timeline
from .mesh_reader import Geometry
from .stack import switched_off

Probe = Dict[str, Any]

# As `geopod_writeProbe` writes them: the counts of vertices, faces and UVs; a corner's vertex, position, normal and UV.
_HEAD, _CORNER = 3, 9
_MATRICES_A_CALL = 20_000


class Probes:
    def __init__(self, timeline: Timeline, writer: SceneWriter, transfer: Transfer) -> None:
        self._frames = timeline.reel.probe_frames()
        self._host_frame_of = timeline.host_frame_of
        self._writer = writer
        self._transfer = transfer
        # The meshes whose number of vertices was seen to change.
        self.unsteady: Set[int] = set()
        self._snapshots: Dict[int, List[Probe]] = {}
        self._matrices: Dict[int, List[Matrix]] = {}
        # By mesh: how many faces have each slot.
        self._face_counts: Dict[int, Mapping[int, int]] = {}

    def take_snapshots(self, node: Node, geometry: Geometry, skinned_meshes: int) -> None:
        mesh = geometry.mesh
        if not self._frames or not mesh.slots or mesh.number in self._face_counts:
            return
        self._face_counts[mesh.number] = {}
        is_deforming = bool(geometry.skin or geometry.deformers)
        # The user has been told that it keeps one pose.
        is_frozen = geometry.skin is None and geometry.stack.has_bones() and not self._writer.plan.deformers
        frames = self._frames if is_deforming and not is_frozen else self._frames[:1]
        try:
            with switched_off(geometry.left_off):
                self._snapshots[node.handle] = self._snapshot(
                    node, geometry, frames, probe_vertices(mesh.vertex_count, is_deforming, skinned_meshes)
                )
        except RuntimeError as error:
            text = f"it was exported, but could not be checked against 3ds Max ({cause_of(error)}). Please report this."
            self._writer.warn("unsupported", text, node.name)

    def _snapshot(self, node: Node, geometry: Geometry, frames: List[int], vertices: Numbers) -> List[Probe]:
        mesh, write, chosen = geometry.mesh, rt.geopod_writeProbe, max_array(vertices)
        faces = probe_vertices(mesh.face_count, geometry.skin is not None and mesh.normals is None, 16)
        more = [(max_array(faces), len(mesh.slots) > 1)] + [(None, False)] * (len(frames) - 1)
        requests = [
            ("I", write, node.host, node.is_shape, self._host_frame_of[frame], chosen, *extra)
            for frame, extra in zip(frames, more)
        ]
        probes = []
        for frame, words in zip(frames, self._transfer.fetch(*requests)):
            if words[0] != mesh.vertex_count:
                self.unsteady.add(mesh.number)
                if not self._writer.plan.deformers:
                    text = f"its number of vertices changes by {frame_named(frame)}, but a POD holds one mesh"
                    self._writer.warn("unsupported", f"{text} for all frames. Check its modifiers.", node.name)
                break
            end = _HEAD + 3 * len(vertices)
            probes.append({"frame": frame, "vertices": vertices, "positions": as_floats(words[_HEAD:end])})
            if frame == frames[0] and words[1] >= mesh.face_count:
                ids = words[end + _CORNER * len(faces) :]
                self._face_counts[mesh.number] = Counter(ids) if ids else {mesh.slots[0]: words[1]}
                corners = words[end : end + _CORNER * len(faces)]
                probes.append(
                    {"frame": frame, **self._corner_fields(corners, words[2] > 0 and mesh.channels[:1] == [1])}
                )
        return probes

    def _corner_fields(self, words: Numbers, has_first_set: bool) -> Probe:
        numbers = as_floats(words)

        def column(first: int, size: int) -> List[float]:
            return [each for start in range(first, len(numbers), _CORNER) for each in numbers[start : start + size]]

        return {
            "vertices": words[0::_CORNER],
            "positions": column(1, 3),
            "normals": column(4, 3) if self._writer.plan.normals else None,
            "uvs": column(7, 2) if has_first_set and self._writer.plan.uv_sets else None,
        }

    def take_matrices(self, nodes: Sequence[Node]) -> None:
        """A space warp's nodes need none, as they get snapshots."""
        frames = max_array(self._host_frame_of[frame] for frame in self._frames)
        step = max(1, _MATRICES_A_CALL // max(1, len(self._frames)))
        for start in range(0, len(nodes) if self._frames else 0, step):
            block = nodes[start : start + step]
            (rows,) = self._transfer.fetch(
                ("f", rt.geopod_writeObjectWorlds, max_array(node.host for node in block), frames)
            )
            matrices = matrices_in(rows)
            self._matrices.update((node.handle, matrices[place :: len(block)]) for place, node in enumerate(block))

    def send(self, node: Node, number: int, geometry: Geometry, world: Numbers, materials: Optional[List[int]]) -> None:
        probes = self._snapshots.pop(node.handle, [])
        matrices = self._matrices.pop(node.handle, [])
        for probe in probes:
            if probe.get("normals"):
                probe["normals"] = _trusted_normals(probe["normals"], geometry, matrices)
        if not geometry.skin and not geometry.stack.is_warped:
            probes += self._placed(geometry, matrices, len(world) > 16, bool(probes))
        counts: Dict[int, int] = {}
        for slot, count in self._face_counts.get(geometry.mesh.number, {}).items():
            material = materials[slot] if materials and slot < len(materials) else -1
            counts[material] = counts.get(material, 0) + count
        summary = {
            "triangleCounts": [{"material": material, "count": count} for material, count in counts.items()] or None,
            "suspects": [deformer.words for deformer in geometry.deformers] or None,
        }
        for place, probe in enumerate(probes):
            self._writer.probe({"node": number, **probe, **(summary if place == 0 else {})})

    def _placed(self, geometry: Geometry, matrices: List[Matrix], moves: bool, has_snapshot: bool) -> List[Probe]:
        """Where the mesh can deform, its vertices are known only at the first frame."""
        landmarks = geometry.mesh.landmarks
        is_still = not moves and all(matrix == matrices[0] for matrix in matrices)
        placed = list(zip(self._frames, matrices))[: 1 if is_still or geometry.deformers else None]
        return [
            {
                "frame": frame,
                "vertices": list(landmarks),
                "positions": [each for point in landmarks.values() for each in moved(point, matrix)],
            }
            for frame, matrix in placed[has_snapshot:]
            if landmarks and all(map(math.isfinite, matrix))
        ]


def _trusted_normals(rendered: List[float], geometry: Geometry, matrices: List[Matrix]) -> Optional[List[float]]:
    """A snapshot's render normals know nothing of explicit ones."""
    explicit = geometry.mesh.normals
    if not matrices:
        return None
    if explicit is None:
        return rendered if _keeps_angles(matrices[0]) else None
    if geometry.skin or geometry.deformers:
        return None
    return [each for normal in explicit.values() for each in turned_normal(normal, matrices[0])]


def _keeps_angles(matrix: Matrix) -> bool:
    """Smoothing after an uneven scale gives other normals, and no source says which way a mirrored snapshot's face."""
    mean_square = sum(number * number for number in matrix[:9]) / 3
    # The two are equal for a turn and an even scale.
    return determinant(matrix) > 0.97 * mean_square**1.5
