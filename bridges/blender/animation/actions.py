"""Finds the scene's clips: each action, and the data-blocks that it is meant for."""

import math
from typing import Any, Dict, Iterable, Iterator, List, NamedTuple, Optional, Set, Tuple

from ...common import Clip
from ..curves import action_curves, animatable_blocks, each_strip, keyed_curves
from ..host import bpy

# Keys that were imported at another rate lie a hair off their frames.
_ON_FRAME = 0.01
# Such a path says whose action it is, which a plain `location` does not.
_NAMED_PARTS = ("pose.bones[", "key_blocks[")


class Part(NamedTuple):
    """An action as one data-block plays it. Before Blender 4.4 there are no slots."""

    owner: Any
    action: Any
    slot: Any

    def curves(self) -> List[Any]:
        return action_curves(self.action, self.slot)


class Actions:
    """The `source` of each clip is a list of parts."""

    def __init__(self, owners: List[Any]) -> None:
        self.clips: List[Clip] = []
        self.homeless: List[str] = []
        """Actions that the user keeps, but that no object of the scene is known to play."""
        self._owners = {owner: place for place, owner in enumerate(owners)}
        self._users: Dict[Tuple[Any, Any], Set[Any]] = {}
        self._in_constraints: Set[Any] = set()
        if not owners:
            return
        self._note_users()
        for action in bpy.data.actions:
            self._add(action)

    def _note_users(self) -> None:
        for block in animatable_blocks():
            for part in assigned_parts(block):
                self._users.setdefault((part.action, part.slot), set()).add(block)
        for source in bpy.data.objects:
            for holder in (source, *(source.pose.bones if source.pose else ())):
                self._in_constraints.update(each.action for each in holder.constraints if each.type == "ACTION")

    def _add(self, action: Any) -> None:
        # An owner plays one slot at a time, so two slots that are both its own are two clips.
        casts: List[List[Part]] = []
        slots_seen: Dict[Any, int] = {}
        for slot in getattr(action, "slots", (None,)):
            for owner in self._owners_of(action, slot):
                place = slots_seen[owner] = slots_seen.get(owner, -1) + 1
                if place == len(casts):
                    casts.append([])
                casts[place].append(Part(owner, action, slot))
        for cast in casts:
            name = action.name if len(casts) == 1 else f"{action.name}|{cast[0].slot.name_display}"
            first, last = frame_range(action, [curve for part in cast for curve in part.curves()])
            self.clips.append(Clip(name, math.floor(first + _ON_FRAME), math.ceil(last - _ON_FRAME), cast))

    def _owners_of(self, action: Any, slot: Any) -> List[Any]:
        paths = {curve.data_path for curve in action_curves(action, slot)}
        if not paths:
            return []
        if (action, slot) in self._users:
            return sorted(
                (user for user in self._users[action, slot] if user in self._owners), key=self._owners.__getitem__
            )
        if action in self._in_constraints or _is_library_pose(action):
            return []
        kind = slot.target_id_type if slot else action.id_root
        candidates = [owner for owner in self._owners if kind in (_id_type(owner), "UNSPECIFIED", "")]
        named = {path for path in paths if path.startswith(_NAMED_PARTS)}
        # Blender drops an action that nothing keeps when it saves, and a deleted object leaves one behind.
        if not named and not action.use_fake_user:
            return []
        guessed = _fitting(candidates, named, slot) if named else _likeliest(candidates, paths, action, slot)
        if not guessed and action.use_fake_user and kind in ("OBJECT", "KEY"):
            self.homeless.append(action.name)
        return guessed


def assigned_parts(owner: Any) -> Iterator[Part]:
    """Its active action, and those of its NLA strips, among which are the stashed ones."""
    animation = getattr(owner, "animation_data", None)
    if animation:
        strips = (strip for track in animation.nla_tracks for strip in each_strip(track.strips))
        yield from (part_of(owner, user) for user in (animation, *strips) if user.action)


def part_of(owner: Any, user: Any) -> Part:
    """`user` is the owner's animation data, or one of its strips."""
    return Part(owner, user.action, getattr(user, "action_slot", None))


def frame_range(action: Any, curves: Iterable[Any]) -> Tuple[float, float]:
    """The action's manual range, or else from the first key of these curves to the last."""
    if action.use_frame_range:
        return action.frame_start, action.frame_end
    ranges = [curve.range() for curve in curves if len(curve.keyframe_points) or len(curve.sampled_points)]
    return (min(each[0] for each in ranges), max(each[1] for each in ranges)) if ranges else tuple(action.frame_range)


def resolves(owner: Any, path: str) -> bool:
    """A curve outlives the bone or modifier that it animated."""
    try:
        owner.path_resolve(path)
    except ValueError:
        return False
    return True


def _is_library_pose(action: Any) -> bool:
    first, last = action.frame_range
    return action.asset_data is not None and last - first <= 1


def _id_type(owner: Any) -> str:
    kind = owner.bl_rna
    while kind.base.identifier != "ID":
        kind = kind.base
    return kind.identifier.upper()


def _fitting(candidates: List[Any], paths: Set[str], slot: Any) -> List[Any]:
    """Those that have most of the bones or shape keys. Of twins, one that has actions: a metarig has none."""
    holders = [owner for owner in candidates if getattr(owner, "pose", None) or hasattr(owner, "key_blocks")]
    scores = {owner: sum(resolves(owner, path) for path in paths) for owner in holders}
    best = max(scores.values(), default=0)
    fitting = [owner for owner in holders if scores[owner] == best and 2 * best >= len(paths)]
    return _named_by(slot, fitting) or [owner for owner in fitting if any(assigned_parts(owner))] or fitting


def _likeliest(candidates: List[Any], paths: Set[str], action: Any, slot: Any) -> List[Any]:
    """For an action that any object could play: the first rule that singles one out decides."""
    able = [owner for owner in candidates if all(resolves(owner, path) for path in paths)]
    animated = [owner for owner in able if owner.animation_data]
    rules = (
        _named_by(slot, able),
        [owner for owner in able if action.name.startswith(f"{owner.name}Action")],
        animated,
        [owner for owner in animated if paths == {curve.data_path for curve in keyed_curves(owner)}],
        able,
    )
    return next((chosen for chosen in rules if len(chosen) == 1), [])


def _named_by(slot: Optional[Any], owners: List[Any]) -> List[Any]:
    """A slot is named after the data-block for which it was made."""
    return [owner for owner in owners if slot and slot.name_display == owner.name]
