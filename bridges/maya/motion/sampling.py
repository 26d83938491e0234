"""Steps through the frames once, recording all that changes."""

from __future__ import annotations

from typing import Any, Dict, List, Optional

from ...common import SceneWriter, Track, probe_frames, probe_vertices
from ..api.plugs import mesh_history
from ..api.units import Units
from ..geometry.skin import Skin
from ..host import om
from ..mesh import has_faces
from ..nodes.camera import Camera
from .timeline import Timeline


class Motion:
    """A node's world matrices. They hold pivots, joint orients, constraints, IK and `offsetParentMatrix` alike."""

    def __init__(self, path: om.MDagPath, units: Units) -> None:
        self.world = Track()
        self.camera: Optional[Camera] = None
        # The mesh whose vertices are probed.
        self.surface: Optional[om.MDagPath] = None
        self.skin: Optional[Skin] = None
        # Unknown until the mesh leaves the place where it was bound.
        self.carries_skin: Optional[bool] = None
        self._path = path
        self._units = units

    def sample(self) -> None:
        world = self._path.inclusiveMatrix()
        self.world.add(self._units.matrix(world))
        if self.skin and self.carries_skin is None and self.skin.is_moved(world):
            self.carries_skin = self.skin.is_carried()
        if self.camera:
            self.camera.sample()

    def has_moved(self) -> bool:
        """Compares the present with the first sample, and records nothing."""
        return list(self.world.values[:16]) != self._units.matrix(self._path.inclusiveMatrix())


class _Probed:
    def __init__(self, node: int, shape: om.MDagPath) -> None:
        self.node = node
        self.shape = shape
        self.vertex_count: int = om.MFnMesh(shape).numVertices
        self.deforms = next(mesh_history(shape.node(), om.MFn.kGeometryFilt), None) is not None


def sample(motions: List[Motion], timeline: Timeline, units: Units, writer: SceneWriter) -> List[Dict[str, Any]]:
    """Fills the tracks of `motions`, which are in node order, and gives the probes."""
    frames = writer.plan.frames(timeline.frame_count)
    probed_frames = probe_frames(writer.plan, timeline.frame_count)
    surfaces = [_Probed(index, each.surface) for index, each in enumerate(motions) if each.surface is not None]
    deforming = sum(surface.deforms for surface in surfaces)
    probes = []
    for done, frame in enumerate(frames):
        writer.progress(0.5 + 0.5 * done / len(frames), "Sampling the animation")
        timeline.go_to(frame)
        for motion in motions:
            motion.sample()
        for surface in surfaces if frame in probed_frames else []:
            probes += _probe(surface, frame, deforming, units)
    if not writer.plan.animation and _anything_moves(motions, timeline):
        writer.left_out("animation")
    return probes


def _probe(surface: _Probed, frame: int, deforming: int, units: Units) -> List[Dict[str, Any]]:
    # A function set keeps the geometry that it was made with, so each frame needs a new one.
    points = om.MFnMesh(surface.shape).getPoints(om.MSpace.kWorld) if has_faces(surface.shape) else []
    # History can change a mesh's vertex count over time.
    vertices = probe_vertices(min(surface.vertex_count, len(points)), surface.deforms, deforming)
    positions = units.points((points[vertex] for vertex in vertices), "d")
    return [{"node": surface.node, "frame": frame, "vertices": vertices, "positions": positions}] if vertices else []


def _anything_moves(motions: List[Motion], timeline: Timeline) -> bool:
    last = timeline.frame_count - 1
    for frame in sorted({0, last // 3, last}):
        timeline.go_to(frame)
        if any(motion.has_moved() for motion in motions):
            return True
    return False
