"""Finds the data-blocks whose actions can move what is exported."""

from typing import Any, Iterable, Iterator, List

from ..host import bpy

_LINKS = ("object", "target", "pole_target", "object_from", "object_to", "offset_object")


def action_owners(objects: Iterable[Any]) -> List[Any]:
    """The objects and all that they depend on, each followed by its data and its shape keys."""
    waiting = list(objects)
    found = set(waiting)
    for source in waiting:
        for other in _influences(source):
            if isinstance(other, bpy.types.Object) and other not in found:
                found.add(other)
                waiting.append(other)
    return list(dict.fromkeys(block for source in waiting for block in _blocks(source)))


def _blocks(source: Any) -> Iterator[Any]:
    for block in (source, source.data, getattr(source.data, "shape_keys", None)):
        if hasattr(block, "animation_data"):
            yield block


def _influences(source: Any) -> Iterator[Any]:
    yield source.parent
    if source.instance_collection and source.instance_type == "COLLECTION":
        yield from source.instance_collection.all_objects
    bones = source.pose.bones if source.pose else ()
    for link in (*source.modifiers, *source.constraints, *(each for bone in bones for each in bone.constraints)):
        yield from (getattr(link, name, None) for name in _LINKS)
        yield from (each.target for each in getattr(link, "targets", ()))
    for block in _blocks(source):
        for curve in block.animation_data.drivers if block.animation_data else ():
            yield from (target.id for variable in curve.driver.variables for target in variable.targets)
