"""Finds the scene's nodes. Each is known by its full path, since names repeat and instances share a node."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Dict, List, Optional

from ...common import SceneWriter
from ..api.degrade import degrading
from ..api.plugs import type_of
from ..host import cmds, om
from .light import light_type

# Shapes that would be seen in a render, but of which POD can hold nothing.
_UNSUPPORTED_SHAPES = {
    *("nurbsSurface", "subdiv", "gpuCache", "mayaUsdProxyShape", "stroke", "pfxHair", "nParticle", "fluidShape"),
    *("aiAreaLight", "aiSkyDomeLight", "aiPhotometricLight", "aiMeshLight", "aiStandIn", "aiVolume"),
}
# The API also shows the viewport's own nodes, at the top of the scene.
_VIEWPORT_NODES = ("groundPlane_transform", "Manipulator1", "CubeCompass", "ViewCompass")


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


def find_nodes(writer: Optional[SceneWriter] = None) -> Dict[str, Node]:
    """By key, parents before their children."""
    nodes: Dict[str, Node] = {}
    walker = om.MItDag()
    while not walker.isDone():
        _add(nodes, walker.getPath(), writer)
        walker.next()
    return nodes


def _add(nodes: Dict[str, Node], path: om.MDagPath, writer: Optional[SceneWriter]) -> None:
    key = path.fullPathName()
    parent = key.rpartition("|")[0] or None
    # The world has no name.
    if not key or (parent and parent not in nodes):
        return
    # `hasFn` of a path answers for the shape below a transform too, so ask the node.
    item = path.node()
    if item.hasFn(om.MFn.kManipulator3D):
        return
    if item.hasFn(om.MFn.kTransform):
        is_machinery = item.hasFn(om.MFn.kConstraint) or item.hasFn(om.MFn.kIkEffector)
        is_helper = is_machinery or key.split("|")[1] in _VIEWPORT_NODES
        nodes[key] = Node(key, parent, path, item.hasFn(om.MFn.kJoint), is_helper)
        if type_of(item) == "instancer":
            nodes[key].shape, nodes[key].kind = path, "unsupported"
        return
    if parent:
        with degrading(writer, nodes[parent].name, "its shape", "only its place is exported"):
            _add_shape(nodes, nodes[parent], path)


def _add_shape(nodes: Dict[str, Node], holder: Node, shape: om.MDagPath) -> None:
    key, kind = shape.fullPathName(), _kind_of(shape.node())
    if not kind or om.MFnDagNode(shape).isIntermediateObject:
        return
    is_startup_camera = kind == "camera" and bool(cmds.camera(key, query=True, startupCamera=True))
    if holder.kind or holder.is_bone:
        holder = nodes[key] = Node(key, holder.key, shape)
    holder.shape, holder.kind, holder.is_helper = shape, kind, is_startup_camera


def _kind_of(shape: om.MObject) -> Optional[str]:
    if shape.hasFn(om.MFn.kMesh):
        return "mesh"
    if shape.hasFn(om.MFn.kCamera):
        return "camera"
    if light_type(shape):
        return "light"
    # Renderers' own lights are locators, as are many rig controls, so only their classification tells.
    is_foreign_light = shape.hasFn(om.MFn.kPluginLocatorNode) and any(
        each.split("/")[0] == "light" for each in om.MFnDependencyNode.classification(type_of(shape)).split(":")
    )
    is_seen = is_foreign_light or shape.hasFn(om.MFn.kPluginShape) or type_of(shape) in _UNSUPPORTED_SHAPES
    return "unsupported" if is_seen else None


def selected_keys(nodes: Dict[str, Node], writer: SceneWriter) -> List[str]:
    """A selected shape or component stands for its node. Shaders and the like are passed over."""
    selection = om.MGlobal.getActiveSelectionList()
    keys = []
    for index in range(selection.length()):
        with degrading(writer, "The selection", f"its item {index + 1}", "that is left out"):
            if selection.getDependNode(index).hasFn(om.MFn.kDagNode):
                key = selection.getDagPath(index).fullPathName()
                keys.append(key if key in nodes else key.rpartition("|")[0])
    return [key for key in keys if key in nodes]
