"""Reads a mesh's UV sets and colours, none of which need be complete."""

from __future__ import annotations

from array import array
from itertools import chain, islice, repeat
from operator import attrgetter
from typing import Any, Dict, List, Optional, Sequence, Set

from ...common import SceneWriter
from ..api.degrade import degrading
from ..api.plugs import name_of
from ..host import om

CornerData = Dict[str, Any]

_WHITE = array("f", [1.0, 1.0, 1.0, 1.0])


class UvSets:
    """An empty set in front of a used one is kept, as zeros, so that the later one keeps its channel."""

    def __init__(self, mesh: om.MFnMesh, name: str, writer: SceneWriter) -> None:
        self._mesh = mesh
        self._name = name
        self._writer = writer
        self._counts: Dict[str, int] = dict.fromkeys(mesh.getUVSetNames(), 0)
        for uv_set in self._counts:
            # Maya can list a set that it then does not know.
            with degrading(writer, name, f"its UV set {uv_set}", "it counts as empty"):
                self._counts[uv_set] = mesh.numUVs(uv_set)
        self.names = list(self._counts)
        while self.names and self._counts[self.names[-1]] == 0:
            self.names.pop()

    def read(self, face_sizes: Sequence[int], linked_textures: Set[str]) -> Dict[str, Any]:
        """The sets that the plan asks for, and any later one that a texture is linked to."""
        wanted = self._writer.plan.uv_sets
        if len(self.names) > wanted:
            self._writer.left_out("uvSets")
        links = self._links(linked_textures) if wanted and linked_textures and len(self.names) > 1 else {}
        used = {*range(wanted), *links.values()}
        sets = []
        for place, uv_set in enumerate(self.names[: max(used, default=-1) + 1]):
            sets.append({"size": 2, "values": [0.0, 0.0], "indices": array("I", [0]) * sum(face_sizes)})
            if place in used:
                with degrading(self._writer, self._name, f"its UV set {uv_set}", "every corner gets 0, 0"):
                    sets[place] = self._read_set(uv_set, face_sizes)
        return {"uvSets": sets, "uvNames": [{"name": name, "set": place} for name, place in links.items()] or None}

    def _links(self, textures: Set[str]) -> Dict[str, int]:
        links: Dict[str, int] = {}
        with degrading(self._writer, self._name, "its UV links", f"its textures use {self.names[0]}"):
            for place, uv_set in enumerate(self.names):
                nodes = self._mesh.getAssociatedUVSetTextures(uv_set)
                links.update((name, place) for name in map(name_of, nodes) if name in textures)
            for texture in sorted(textures - set(links)):
                problem = f"Maya does not say which of its UV sets {texture} is linked to, so {self.names[0]} is used."
                self._writer.warn("approximated", f"{problem} Link it in the UV Linking editor.", self._name)
        return links

    def _read_set(self, uv_set: str, face_sizes: Sequence[int]) -> CornerData:
        us, vs, mapped_sizes, ids = [], [], [0] * len(face_sizes), []
        if self._counts[uv_set]:
            (us, vs), (mapped_sizes, ids) = self._mesh.getUVs(uv_set), self._mesh.getAssignedUVs(uv_set)
        values = array("f", [0.0]) * (2 * len(us))
        values[0::2], values[1::2] = array("f", us), array("f", vs)
        if len(ids) == sum(face_sizes):
            return {"size": 2, "values": values, "indices": array("I", ids)}
        unmapped = sum(1 for size in mapped_sizes if size == 0)
        text = f"{unmapped:,} of {len(face_sizes):,} faces have no UVs in {uv_set}, and get 0, 0."
        self._writer.warn("repaired", text, self._name)
        values.extend([0.0, 0.0])
        left = iter(ids)
        faces = (islice(left, size) if got else repeat(len(us), size) for size, got in zip(face_sizes, mapped_sizes))
        return {"size": 2, "values": values, "indices": array("I", chain.from_iterable(faces))}


def read_colours(mesh: om.MFnMesh, face_sizes: Sequence[int], name: str, writer: SceneWriter) -> Optional[CornerData]:
    """The current colour set, or the first that has colours. A corner that was never painted is white."""
    painted = [colour_set for colour_set in mesh.getColorSetNames() if mesh.numColors(colour_set) > 0]
    if not painted:
        return None
    if not writer.plan.colours:
        writer.left_out("colours")
        return None
    current = mesh.currentColorSetName()
    chosen = current if current in painted else painted[0]
    if len(painted) > 1:
        writer.warn("unsupported", f"POD holds one colour set, so only {chosen} is exported.", name)
    colours = mesh.getFaceVertexColors(chosen, om.MColor(tuple(_WHITE)))
    values = array("f", chain.from_iterable(map(attrgetter("r", "g", "b", "a"), colours)))
    with degrading(writer, name, f"which corners of {chosen} are painted", "some unpainted ones may be black"):
        for corner in _unpainted_black_corners(mesh, chosen, face_sizes, values):
            values[4 * corner : 4 * corner + 4] = _WHITE
    return {"size": 4, "values": values}


def _unpainted_black_corners(
    mesh: om.MFnMesh, colour_set: str, face_sizes: Sequence[int], values: Sequence[float]
) -> List[int]:
    """Where a vertex is painted on some faces only, Maya gives black on the others, whatever default it is given."""
    places = ((face, corner) for face, size in enumerate(face_sizes) for corner in range(size))
    return [
        index
        for index, (place, red, green, blue) in enumerate(zip(places, values[0::4], values[1::4], values[2::4]))
        if not (red or green or blue) and mesh.getColorIndex(*place, colour_set) < 0
    ]
