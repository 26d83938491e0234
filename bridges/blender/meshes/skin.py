"""Turns Armature modifiers and vertex groups into a skin."""

from array import array
from typing import Any, Dict, List, NamedTuple, Tuple

from ..arrays import by_columns
from ..changes import Changes
from ..nodes.node import Node

# Blender leaves a vertex where it is when its weights add up to no more than this.
_LEAST_TOTAL_WEIGHT = 0.0001


class Joint(NamedTuple):
    """A vertex group and the bone that moves it."""

    group: int
    bone: Node


def armature_modifiers(source: Any) -> List[Any]:
    return [each for each in source.modifiers if each.type == "ARMATURE" and each.show_viewport and each.object]


def armatures_of(source: Any) -> List[Any]:
    """The armatures that deform an object through its vertex groups, each once."""
    if source.type != "MESH":
        return []
    found = [modifier.object for modifier in armature_modifiers(source) if modifier.use_vertex_groups]
    if _is_deformed_by_parent(source):
        found.insert(0, source.parent)
    return list(dict.fromkeys(found))


def _is_deformed_by_parent(source: Any) -> bool:
    """Old files have this in place of a modifier."""
    return source.parent_type == "ARMATURE" and source.parent is not None and source.parent.type == "ARMATURE"


def joints_of(node: Node, evaluated: Any) -> List[Joint]:
    armatures = [node.related[each] for each in armatures_of(node.source) if each in node.related]
    return [
        Joint(group.index, armature.bones[group.name])
        for armature in armatures
        for group in evaluated.vertex_groups
        if group.name in armature.bones and armature.bones[group.name].pose_bone.bone.use_deform
    ]


def undeform(source: Any, changes: Changes) -> None:
    """Leaves the other modifiers on, so that mirrored and subdivided vertices get their weights from Blender."""
    for modifier in armature_modifiers(source):
        changes.set(modifier, "show_viewport", False)
    if _is_deformed_by_parent(source):
        changes.set(source.parent.data, "pose_position", "REST")


def skin_fields(node: Node, joints: List[Joint]) -> Dict[str, Any]:
    """Blender keeps no bind matrices: it binds the mesh, wherever it now stands, to the armature's rest pose."""
    inverse_binds: List[float] = []
    for _, bone in joints:
        rest = bone.source.matrix_world @ bone.pose_bone.bone.matrix_local
        inverse_binds += by_columns(rest.inverted_safe() @ node.source.matrix_world)
    return {"bones": [joint.bone.index for joint in joints], "inverseBinds": inverse_binds}


def read_influences(mesh: Any, joints: List[Joint]) -> Dict[str, Any]:
    places: Dict[int, Tuple[int, ...]] = {}
    for place, joint in enumerate(joints):
        places[joint.group] = (*places.get(joint.group, ()), place)
    counts, bones, weights = array("I"), array("I"), array("f")
    for vertex in mesh.vertices:
        start, total = len(bones), 0.0
        for member in vertex.groups:
            weight = member.weight
            if weight > 0:
                for place in places.get(member.group, ()):
                    bones.append(place)
                    weights.append(weight)
                    total += weight
        if total <= _LEAST_TOTAL_WEIGHT:
            del bones[start:], weights[start:]
        counts.append(len(bones) - start)
    return {"counts": counts, "bones": bones, "weights": weights}
