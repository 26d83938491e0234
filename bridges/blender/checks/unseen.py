"""Warns of deformation that probes cannot see, or may miss."""

from typing import Set

from ...common import SceneWriter
from ...common.wording import BAKE_IT, cure
from ..animation.timeline import Motion
from ..arrays import read_array
from ..curves import keyed_and_driven_curves
from ..nodes.node import Node
from .suspects import has_keys, moves_vertices

_MOST_NAMES = 3


def warn_of_idle_shape_keys(node: Node, moved: Set[str], writer: SceneWriter) -> None:
    """Such keys are usually meant for a game to drive, and no frame shows them."""
    shape_keys = node.source.data.shape_keys if node.source.type == "MESH" else None
    if not shape_keys or not shape_keys.use_relative:
        return
    animated = {curve.data_path for curve in keyed_and_driven_curves(shape_keys)}
    idle = [
        f'"{block.name}"'
        for block in shape_keys.key_blocks[1:]
        if not (block.mute or block.value or block.name in moved or block.path_from_id("value") in animated)
        and read_array(block.data, "co", "f", 3) != read_array(block.relative_key.data, "co", "f", 3)
    ]
    if idle:
        more = f" and {len(idle) - _MOST_NAMES} more" if len(idle) > _MOST_NAMES else ""
        text = (
            f"POD has no shape keys, so those that are never used were left out: {', '.join(idle[:_MOST_NAMES])}{more}."
        )
        writer.warn("unsupported", f"{text} Mute them, or animate them and {cure('set bBakeDeformers=1')}.", node.name)


def warn_of_keyed_modifiers(node: Node, motion: Motion, writer: SceneWriter) -> None:
    """A skin is evaluated at only a few frames, and a brief change can fall between them."""
    if "skin" not in node.fields or writer.plan.deformers:
        return
    for modifier in filter(moves_vertices, node.source.modifiers):
        lattice = modifier.object.data if modifier.type == "LATTICE" and modifier.object else None
        if has_keys(node.source, modifier) or (lattice and lattice.shape_keys in motion.changing):
            text = f'POD cannot animate its modifier "{modifier.name}". {BAKE_IT}'
            writer.warn("unsupported", text, node.name)
