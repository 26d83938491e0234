"""Meshes that deform beyond one linear skin: their vertices at each frame when baking, and otherwise a warning."""

from typing import Dict, List, Mapping, Tuple

from ...common import Deformers, SceneWriter
from ...common.wording import BAKE_IT, cure
from ..host.runtime import rt
from ..host.transfer import Transfer, as_floats
from ..nodes.survey import Node
from ..nodes.timeline import Timeline
from .mesh_reader import Geometry
from .stack import switched_off

# The nodes that share a mesh, and what they share.
Group = Tuple[List[Node], Geometry]


def groups_of(nodes: Mapping[int, Node], geometries: Mapping[int, Geometry]) -> List[Group]:
    groups: Dict[int, Group] = {}
    for handle, geometry in geometries.items():
        groups.setdefault(geometry.mesh.number, ([], geometry))[0].append(nodes[handle])
    return [group for group in groups.values() if group[1].mesh.slots]


def warn_from_stack(node: Node, geometry: Geometry, timeline: Timeline, writer: SceneWriter) -> None:
    """Probes see a few frames, and would miss a blink."""
    moving = [deformer.words for deformer in geometry.deformers if deformer.is_moving]
    has_frames = timeline.reel.frame_count > 1
    if moving and has_frames and not writer.plan.animation:
        writer.left_out("animation")
    elif moving and has_frames and not writer.plan.deformers:
        writer.warn(
            "unsupported", f"a POD cannot hold the motion that comes from {' and '.join(moving)}. {BAKE_IT}", node.name
        )
    elif geometry.stack.place_of("Physique") is not None and not writer.plan.deformers:
        writer.warn("unsupported", "Physique cannot be exported as a skin. Replace it with a Skin modifier.", node.name)
    if geometry.stack.has_idle_morpher():
        text = "its Morpher has no keys, so the mesh keeps the shape that it has now, and the targets were left out."
        writer.warn("unsupported", f"{text} Key the channels to use, and {cure('set bBakeDeformers=1')}.", node.name)
    if has_frames and writer.plan.animation and writer.plan.uv_sets and geometry.stack.has_moving_uvs():
        text = "a POD cannot hold animated UVs, so those of the first frame were kept. Move them in the game's shader."
        writer.warn("unsupported", text, node.name)


def send_deformed(
    groups: List[Group], numbers: Mapping[int, int], timeline: Timeline, writer: SceneWriter, transfer: Transfer
) -> None:
    deformers = Deformers(writer, timeline.reel.frame_count)
    watched = [
        (
            nodes[0],
            geometry,
            deformers.watch([numbers[each.handle] for each in nodes], nodes[0].name, geometry.mesh.vertex_count),
        )
        for nodes, geometry in groups
        if geometry.deformers
    ]
    for done, (node, geometry, mesh) in enumerate(watched):
        stack = geometry.stack
        request = ("I", rt.geopod_writeShape, node.host, node.is_shape, stack.is_warped)
        with switched_off(geometry.left_off):
            for frame, host_frame in timeline.host_frame_of.items():
                share = (done + frame / timeline.reel.frame_count) / len(watched)
                writer.progress(0.4 + 0.3 * share, "Sampling deformers")
                (words,) = transfer.fetch((*request, host_frame))
                mesh.add(frame, as_floats(words[1:]), words[0])
                if not mesh.is_followed:
                    break
