"""Sends where the host puts every vertex of a deforming mesh at every frame, for the daemon to fit bones to."""

import hashlib
from typing import Any, Dict, Hashable, Optional, Sequence

from ..errors import GeopodError
from ..scene_writer import SceneWriter
from ..typed_bytes import typed_bytes


class DeformedMesh:
    """One mesh over the frames. `Deformers.watch` makes it."""

    def __init__(self, writer: SceneWriter, nodes: Sequence[int], vertex_count: int) -> None:
        self.is_followed = True
        """False once its topology has changed. The daemon warns of that, and later frames need not be read."""
        self._writer = writer
        self._nodes = list(nodes)
        self._vertex_count = vertex_count
        self._topology: Optional[Hashable] = None
        self._digest = b""

    def add(self, frame: int, positions: Any, topology: Hashable = ()) -> None:
        """
        Call for each frame in order, from 0. `positions` holds x, y, z of each vertex with the skin and all other
        deformers applied, in the mesh's own space. `topology` is any value that changes when the faces do.
        """
        if not self.is_followed:
            return
        data = typed_bytes(positions, "f")
        if self._topology is None:
            self._topology = topology
        if len(data) != 12 * self._vertex_count or topology != self._topology:
            self.is_followed = False
            self._writer.deformed({"nodes": self._nodes, "frame": frame})
            return
        digest = hashlib.sha256(data).digest()
        if digest != self._digest:
            self._digest = digest
            self._writer.deformed({"nodes": self._nodes, "frame": frame, "positions": data})


class Deformers:
    """The meshes of one export that may need baking. Use it only when `plan.deformers` is set."""

    def __init__(self, writer: SceneWriter, frame_count: int) -> None:
        self._writer = writer
        self._frame_count = frame_count
        self._vertex_counts: Dict[str, int] = {}

    def watch(self, nodes: Sequence[int], name: str, vertex_count: int) -> DeformedMesh:
        """
        `nodes` are the indices of the nodes that show the mesh deformed alike, and `vertex_count` is that of the
        mesh that was sent. Watch every mesh before playing the timeline, so that too large a scene fails at once.
        """
        counts = self._vertex_counts
        counts[name] = counts.get(name, 0) + vertex_count
        total, limit = sum(counts.values()) * self._frame_count, self._writer.plan.deformed_limit
        if total > limit:
            largest = max(counts, key=lambda each: counts[each])
            raise GeopodError(
                "limit",
                f"{largest}: the number of vertices × frames to bake is {total:,}; the limit is {limit:,}. "
                "Export fewer frames or meshes at a time.",
            )
        return DeformedMesh(self._writer, nodes, vertex_count)
