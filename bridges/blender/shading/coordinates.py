"""Where an image lies on the UVs."""

from typing import Any, List, NamedTuple, Optional

from ..host import mathutils
from .nodes import Place, constant_colour, resolve

_IDENTITY = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0]


class Coordinates(NamedTuple):
    # Empty for the map that renders.
    uv_map: str = ""
    transform: Optional[List[float]] = None
    # The node that makes coordinates which are not UVs, moved or not.
    projector: Any = None


def coordinates_of(image: Place) -> Coordinates:
    node = image.socket.node
    if node.projection != "FLAT":
        return Coordinates(projector=node)
    own = node.texture_mapping
    matrix = _mapping(own.vector_type, own.translation, own.rotation, own.scale)
    source = resolve(Place(node.inputs["Vector"], image.groups))
    while source.socket.is_output:
        step = _step(source)
        if step is None:
            break
        matrix = matrix @ step
        source = resolve(Place(source.socket.node.inputs[0], source.groups))
    uv_map = _uv_map(source, node)
    if uv_map is None:
        return Coordinates(projector=source.socket.node)
    transform = [matrix[row][column] for column in (0, 1, 3) for row in (0, 1)]
    return Coordinates(uv_map, None if transform == _IDENTITY else transform)


def _uv_map(source: Place, image_node: Any) -> Optional[str]:
    socket, node = source.socket, source.socket.node
    if not socket.is_output:
        # Only the image's own input stands for the UVs when nothing feeds it.
        return "" if node == image_node else None
    if node.type == "TEX_COORD":
        return "" if socket.name == "UV" else None
    return getattr(node, {"UVMAP": "uv_map", "ATTRIBUTE": "attribute_name"}.get(node.type, ""), None)


def _step(source: Place) -> Any:
    """The matrix of a node that moves its first input alike everywhere, or `None`."""
    node = source.socket.node
    if node.type == "MAPPING":
        settings = [constant_colour(Place(each, source.groups)) for each in node.inputs[1:4]]
        return None if None in settings else _mapping(node.vector_type, *settings)
    if node.type != "VECT_MATH" or node.operation not in ("ADD", "SUBTRACT", "MULTIPLY", "SCALE"):
        return None
    amount = constant_colour(Place(node.inputs[3 if node.operation == "SCALE" else 1], source.groups))
    if amount is None:
        return None
    if node.operation in ("MULTIPLY", "SCALE"):
        return mathutils.Matrix.Diagonal([*amount, 1])
    return mathutils.Matrix.Translation(mathutils.Vector(amount) * (1 if node.operation == "ADD" else -1))


def _mapping(kind: str, location: Any, rotation: Any, scale: Any) -> Any:
    turn = mathutils.Euler(rotation).to_matrix().to_4x4()
    if kind == "TEXTURE":
        shrink = mathutils.Matrix.Diagonal([*(1 / part if part else 0 for part in scale), 1])
        return shrink @ turn.transposed() @ mathutils.Matrix.Translation(-mathutils.Vector(location))
    linear = turn @ mathutils.Matrix.Diagonal([*scale, 1])
    return {"POINT": mathutils.Matrix.Translation(location) @ linear, "VECTOR": linear}.get(kind)
