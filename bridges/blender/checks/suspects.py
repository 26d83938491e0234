"""Names what may move an object's vertices in a way that a linear skin does not."""

from typing import Any, Iterator, List, Optional

from ..animation.timeline import SIMULATIONS, Motion
from ..curves import keyed_and_driven_curves
from ..meshes.skin import armature_modifiers
from .peaks import Peak

# These change weights, normals or UVs, but move no vertex.
_STILL_MODIFIERS = ("VERTEX_WEIGHT_", "UV_", "WEIGHTED_NORMAL", "NORMAL_EDIT", "DATA_TRANSFER", "TRIANGULATE")
_TARGETS = ("object", "target", "origin", "object_from", "object_to", "texture_coords_object")
_TIMED_MODIFIERS = {*SIMULATIONS, "WAVE", "OCEAN", "MESH_CACHE", "MESH_SEQUENCE_CACHE", "NODES"}


def suspects_of(source: Any, peak: Optional[Peak], motion: Motion) -> List[str]:
    """The likeliest first."""
    found = [f'the shape key "{peak.shape_key}"'] if peak and peak.shape_key else []
    if source.type != "MESH":
        return [*found, "a curve or text that changes its shape"]
    is_skinned = False
    for modifier in source.modifiers:
        if modifier in armature_modifiers(source):
            found += _of_armature(source, modifier, motion)
            is_skinned = True
        elif moves_vertices(modifier) and (modifier.type in _TIMED_MODIFIERS or is_animated(source, modifier, motion)):
            found.append(f'the modifier "{modifier.name}"')
        elif moves_vertices(modifier) and is_skinned:
            found.append(f'the modifier "{modifier.name}" below the Armature modifier')
    if len(armature_modifiers(source)) > 1:
        found.append("its several Armature modifiers")
    return found


def moves_vertices(modifier: Any) -> bool:
    return modifier.show_viewport and modifier.type != "ARMATURE" and not modifier.type.startswith(_STILL_MODIFIERS)


def is_animated(source: Any, modifier: Any, motion: Motion) -> bool:
    """By keys or drivers on its settings, or through an object that it uses."""
    targets = (getattr(modifier, name, None) for name in _TARGETS)
    return has_keys(source, modifier) or any(each and each in motion.changing for each in targets)


def has_keys(source: Any, modifier: Any) -> bool:
    path = modifier.path_from_id()
    return any(curve.data_path.startswith(path) for curve in keyed_and_driven_curves(source))


def _of_armature(source: Any, modifier: Any, motion: Motion) -> Iterator[str]:
    armature = modifier.object
    if modifier.use_deform_preserve_volume:
        yield "Preserve Volume in the Armature modifier"
    if modifier.use_bone_envelopes:
        yield "Bone Envelopes in the Armature modifier"
    if modifier.vertex_group:
        yield f'the Armature modifier\'s vertex group "{modifier.vertex_group}"'
    bendy = [bone.name for bone in armature.data.bones if bone.bbone_segments > 1 and bone.name in source.vertex_groups]
    if bendy:
        yield f'B-Bones, such as "{bendy[0]}"'
    if not _hangs_from(source, armature) and armature in motion.changing:
        yield f'a mesh that is not parented to its armature, "{armature.name}"'


def _hangs_from(source: Any, ancestor: Any) -> bool:
    return source.parent is not None and (source.parent == ancestor or _hangs_from(source.parent, ancestor))
