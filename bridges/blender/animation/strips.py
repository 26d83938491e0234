"""
Takes the actions out of a rig's NLA strips for a while.

At each change of action, Blender relates every curve of every strip anew, even with the NLA off. So a rig with all its
clips stashed would take time in the square of their number.
"""

from typing import Any, Optional

from ..changes import Changes
from ..curves import each_strip


def empty_strips(owner: Any, changes: Changes) -> None:
    """The owner's NLA must be off. Strips are left alone wherever Blender might not take their actions back."""
    if not getattr(owner, "pose", None) or owner.library or owner.override_library:
        return
    for track in owner.animation_data.nla_tracks:
        for strip in each_strip(track.strips):
            action = strip.action
            if action and (hasattr(action, "slots") or action.id_root == "OBJECT"):
                slot, last_slot = getattr(strip, "action_slot", None), getattr(strip, "last_slot_identifier", None)
                changes.callback(_refill, strip, action, slot, last_slot)
                strip.action = None


def _refill(strip: Any, action: Any, slot: Any, last_slot: Optional[str]) -> None:
    strip.action = action
    if getattr(strip, "action_slot", None) != slot:
        strip.action_slot = slot
    if getattr(strip, "last_slot_identifier", None) != last_slot:
        strip.last_slot_identifier = last_slot
