"""Sends where 3ds Max itself puts some vertices, for the daemon to check the POD against."""

from ...common import SceneWriter, probe_frames, probe_vertices
from ..nodes.animation import frame_count
from .mesh_reader import Geometry
from ..host.runtime import max_array, rt
from .stack import Stack, switched_off
from ..nodes.survey import Node
from ..host.transfer import Transfer, as_floats


def send_probes(
    node: Node, number: int, geometry: Geometry, skinned_meshes: int, writer: SceneWriter, transfer: Transfer
) -> None:
    frames = probe_frames(writer.plan, frame_count())
    stack = Stack(node.host)
    if not frames or not geometry.mesh.slots:
        return
    if geometry.skin is None and stack.has_bones():
        # The user has been told that it keeps one pose.
        frames = frames[:1]
    vertices = probe_vertices(geometry.mesh.vertex_count, bool(stack.active), skinned_meshes)
    with switched_off(geometry.left_off):
        (words,) = transfer.fetch(("I", rt.geopod_writeProbes, node.host, max_array(vertices), max_array(frames)))
    size = 1 + 3 * len(vertices)
    for frame, start in zip(frames, range(0, len(words), size)):
        if words[start] != geometry.mesh.vertex_count:
            text = f"its number of vertices changes by frame {frame}, but a POD holds one mesh for all frames."
            writer.warn("unsupported", text, node.name)
            return
        positions = as_floats(words[start + 1 : start + size])
        writer.probe({"node": number, "frame": frame, "vertices": vertices, "positions": positions})
