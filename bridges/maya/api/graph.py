"""Follows the dependency graph upstream."""

from __future__ import annotations

from collections import deque
from typing import Callable, Container, Iterable, Iterator, List, Set

from ..host import om
from .plugs import attribute_of, choice, type_of


def identity_of(node: om.MObject) -> int:
    return om.MObjectHandle(node).hashCode()


def sources_of(node: om.MObject, wanted: Callable[[str], bool] = lambda _attribute: True) -> List[om.MObject]:
    """The nodes that drive a node's wanted attributes. Sets are left out: through them a search meets all members."""
    try:
        plugs = om.MFnDependencyNode(node).getConnections()
    except RuntimeError:
        # In C++ the call fails on a node with no connections. Only a parent can be reached without one.
        if not node.hasFn(om.MFn.kDagNode):
            raise
        return []
    sources = [plug.source().node() for plug in plugs if plug.isDestination and wanted(attribute_of(plug))]
    return [source for source in sources if not source.hasFn(om.MFn.kSet)]


def upstream(
    starts: Iterable[om.MObject],
    step: Callable[[om.MObject], List[om.MObject]] = sources_of,
    known: Container[int] = (),
) -> Iterator[om.MObject]:
    """The starting nodes and all that feeds them, nearest first, without passing the `known` identities."""
    waiting, seen = deque(starts), set()
    while waiting:
        node = waiting.popleft()
        identity = identity_of(node)
        if identity not in seen and identity not in known:
            seen.add(identity)
            yield node
            waiting.extend(step(node))


def shading_network(node: om.MObject) -> Iterator[om.MObject]:
    """A shading node and what feeds it. UV links and controls lead on into the scene, where the search stops."""
    return upstream([node], lambda each: [] if each.hasFn(om.MFn.kDagNode) else sources_of(each))


class Clock:
    """Tells which nodes the time can change, through keys, expressions, caches or a moving parent."""

    def __init__(self) -> None:
        self._still: Set[int] = set()

    def drives(self, nodes: Iterable[om.MObject]) -> bool:
        passed = []
        for node in upstream(nodes, _influences_on, self._still):
            # Driven keys, which are `animCurveU…`, follow their driver and not the time.
            if node.hasFn(om.MFn.kTime) or type_of(node).startswith("animCurveT"):
                return True
            passed.append(identity_of(node))
        self._still.update(passed)
        return False


def _influences_on(node: om.MObject) -> List[om.MObject]:
    # The original of a deformed mesh lies under that mesh's transform, whose motion does not deform it.
    if not node.hasFn(om.MFn.kDagNode) or (node.hasFn(om.MFn.kMesh) and choice(node, "intermediateObject", 0)):
        return sources_of(node)
    placed = om.MFnDagNode(node)
    return [*sources_of(node), *map(placed.parent, range(placed.parentCount()))]
