"""Follows the meshes through the frames: to probe them, and to bake or warn of what deforms them."""

from __future__ import annotations

from typing import Any, Dict, List, Optional

from ...common import DeformedMesh, Deformers, SceneWriter
from ...common.wording import BAKE_IT
from ..api.degrade import degrading
from ..api.graph import Clock
from ..api.units import Units
from ..geometry.deformation import Deformation
from ..geometry.history import History
from ..geometry.skin import Skin
from ..host import om
from ..mesh import SentMesh, why_empty
from .probes import MaterialOf, Prober
from .timeline import Timeline


class _Surface:
    """One mesh, and the nodes that show it."""

    def __init__(self, name: str, shape: om.MDagPath, mesh: SentMesh) -> None:
        self.name = name
        self.shape = shape
        self.mesh = mesh
        self.nodes: List[int] = []
        self.probers: List[Prober] = []
        self.deformation: Optional[Deformation] = None
        self.needs_baking = False
        self.baked: Optional[DeformedMesh] = None


class Surfaces:
    def __init__(
        self, timeline: Timeline, units: Units, clock: Clock, material_of: Optional[MaterialOf], writer: SceneWriter
    ) -> None:
        self._units = units
        self._clock = clock
        self._material_of = material_of
        self._writer = writer
        self._deformers = Deformers(writer, timeline.reel.frame_count)
        self._probed_frames = set(timeline.reel.probe_frames())
        self._by_mesh: Dict[int, _Surface] = {}
        self._changing: List[_Surface] = []

    def add(
        self, node: int, name: str, shape: om.MDagPath, mesh: SentMesh, history: Optional[History], skin: Optional[Skin]
    ) -> None:
        """`history` is `None` if it could not be read."""
        plan = self._writer.plan
        has_lost_skin = bool(history and history.clusters and not mesh.is_skinned)
        surface = self._by_mesh.get(mesh.place)
        if surface is None:
            surface = self._by_mesh[mesh.place] = _Surface(name, shape, mesh)
            surface.needs_baking = True
            if history and not has_lost_skin:
                with degrading(self._writer, name, "its deformers", "only samples can show what the POD lacks"):
                    surface.deformation = Deformation(shape, history, skin, self._clock)
                    surface.needs_baking = surface.deformation.may_deform
        surface.nodes.append(node)
        # Probes of a mesh that is known to have lost its skin would only say so again.
        if plan.deformers or not has_lost_skin:
            surface.probers.append(Prober(node, name, shape, mesh, mesh.is_skinned or surface.needs_baking))

    def begin(self) -> None:
        """Once all are added. Raises at once if there is too much to bake."""
        self._changing = [surface for surface in self._by_mesh.values() if surface.needs_baking]
        for surface in self._changing if self._writer.plan.deformers else []:
            surface.baked = self._deformers.watch(surface.nodes, surface.name, surface.mesh.vertex_count)

    def sample(self, frame: int) -> None:
        for surface in self._changing:
            if surface.baked:
                self._send_positions(surface.shape, surface.baked, frame)
            elif surface.deformation:
                # Put back only if it could be read, so that one that fails is not asked again.
                deformation, surface.deformation = surface.deformation, None
                with degrading(self._writer, surface.name, "its deformers", "only samples can show what the POD lacks"):
                    deformation.sample()
                    surface.deformation = deformation
        if frame in self._probed_frames:
            self._probe(frame)

    def finish(self) -> List[Dict[str, Any]]:
        """Warns, and gives the probes."""
        probes = []
        for surface in self._by_mesh.values():
            deformation = surface.deformation
            causes = deformation.causes() if deformation and not surface.baked else []
            if causes and self._writer.plan.animation:
                problem = f"POD holds only node motion and linear skins, so it does not follow {', or '.join(causes)}."
                self._writer.warn("unsupported", f"{problem} {BAKE_IT}", surface.name)
            for prober in surface.probers:
                if prober.probes and deformation:
                    prober.probes[0]["suspects"] = deformation.suspects() or None
                probes += prober.probes
        return probes

    def _probe(self, frame: int) -> None:
        probers = [prober for surface in self._by_mesh.values() for prober in surface.probers]
        deforming = sum(prober.deforms for prober in probers)
        for prober in probers:
            with degrading(self._writer, prober.name, "its samples", "the POD is not checked against them"):
                is_first = not prober.probes
                prober.sample(frame, deforming, self._units, self._writer)
                if is_first and prober.probes:
                    prober.count_triangles(self._material_of)

    def _send_positions(self, shape: om.MDagPath, baked: DeformedMesh, frame: int) -> None:
        if not baked.is_followed:
            return
        if why_empty(shape):
            baked.add(frame, [])
            return
        mesh = om.MFnMesh(shape)
        positions = self._units.points(mesh.getPoints(om.MSpace.kObject))
        baked.add(frame, positions, (mesh.numPolygons, mesh.numFaceVertices))
