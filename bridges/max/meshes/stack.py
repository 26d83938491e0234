"""What a node's modifier stack means for an export."""

from contextlib import contextmanager
from typing import Any, Iterator, List, Optional, Sequence

from ..host.runtime import is_a, is_one_of, max_array, rt

# Primitives, and most modifiers on them, have only smoothing groups.
_NORMAL_HOLDERS = ("Editable_mesh", "Editable_Poly", "PolyMeshObject", "XRefObject", "AlembicObject")
_NORMAL_MODIFIERS = ("Edit_Normals", "Weighted_Normals", "Edit_Poly", "Edit_Mesh", "Chamfer")


class Stack:
    def __init__(self, host: Any) -> None:
        self._host = host
        # From the top down.
        self.active: List[Any] = [each for each in host.modifiers if each.enabled and each.enabledInViews]
        self._classes = [rt.classOf(each) for each in self.active]

    def place_of(self, class_name: str) -> Optional[int]:
        return next((place for place, each in enumerate(self._classes) if is_one_of(each, class_name)), None)

    def has_bones(self) -> bool:
        return any(is_one_of(each, "Skin", "Physique") for each in self._classes)

    def needs_snapshot(self) -> bool:
        is_warped = any(is_one_of(rt.superClassOf(each), "SpacewarpModifier") for each in self.active)
        return is_warped or is_one_of(rt.superClassOf(self._host), "shape")

    def may_have_explicit_normals(self) -> bool:
        is_edited = any(is_one_of(each, *_NORMAL_MODIFIERS) for each in self._classes)
        return is_edited or is_a(self._host.baseObject, *_NORMAL_HOLDERS)


@contextmanager
def switched_off(modifiers: Sequence[Any]) -> Iterator[None]:
    """They must all be on."""
    if not modifiers:
        yield
        return
    stack = max_array(modifiers)
    try:
        rt.geopod_enableModifiers(stack, False)
        yield
    finally:
        rt.geopod_enableModifiers(stack, True)
