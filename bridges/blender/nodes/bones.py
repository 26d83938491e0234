"""Gives each bone of an armature a node, and on request the shape that Blender draws it with."""

from typing import List

from ...common import SceneWriter
from ..arrays import by_columns
from ..host import mathutils
from .node import Node

# A bone of length 1 along +Y: its head, four shoulders and its tail.
_OCTAHEDRON = {
    "name": "Bone",
    "positions": [0, 0, 0, 0.1, 0.1, 0.1, 0.1, 0.1, -0.1, -0.1, 0.1, -0.1, -0.1, 0.1, 0.1, 0, 1, 0],
    "corners": [0, 2, 1, 0, 3, 2, 0, 4, 3, 0, 1, 4, 5, 1, 2, 5, 2, 3, 5, 3, 4, 5, 4, 1],
    "uvSets": [],
}


def add_bones(armature: Node) -> List[Node]:
    """Bones that deform nothing are kept too: objects hang from them, and games look for them by name."""
    for pose_bone in armature.source.pose.bones:
        bone = armature.bones[pose_bone.name] = Node(armature.source, armature.whole)
        bone.name, bone.pose_bone, bone.fields = pose_bone.name, pose_bone, {"bone": True}
    for bone in armature.bones.values():
        bone.parent = armature.bones[bone.pose_bone.parent.name] if bone.pose_bone.parent else armature
    return list(armature.bones.values())


def send_bone_shapes(nodes: List[Node], writer: SceneWriter) -> None:
    bones = [node for node in nodes if node.pose_bone and node.whole]
    if bones:
        mesh = writer.mesh(_OCTAHEDRON)
        for bone in bones:
            bone.fields.update(mesh=mesh, meshOffset=by_columns(mathutils.Matrix.Scale(bone.pose_bone.bone.length, 4)))
