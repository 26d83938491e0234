"""Decides which nodes the POD has, and links them to their parents."""

from typing import Any, Dict, Iterable, List

from ...common import SceneWriter
from .bones import add_bones
from .cameras import aim_constraint
from .instances import instance_nodes
from .node import Node
from ..meshes.skin import armatures_of


def collect_nodes(chosen: List[Any], depsgraph: Any, writer: SceneWriter) -> List[Node]:
    objects = _object_nodes(chosen)
    nodes = [*objects.values(), *instance_nodes(objects, depsgraph, writer)]
    nodes += [bone for node in nodes if node.source.type == "ARMATURE" for bone in add_bones(node)]
    for index, node in enumerate(nodes):
        node.index = index
        parent = None if node.pose_bone else node.related.get(node.source.parent)
        if parent:
            node.parent = parent.part(node.source.parent_bone) if node.source.parent_type == "BONE" else parent
    return nodes


def _object_nodes(chosen: List[Any]) -> Dict[Any, Node]:
    nodes = {source: Node(source) for source in chosen}
    waiting = list(chosen)
    for source in waiting:
        node = nodes[source]
        node.related = nodes
        for needed in _needs(node):
            if needed is not None and needed not in nodes:
                nodes[needed] = Node(needed, whole=False)
                waiting.append(needed)
    return nodes


def _needs(node: Node) -> Iterable[Any]:
    yield node.source.parent
    if node.whole:
        yield from armatures_of(node.source)
        yield getattr(aim_constraint(node.source), "target", None)
