"""Finds materials and UVs that change over time."""

from typing import Any, Iterator, List, Optional

from ...common import SceneWriter
from ..curves import keyed_curves
from .nodes import Place, upstream
from .values import Loss


def _moving_paths(block: Any) -> List[str]:
    """Most drivers only tie settings together, so one counts when it reads the frame."""
    drivers = block.animation_data.drivers if getattr(block, "animation_data", None) else ()
    timed = (each for each in drivers if "frame" in each.driver.expression)
    return [curve.data_path for curve in (*keyed_curves(block), *timed)]


def _moves(part: Any) -> bool:
    """Of a node or a modifier."""
    paths = _moving_paths(part.id_data)
    return bool(paths) and any(path.startswith(part.path_from_id()) for path in paths)


def animation_losses(material: Any, surface: Optional[Place], images: List[Place]) -> List[Loss]:
    placers = {
        each.socket.node for image in images for each in upstream(Place(image.socket.node.inputs[0], image.groups))
    }
    sources = list(upstream(surface)) if surface else []
    nodes = dict.fromkeys(node for each in sources for node in (each.socket.node, *each.groups))
    losses = [("animated-uvs" if node in placers else "animated", node.name) for node in nodes if _moves(node)]
    is_keyed = any(keyed_curves(material)) or any(keyed_curves(material.node_tree))
    return losses or ([("animated", "")] if is_keyed else [])


def warn_of_moving_uvs(source: Any, writer: SceneWriter) -> None:
    for modifier in source.modifiers if writer.plan.animation and writer.plan.uv_sets else ():
        if modifier.show_viewport and _moves_uvs(modifier):
            text = f"POD cannot hold animated UVs ({modifier.name}), so the first frame is kept."
            writer.warn("unsupported", f"{text} Move the texture in the game.", source.name)


def _moves_uvs(modifier: Any) -> bool:
    if modifier.type == "NODES":
        nodes = modifier.node_group.nodes if modifier.node_group else ()
        return any(_stores_moving_uvs(node) for node in nodes if node.type == "STORE_NAMED_ATTRIBUTE")
    if modifier.type == "UV_WARP":
        guides = [modifier.object_from, modifier.object_to]
    elif modifier.type == "UV_PROJECT":
        guides = [projector.object for projector in modifier.projectors]
    else:
        return False
    # A guide that is carried along with the mesh moves nothing.
    carriers = set(_lineage(modifier.id_data))
    movers = {each for guide in guides for each in _lineage(guide)} - carriers
    return _moves(modifier) or any(_moving_paths(each) for each in movers)


def _lineage(source: Any) -> Iterator[Any]:
    while source:
        yield source
        source = source.parent


def _stores_moving_uvs(store: Any) -> bool:
    if not store.inputs["Name"].default_value.lower().startswith("uv"):
        return False
    values = [Place(each) for each in store.inputs if each.enabled and each.name == "Value"]
    feeding = (source.socket.node for value in values for source in upstream(value))
    return any(node.type == "INPUT_SCENE_TIME" or _moves(node) for node in feeding)
