"""Reads the attributes that a user added to a node."""

from typing import Any, Dict

from ...common import SceneWriter
from ..api.degrade import degrading
from ..host import cmds

# What skinning and the FBX plug-in add for themselves.
_NOT_THE_USERS = {"lockInfluenceWeights", "filmboxTypeID", "currentUVSet"}


def extra_attributes(node: str, writer: SceneWriter) -> Dict[str, Any]:
    values: Dict[str, Any] = {}
    for name in cmds.listAttr(node, userDefined=True) or []:
        # The parts of a vector are listed too, and those of an array of compounds as `array.part`.
        if name in _NOT_THE_USERS or "." in name:
            continue
        with degrading(writer, node, f"the attribute {name}", "it is not in the user data", "user-data"):
            plug = f"{node}.{name}"
            if not cmds.attributeQuery(name, node=node, listParent=True) and cmds.getAttr(plug, type=True) != "message":
                values[name] = _unwrapped(cmds.getAttr(plug))
    return values


def _unwrapped(value: Any) -> Any:
    """A vector comes as a list of one tuple."""
    return value[0] if isinstance(value, list) and len(value) == 1 and isinstance(value[0], tuple) else value
