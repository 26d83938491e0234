"""Follows links in a node tree, through reroutes, muted nodes and groups."""

from typing import Any, Iterator, List, NamedTuple, Optional, Set, Tuple

from ..host import bpy


class Place(NamedTuple):
    """A socket, with the group nodes that were entered to reach it."""

    socket: Any
    groups: Tuple[Any, ...] = ()

    def input(self, *names: str) -> Optional["Place"]:
        """The first of these inputs that the socket's node has. Blender 4.0 renamed many."""
        inputs = self.socket.node.inputs
        return next((Place(inputs[name], self.groups) for name in names if name in inputs), None)


def surface_of(owner: Any) -> Optional[Place]:
    """The Surface input of a material or a world, when it uses nodes."""
    # From Blender 5.0 all do, and asking is deprecated.
    tree = owner.node_tree if bpy.app.version >= (5, 0) or owner.use_nodes else None
    outputs = (tree.get_output_node(target) for target in ("ALL", "EEVEE", "CYCLES")) if tree else ()
    return next((Place(output.inputs["Surface"]) for output in outputs if output), None)


def resolve(place: Place) -> Place:
    """The output that feeds an input, or else the unlinked input whose value it takes."""
    while True:
        link = next((each for each in place.socket.links if each.is_valid and not each.is_muted), None)
        if link is None:
            return place
        output = Place(link.from_socket, place.groups)
        behind = _input_behind(output)
        if behind is None:
            return output
        place = behind


def _input_behind(output: Place) -> Optional[Place]:
    """The input that an output merely passes on."""
    socket, groups = output
    node = socket.node
    if node.type == "REROUTE":
        return Place(node.inputs[0], groups)
    if node.mute:
        return next((Place(link.from_socket, groups) for link in node.internal_links if link.to_socket == socket), None)
    if node.type == "GROUP" and node.node_tree:
        exits = (each for each in node.node_tree.nodes if each.type == "GROUP_OUTPUT" and each.is_active_output)
        return _twin(socket, next(exits, None), (*groups, node))
    if node.type == "GROUP_INPUT" and groups:
        return _twin(socket, groups[-1], groups[:-1])
    return None


def _twin(socket: Any, node: Any, groups: Tuple[Any, ...]) -> Optional[Place]:
    inputs = node.inputs if node else ()
    return next((Place(each, groups) for each in inputs if each.identifier == socket.identifier), None)


def upstream(place: Place, seen: Optional[Set[Any]] = None) -> Iterator[Place]:
    """An output of each node that feeds an input, depth first, with what is mixed before the factor that mixes it."""
    seen = set() if seen is None else seen
    source = resolve(place)
    node = source.socket.node
    if not source.socket.is_output or node.mute or (node, source.groups) in seen:
        return
    seen.add((node, source.groups))
    yield source
    for socket in sorted(node.inputs, key=lambda each: each.name in ("Fac", "Factor", "Strength")):
        if socket.enabled and socket.is_linked:
            yield from upstream(Place(socket, source.groups), seen)


def _constant(place: Optional[Place]) -> Any:
    """The value of an input, or `None` when it varies over the surface."""
    if place is None:
        return None
    socket = resolve(place).socket
    is_constant = not socket.is_output or socket.node.type in ("RGB", "VALUE")
    return getattr(socket, "default_value", None) if is_constant else None


def constant_colour(place: Optional[Place]) -> Optional[List[float]]:
    value = _constant(place)
    if value is None:
        return None
    return [float(value)] * 3 if isinstance(value, (int, float)) else list(value[:3])
