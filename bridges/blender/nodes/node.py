"""What becomes one node of the POD: an object, an instance of one, or a bone."""

from typing import Any, Dict, NamedTuple, Optional, Tuple

from ...common import Track


class InstanceKey(NamedTuple):
    """Finds an instance again at another frame."""

    instancer: Any
    path: Tuple[int, ...]
    source: Any


class Node:
    def __init__(self, source: Any, whole: bool = True, instance: Optional[InstanceKey] = None) -> None:
        self.source = source
        """The object as the user knows it, not its evaluated copy. For a bone, the armature."""
        self.whole = whole
        """When false, the node is there only because another needs it, and has no mesh, camera or light."""
        self.instance = instance
        self.mesh_instance: Optional[InstanceKey] = None
        """The instance that has this node's mesh. Blender gives a curve, a text or a metaball one for its surface."""
        self.name: str = source.name
        self.index = -1
        self.parent: Optional[Node] = None
        self.pose_bone: Any = None
        self.bones: Dict[str, Node] = {}
        self.related: Dict[Any, Node] = {}
        """The nodes of the objects that this one can refer to: the scene's, or those of the same instance."""
        self.skin_left_out = False
        self.world = Track()
        self.fov = Track()
        self.fields: Dict[str, Any] = {}

    def part(self, bone_name: str) -> "Node":
        """The bone of this name, or else the object itself."""
        return self.bones.get(bone_name, self)

    def to_fields(self) -> Dict[str, Any]:
        parent = self.parent.index if self.parent else -1
        fields = {"name": self.name, "parent": parent, "world": self.world.values, **self.fields}
        if fields.get("camera"):
            fields["camera"]["fov"] = self.fov.values
        return fields
