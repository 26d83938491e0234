"""What a node's modifier stack means for an export. A class that is not listed here is assumed to do anything."""

from contextlib import contextmanager
from typing import Any, Iterator, List, NamedTuple, Optional, Sequence

from ..host.runtime import MaxClass, class_of, family_of, is_animated, max_array, optional, rt
from ..nodes.survey import Node

# These have only smoothing groups, and change only by their own keys.
_PRIMITIVES = (
    *("Box", "Sphere", "GeoSphere", "Cylinder", "Cone", "Tube", "Torus", "Pyramid", "Plane", "Teapot"),
    *("ChamferBox", "ChamferCyl", "Capsule", "BoneGeometry", "Biped_Object"),
)
_EDITABLES = ("Editable_mesh", "Editable_Poly")
# These move no vertex.
_SURFACE_MODIFIERS = (
    *("Uvwmap", "Unwrap_UVW", "UVW_Xform", "Materialmodifier", "VertexPaint", "smooth", "Normalmodifier"),
    *("Mesh_Select", "Poly_Select", "Turn_to_Mesh", "Turn_to_Poly"),
)
_NORMAL_MODIFIERS = ("Edit_Normals", "Weighted_Normals")
# These change only by their own keys. Those of the second list may leave explicit normals.
_SHAPING_MODIFIERS = (
    *("Bend", "Taper", "Twist", "XForm", "Push", "Relax", "Noisemodifier", "Extrude", "Lathe", "Bevel", "Cap_Holes"),
    *("FFD_2x2x2", "FFD_3x3x3", "FFD_4x4x4", "FFDBox", "FFDCyl"),
)
_MODELLING_MODIFIERS = (
    *("Edit_Poly", "Edit_Mesh", "Chamfer", "Shell", "Symmetry", "Mirror", "TurboSmooth", "MeshSmooth", "OpenSubdiv"),
)
# These exist to move vertices over time, and need no keys to do it.
_DRIVEN_MODIFIERS = (
    *("Physique", "Cloth", "Flex", "Point_Cache", "Point_CacheSpacewarpModifier", "Skin_Wrap", "Skin_Morph"),
    "Linked_XForm",
)
_SKIN_SETTINGS = {
    "enableDQ": "Skin's dual quaternions",
    "ignoreBoneScale": "Skin's Ignore Bone Scale",
    "rigid_vertices": "Skin's Rigid Vertices",
}


class Modifier(NamedTuple):
    host: Any
    max_class: MaxClass
    is_warp: bool


class Deformer(NamedTuple):
    """Something that may change the shape over time in a way that a node and a linear skin do not."""

    # Such as `the modifier "Bend"`.
    words: str
    # It is known to move, so the user is told even if no probe lands on a frame at which it shows.
    is_moving: bool = False


class Stack:
    def __init__(self, node: Node) -> None:
        self._node = node
        self._base = node.host.baseObject
        self.base_handle: int = rt.getHandleByAnim(self._base)
        # From the top down.
        self.active = [
            Modifier(each, class_of(each), family_of(each).is_one_of("SpacewarpModifier"))
            for each in node.host.modifiers
            if each.enabled and each.enabledInViews
        ]
        self.is_warped = any(each.is_warp for each in self.active)
        self.needs_snapshot = self.is_warped or node.is_shape

    def place_of(self, class_name: str) -> Optional[int]:
        return next((place for place, each in enumerate(self.active) if each.max_class.is_one_of(class_name)), None)

    def has_bones(self) -> bool:
        return any(each.max_class.is_one_of("Skin", "Physique") for each in self.active)

    def may_have_explicit_normals(self) -> bool:
        harmless = (*_SURFACE_MODIFIERS, *_SHAPING_MODIFIERS, "Skin")
        is_plain = self._node.is_shape or self._node.base_class.is_one_of(*_PRIMITIVES)
        return not is_plain or not all(each.is_warp or each.max_class.is_one_of(*harmless) for each in self.active)

    def has_moving_uvs(self) -> bool:
        mappers = (each for each in self.active if each.max_class.is_one_of("Uvwmap", "Unwrap_UVW", "UVW_Xform"))
        return any(is_animated(each.host) for each in mappers)

    def has_idle_morpher(self) -> bool:
        return any(each.max_class.is_one_of("Morpher") and not is_animated(each.host) for each in self.active)

    def deformers(self, skin_place: Optional[int], left_off: int = 0) -> List[Deformer]:
        """`skin_place` is that of the Skin which is exported. The top `left_off` modifiers are not."""
        found = self._base_deformers()
        for place, each in enumerate(self.active[left_off:], left_off):
            if place == skin_place:
                found += _skin_deformers(each.host)
            else:
                found += _modifier_deformers(each, skin_place is not None and place < skin_place)
        return found

    def _base_deformers(self) -> List[Deformer]:
        max_class = self._node.base_class
        if max_class.is_one_of("XRefObject"):
            return [Deformer("the stack within its XRef")]
        has_keys = is_animated(self._base)
        if has_keys:
            return [Deformer(f"the animated {max_class.name} at the foot of its stack", True)]
        is_known = self._node.is_shape or max_class.is_one_of(*_PRIMITIVES, *_EDITABLES)
        return [] if is_known and has_keys is not None else [Deformer(f"the {max_class.name} at the foot of its stack")]


def _skin_deformers(skin: Any) -> List[Deformer]:
    found = [Deformer(words) for name, words in _SKIN_SETTINGS.items() if optional(skin, name)]
    gizmos = optional(skin, "gizmos")
    return found + ([Deformer("Skin's gizmos")] if gizmos is not None and len(gizmos) > 0 else [])


def _modifier_deformers(modifier: Modifier, is_above_skin: bool) -> List[Deformer]:
    max_class = modifier.max_class
    if max_class.is_one_of(*_SURFACE_MODIFIERS, *_NORMAL_MODIFIERS):
        return []
    words = f'the {"space warp" if modifier.is_warp else "modifier"} "{modifier.host.name}"'
    if max_class.is_one_of("Skin"):
        return [Deformer(words)]
    has_keys = is_animated(modifier.host)
    if has_keys or max_class.is_one_of(*_DRIVEN_MODIFIERS):
        return [Deformer(words, True)]
    if is_above_skin and not modifier.is_warp:
        return [Deformer(f"{words} above Skin")]
    is_still = has_keys is not None and max_class.is_one_of(*_SHAPING_MODIFIERS, *_MODELLING_MODIFIERS)
    return [] if is_still else [Deformer(words)]


@contextmanager
def switched_off(modifiers: Sequence[Modifier]) -> Iterator[None]:
    """They must all be on."""
    if not modifiers:
        yield
        return
    stack = max_array(each.host for each in modifiers)
    try:
        rt.geopod_enableModifiers(stack, False)
        yield
    finally:
        rt.geopod_enableModifiers(stack, True)
