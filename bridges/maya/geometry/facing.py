"""A shape's Opposite switch, which freezing a mirrored mesh can set, shows its faces from the other side."""

from __future__ import annotations

from array import array
from operator import neg
from typing import Any, Dict

from ..api.plugs import choice
from ..host import om


def is_opposite(shape: om.MDagPath) -> bool:
    """Maya disregards the switch on a double-sided shape."""
    node = shape.node()
    return bool(choice(node, "opposite", 0)) and not choice(node, "doubleSided", 1)


def turn_inside_out(mesh: Dict[str, Any]) -> None:
    triangles, normals = mesh["triangles"], mesh["normals"]
    triangles[1::3], triangles[2::3] = triangles[2::3], triangles[1::3]
    if normals:
        normals["values"] = array("f", map(neg, normals["values"]))
