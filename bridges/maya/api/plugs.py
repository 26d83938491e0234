"""Reads attributes that a node may lack. Values are in Maya's internal units: centimetres and radians."""

from __future__ import annotations

from typing import List, Optional

from ..host import om


def find_plug(node: om.MObject, name: Optional[str]) -> Optional[om.MPlug]:
    """`None` only for an attribute that the node lacks. A node that cannot be read raises."""
    holder = om.MFnDependencyNode(node)
    return holder.findPlug(name, False) if name and holder.hasAttribute(name) else None


def number(node: om.MObject, name: Optional[str], default: float) -> float:
    plug = find_plug(node, name)
    return default if plug is None else plug.asDouble()


def choice(node: om.MObject, name: str, default: int) -> int:
    """An enumeration or a switch."""
    plug = find_plug(node, name)
    return default if plug is None else plug.asInt()


def is_driven(node: om.MObject, *names: str) -> bool:
    return any(source_of(find_plug(node, name)) is not None for name in names)


def numbers(node: om.MObject, name: Optional[str]) -> List[float]:
    """The components of a colour or pair, or the one value of a plain number. Empty if there is no such attribute."""
    plug = find_plug(node, name)
    return [] if plug is None else [part.asDouble() for part in _children(plug) or [plug]]


def matrix_of(plug: om.MPlug) -> om.MMatrix:
    """A matrix attribute that was never set holds no data, and counts as the identity."""
    try:
        data = plug.asMObject()
    except RuntimeError:
        return om.MMatrix()
    return om.MMatrix() if data.isNull() else om.MMatrix(om.MFnMatrixData(data).matrix())


def feed_of(plug: Optional[om.MPlug]) -> Optional[om.MPlug]:
    """The plug that drives a plug, or else one of its components."""
    for part in [] if plug is None else [plug, *_children(plug)]:
        if part.isDestination:
            return part.source()
    return None


def source_of(plug: Optional[om.MPlug]) -> Optional[om.MObject]:
    feed = feed_of(plug)
    return None if feed is None else feed.node()


def attribute_of(plug: om.MPlug) -> str:
    """As in `outAlpha` or `input[0].inputGeometry`."""
    return plug.partialName(useLongNames=True)


def name_of(node: om.MObject) -> str:
    return om.MFnDependencyNode(node).name()


def type_of(node: om.MObject) -> str:
    return om.MFnDependencyNode(node).typeName


def _children(plug: om.MPlug) -> List[om.MPlug]:
    return [plug.child(index) for index in range(plug.numChildren())] if plug.isCompound else []
