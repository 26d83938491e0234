"""Finds the mesh that Blender evaluated for a node."""

from typing import Any, Iterator, List, NamedTuple

from ..nodes.instances import each_instance
from ..nodes.node import Node


class Surface(NamedTuple):
    node: Node
    evaluated: Any
    """A mesh object."""
    world: Any


def each_surface(nodes: List[Node], depsgraph: Any) -> Iterator[Surface]:
    """Of those nodes that have a mesh now. Each is valid only until the next is taken."""
    for node in nodes:
        if node.source.type == "MESH" and node.instance is None:
            evaluated = node.source.evaluated_get(depsgraph)
            if _shows_itself(evaluated):
                yield Surface(node, evaluated, evaluated.matrix_world)
    instanced = {node.mesh_instance: node for node in nodes if node.mesh_instance}
    if instanced:
        for key, instance in each_instance(depsgraph):
            if key in instanced and instance.object.type == "MESH":
                yield Surface(instanced[key], instance.object, instance.matrix_world)


def _shows_itself(evaluated: Any) -> bool:
    return evaluated.show_instancer_for_viewport or not (evaluated.is_instancer or evaluated.particle_systems)
