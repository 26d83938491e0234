"""Plays one clip at a time, each from the rest pose, and puts the user's own animation back."""

from typing import Any, Dict, List, Optional, Tuple

from ...common import Clip
from ..changes import Changes
from ..curves import VISIBILITY_PATHS
from .actions import Part, resolves
from .strips import empty_strips
from .values import restore_values, value_at

_BONE_REST = {
    "location": (0.0, 0.0, 0.0),
    "rotation_quaternion": (1.0, 0.0, 0.0, 0.0),
    "rotation_euler": (0.0, 0.0, 0.0),
    "rotation_axis_angle": (0.0, 0.0, 1.0, 0.0),
    "scale": (1.0, 1.0, 1.0),
}


class Player:
    """
    Whatever any clip animates is at rest in the clips that do not: a bone in its rest pose, a shape key at 0, and
    anything else as it stood when the player was made. `changes` ends its hold on the scene.
    """

    def __init__(self, clips: List[Clip], changes: Changes) -> None:
        parts: List[Part] = [part for clip in clips for part in clip.source]
        keyed: Dict[Tuple[Any, str], List[int]] = {}
        for part in parts:
            for curve in part.curves():
                if curve.data_path in VISIBILITY_PATHS:
                    changes.set(curve, "mute", True)
                else:
                    keyed.setdefault((part.owner, curve.data_path), []).append(curve.array_index)
        before = [(owner, path, value_at(owner, path)) for owner, path in keyed if resolves(owner, path)]
        self._rest = [(owner, path, _at_rest(path, value, keyed[owner, path])) for owner, path, value in before]
        self._owners = list(dict.fromkeys(part.owner for part in parts))
        self._playing: Optional[Clip] = None
        changes.callback(restore_values, before)
        for owner in self._owners:
            _take_over(owner, changes)

    def speed_up(self, changes: Changes) -> None:
        """Until `changes` ends, nothing can read the actions of the owners' strips."""
        for owner in self._owners:
            empty_strips(owner, changes)

    def play(self, clip: Clip) -> None:
        """A clip with no parts is the rest pose. Blender evaluates it at the next change of frame."""
        if clip is self._playing:
            return
        self._playing = clip
        parts = {part.owner: part for part in clip.source}
        for owner in self._owners:
            part = parts.get(owner)
            _assign(owner.animation_data, part.action if part else None, part.slot if part else None)
        restore_values(self._rest)


def _at_rest(path: str, value: Any, keyed_items: List[int]) -> Any:
    holder, _, name = path.rpartition(".")
    if holder.startswith("key_blocks[") and name == "value":
        return 0.0
    if holder.startswith("pose.bones[") and holder.endswith('"]') and name in _BONE_REST:
        return tuple(rest if item in keyed_items else value[item] for item, rest in enumerate(_BONE_REST[name]))
    return value


def _take_over(owner: Any, changes: Changes) -> None:
    """With the NLA off, Blender plays the active action alone, at full strength."""
    if owner.animation_data is None:
        owner.animation_data_create()
        changes.callback(owner.animation_data_clear)
    animation: Any = owner.animation_data
    # While a strip is being tweaked, the action cannot be changed.
    changes.set(animation, "use_tweak_mode", False)
    if hasattr(animation, "last_slot_identifier"):
        changes.callback(_remember_slot, animation, animation.last_slot_identifier)
    changes.callback(_assign, animation, animation.action, getattr(animation, "action_slot", None))
    changes.set(animation, "use_nla", False)
    changes.set(animation, "action_influence", 1.0)
    changes.set(animation, "action_blend_type", "REPLACE")
    changes.set(animation, "action_extrapolation", "HOLD")
    if getattr(owner, "pose", None):
        changes.set(owner.data, "pose_position", "POSE")


def _assign(animation: Any, action: Any, slot: Any) -> None:
    if animation.action != action:
        animation.action = action
    if action and getattr(animation, "action_slot", None) != slot:
        animation.action_slot = slot


def _remember_slot(animation: Any, identifier: str) -> None:
    """Blender chooses the next action's slot by it."""
    if animation.last_slot_identifier != identifier:
        animation.last_slot_identifier = identifier
