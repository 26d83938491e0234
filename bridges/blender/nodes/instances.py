"""Instances of collections, of vertices and faces, of particles and of geometry nodes."""

from collections import Counter
from typing import Any, Dict, Iterator, List, Optional, Set, Tuple

from ...common import SceneWriter
from ...common.wording import frame_named
from .node import InstanceKey, Node

_END_OF_PATH = 2**31 - 1


def each_instance(depsgraph: Any) -> Iterator[Tuple[InstanceKey, Any]]:
    """An instance, and its `object`, are valid only until the next is taken."""
    for instance in depsgraph.object_instances:
        if instance.is_instance:
            # The innermost step comes first.
            path = tuple(step for step in instance.persistent_id[:] if step != _END_OF_PATH)
            yield InstanceKey(instance.parent.original, path, instance.object.original), instance


def may_have_instances(source: Any) -> bool:
    """Cheap to ask, where listing them is not."""
    has_own_mesh = source.type in ("CURVE", "SURFACE", "FONT", "META")
    return has_own_mesh or source.instance_type != "NONE" or len(source.modifiers) > 0


def instance_nodes(objects: Dict[Any, Node], depsgraph: Any, writer: SceneWriter) -> List[Node]:
    nodes: Dict[InstanceKey, Node] = {}
    faceless: Set[str] = set()
    for key, instance in each_instance(depsgraph):
        instancer = objects.get(key.instancer)
        if instancer is None or not instancer.whole:
            continue
        kind = instance.object.type
        owner = _owner_of_mesh(key, instancer, nodes) if kind == "MESH" else None
        if owner:
            owner.mesh_instance = key
        elif kind == "MESH" or (kind == key.source.type and key.source != key.instancer):
            node = nodes[key] = Node(key.source, instance=key)
            node.mesh_instance = key if kind == "MESH" else None
        else:
            faceless.add(instancer.name)
    for name in sorted(faceless):
        writer.warn("unsupported", "its curves, points or volumes are left out. Turn them into a mesh.", name)
    _relate(nodes, objects)
    return list(nodes.values())


def _owner_of_mesh(key: InstanceKey, instancer: Node, nodes: Dict[InstanceKey, Node]) -> Optional[Node]:
    """The curve, text or metaball whose own surface this instance is."""
    if key.source.type == "MESH":
        return None
    if len(key.path) == 1:
        return instancer if key.source == key.instancer else None
    owner = nodes.get(key._replace(path=key.path[1:]))
    return owner if owner and owner.mesh_instance is None else None


def _relate(nodes: Dict[InstanceKey, Node], objects: Dict[Any, Node]) -> None:
    """The objects of one copy of a collection keep their parents, armatures and targets among themselves."""
    empties = {(key.instancer, key.path): node for key, node in nodes.items() if key.source.type == "EMPTY"}
    repeats = Counter(key._replace(path=key.path[1:]) for key in nodes)
    copies: Dict[Tuple[Any, Tuple[int, ...]], Dict[Any, Node]] = {}
    for key, node in nodes.items():
        copy = (key.instancer, key.path[1:])
        node.parent = empties.get(copy) or objects[key.instancer]
        if repeats[key._replace(path=key.path[1:])] == 1:
            node.related = copies.setdefault(copy, {})
            node.related[key.source] = node


class Census:
    """Warns of instances that come or go, as particles do. A POD has the same nodes in every frame."""

    def __init__(self, instancers: Set[Any], depsgraph: Any, writer: SceneWriter) -> None:
        self._instancers = set(filter(may_have_instances, instancers))
        self._depsgraph = depsgraph
        self._writer = writer
        self._first = self._take()

    def compare(self, frame: int) -> None:
        changed = {key.instancer for key in self._take() ^ self._first} & self._instancers
        self._instancers -= changed
        for name in sorted(instancer.name for instancer in changed):
            text = f"by {frame_named(frame)} instances have come or gone, which POD cannot hold."
            self._writer.warn("unsupported", f"{text} Those of {frame_named(0)} are kept.", name)

    def _take(self) -> Set[InstanceKey]:
        instances = each_instance(self._depsgraph) if self._instancers else ()
        return {key for key, _ in instances if key.instancer in self._instancers}
