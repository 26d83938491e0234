"""Finds the scene's nodes. Each is known by its full path, since names repeat and instances share a node."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Dict, List, Optional

from ..api.plugs import type_of
from ..host import REFUSALS, cmds, om
from .light import light_type

# Shapes that would be seen in a render, but of which POD can hold nothing.
_UNSUPPORTED_SHAPES = {
    *("nurbsSurface", "subdiv", "gpuCache", "mayaUsdProxyShape", "stroke", "pfxHair", "nParticle", "fluidShape"),
    *("aiAreaLight", "aiSkyDomeLight", "aiPhotometricLight", "aiMeshLight", "aiStandIn", "aiVolume"),
}


@dataclass
class Node:
    """A transform with its first shape, or a further shape by itself."""

    key: str
    parent: Optional[str]
    path: om.MDagPath
    is_bone: bool = False
    # Maya's own machinery, exported only when something else needs it.
    is_helper: bool = False
    shape: Optional[om.MDagPath] = None
    # `mesh`, `camera`, `light` or `unsupported`, when there is a shape.
    kind: Optional[str] = None

    @property
    def name(self) -> str:
        return self.key.rpartition("|")[2]


def find_nodes() -> Dict[str, Node]:
    """By key, parents before their children."""
    nodes: Dict[str, Node] = {}
    walker = om.MItDag()
    while not walker.isDone():
        _add(nodes, walker.getPath())
        walker.next()
    return nodes


def _add(nodes: Dict[str, Node], path: om.MDagPath) -> None:
    key = path.fullPathName()
    parent = key.rpartition("|")[0] or None
    # The API also shows the world, and the viewport's grid and manipulators.
    if key in ("", "|groundPlane_transform") or (parent and parent not in nodes):
        return
    # `hasFn` of a path answers for the shape below a transform too, so ask the node.
    item = path.node()
    if item.hasFn(om.MFn.kManipulator3D):
        return
    if item.hasFn(om.MFn.kTransform):
        is_helper = item.hasFn(om.MFn.kConstraint) or item.hasFn(om.MFn.kIkEffector)
        nodes[key] = Node(key, parent, path, item.hasFn(om.MFn.kJoint), is_helper)
        if type_of(item) == "instancer":
            nodes[key].shape, nodes[key].kind = path, "unsupported"
        return
    kind = _kind_of(item)
    if not kind or not parent or om.MFnDagNode(path).isIntermediateObject:
        return
    holder = nodes[parent]
    if holder.kind or holder.is_bone:
        holder = nodes[key] = Node(key, parent, path)
    holder.shape, holder.kind = path, kind
    holder.is_helper = kind == "camera" and bool(cmds.camera(key, query=True, startupCamera=True))


def _kind_of(shape: om.MObject) -> Optional[str]:
    if shape.hasFn(om.MFn.kMesh):
        return "mesh"
    if shape.hasFn(om.MFn.kCamera):
        return "camera"
    if light_type(shape):
        return "light"
    return "unsupported" if type_of(shape) in _UNSUPPORTED_SHAPES else None


def selected_keys(nodes: Dict[str, Node]) -> List[str]:
    """A selected shape or component stands for its node. Shaders and the like are passed over."""
    selection = om.MGlobal.getActiveSelectionList()
    keys = []
    for index in range(selection.length()):
        try:
            key = selection.getDagPath(index).fullPathName()
        except REFUSALS:
            continue
        keys.append(key if key in nodes else key.rpartition("|")[0])
    return [key for key in keys if key in nodes]
