"""Reads attributes that a node may lack. Values are in Maya's internal units: centimetres and radians."""

from __future__ import annotations

from typing import Iterator, List, Optional

from ..host import REFUSALS, om


def find_plug(node: om.MObject, name: Optional[str]) -> Optional[om.MPlug]:
    try:
        return om.MFnDependencyNode(node).findPlug(name, False) if name else None
    except REFUSALS:
        return None


def number(node: om.MObject, name: Optional[str], default: float) -> float:
    plug = find_plug(node, name)
    return default if plug is None else plug.asDouble()


def choice(node: om.MObject, name: str, default: int) -> int:
    """An enumeration or a switch."""
    plug = find_plug(node, name)
    return default if plug is None else plug.asInt()


def is_driven(node: om.MObject, *names: str) -> bool:
    return any(source_of(find_plug(node, name)) is not None for name in names)


def numbers_of(plug: om.MPlug) -> List[float]:
    """The components of a colour or pair, or the one value of a plain number."""
    return [part.asDouble() for part in _children(plug) or [plug]]


def matrix_of(plug: om.MPlug) -> om.MMatrix:
    """A matrix attribute that was never set holds no data, and counts as the identity."""
    try:
        data = plug.asMObject()
        return om.MMatrix(om.MFnMatrixData(data).matrix())
    except REFUSALS:
        return om.MMatrix()


def source_of(plug: Optional[om.MPlug]) -> Optional[om.MObject]:
    """The node that drives a plug, or else one of its components."""
    for part in [] if plug is None else [plug, *_children(plug)]:
        if part.isDestination:
            return part.source().node()
    return None


def upstream(node: om.MObject, kind: int) -> Iterator[om.MObject]:
    """The nodes of one kind that feed a node, nearest first."""
    walker = om.MItDependencyGraph
    found = walker(node, kind, walker.kUpstream, walker.kBreadthFirst, walker.kNodeLevel)
    while not found.isDone():
        yield found.currentNode()
        found.next()


def mesh_history(shape: om.MObject, kind: int) -> Iterator[om.MObject]:
    """From the shape itself, a search would go through its shading groups to all other meshes that use them."""
    entry = find_plug(shape, "inMesh")
    last = shape if entry is None else source_of(entry)
    if last is not None:
        yield from [last] if last.hasFn(kind) else []
        yield from upstream(last, kind)


def name_of(node: om.MObject) -> str:
    return om.MFnDependencyNode(node).name()


def type_of(node: om.MObject) -> str:
    return om.MFnDependencyNode(node).typeName


def _children(plug: om.MPlug) -> List[om.MPlug]:
    return [plug.child(index) for index in range(plug.numChildren())] if plug.isCompound else []
