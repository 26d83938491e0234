"""Reduces what feeds an input to the one form that POD has: an image times a factor."""

from typing import Any, Dict, List, NamedTuple, Optional, Tuple

from .nodes import Place, constant_colour, resolve, upstream

WHITE = [1.0, 1.0, 1.0]
# A kind of loss, and the node that it is about.
Loss = Tuple[str, str]

# Nodes that only say how to read an image, and the inputs at which it may enter them.
_ADAPTERS = {"NORMAL_MAP": ("Color",), "BUMP": ("Height", "Normal")}
_SEPARATORS = ("SEPARATE_COLOR", "SEPRGB", "RGBTOBW")
_UNSEEN_STRENGTH = 0.01


class Value(NamedTuple):
    # `None` when it varies in a way that no image gives.
    factor: Optional[List[float]]
    # An output of an Image Texture node.
    image: Optional[Place] = None
    # The output of the node that takes the image's colour apart, if one does.
    channel: str = ""
    is_cut: bool = False
    losses: Tuple[Loss, ...] = ()

    def number(self) -> Optional[float]:
        return None if self.factor is None else sum(self.factor) / 3

    def plain(self) -> Optional[float]:
        """The number, when it is the same all over the surface."""
        return None if self.image or self.losses else self.number()

    def losing(self, kind: str, node: Any) -> "Value":
        return self._replace(losses=(*self.losses, (kind, node.label or node.name)))


def grey(level: float) -> Value:
    return Value([level] * 3)


def product(first: Value, second: Value, node: Any) -> Value:
    kept = first if first.image or not second.image else second
    factor = [a * b for a, b in zip(first.factor or WHITE, second.factor or WHITE)]
    is_unknown = not kept.image and None in (first.factor, second.factor)
    losses = tuple(dict.fromkeys(first.losses + second.losses))
    value = kept._replace(factor=None if is_unknown else factor, is_cut=first.is_cut or second.is_cut, losses=losses)
    return value.losing("mixed-images", node) if first.image and second.image else value


def complement(value: Value, node: Any) -> Value:
    if value.image:
        return value.losing("altered", node)
    return value._replace(factor=value.factor and [1 - part for part in value.factor])


class Tracer:
    """Remembers each output, since many inputs may share it."""

    def __init__(self) -> None:
        self._known: Dict[Place, Value] = {}

    def trace(self, place: Optional[Place], absent: float = 0.0) -> Value:
        if place is None:
            return grey(absent)
        constant = constant_colour(place)
        source = resolve(place)
        if constant is not None or not source.socket.is_output:
            return Value(constant)
        if source not in self._known:
            self._known[source] = self._of_output(source) or _whatever_is_behind(place)
        return self._known[source]

    def _of_output(self, source: Place) -> Optional[Value]:
        socket, node = source.socket, source.socket.node
        if node.type == "TEX_IMAGE":
            return Value(WHITE, source) if node.image else Value(None).losing("missing-image", node)
        # An engine multiplies by the vertex colours itself.
        if node.type in ("VERTEX_COLOR", "ATTRIBUTE"):
            return Value(WHITE)
        # What the camera sees of a front face.
        if node.type == "LIGHT_PATH" or (node.type == "NEW_GEOMETRY" and socket.name == "Backfacing"):
            return grey(float(socket.name == "Is Camera Ray"))
        if node.type in _ADAPTERS:
            return self._adapted(source)
        if node.type not in (*_SEPARATORS, "MIX", "MIX_RGB", "MATH", "VECT_MATH"):
            return None
        inputs = [self.trace(Place(each, source.groups)) for each in node.inputs if each.enabled]
        if node.type in _SEPARATORS:
            return inputs[0]._replace(channel=socket.name) if inputs[0].image else None
        return _mixed(node, *inputs[:3]) if node.type in ("MIX", "MIX_RGB") else self._computed(source, inputs)

    def _adapted(self, source: Place) -> Value:
        node = source.socket.node
        values = [self.trace(source.input(name)) for name in _ADAPTERS[node.type] if node.inputs[name].is_linked]
        value = product(values[0], values[1], node) if len(values) > 1 else next(iter(values), Value(None))
        # Heights have no scale of their own, so only a normal map can be said to be weakened.
        strength = self.trace(source.input("Strength")).plain() if node.type == "NORMAL_MAP" else 1.0
        if not value.image or (strength is not None and abs(strength - 1) <= _UNSEEN_STRENGTH):
            return value
        return value._replace(losses=(*value.losses, ("altered", f"the Strength of {node.label or node.name}")))

    def _computed(self, source: Place, inputs: List[Value]) -> Optional[Value]:
        node = source.socket.node
        if node.operation in ("MULTIPLY", "SCALE"):
            return product(inputs[0], inputs[1], node)
        if node.operation in ("ROUND", "GREATER_THAN"):
            return _cut(inputs[0])
        if node.operation == "SUBTRACT" and inputs[0].plain() == 1:
            # The glTF importer's cut-out is 1 - (alpha < threshold).
            test = resolve(Place(node.inputs[1], source.groups))
            if test.socket.is_output and getattr(test.socket.node, "operation", "") == "LESS_THAN":
                return _cut(self.trace(Place(test.socket.node.inputs[0], test.groups)))
            return complement(inputs[1], node)
        return None


def _cut(value: Value) -> Optional[Value]:
    return value._replace(factor=WHITE, is_cut=True) if value.image else None


def _mixed(node: Any, amount: Value, first: Value, second: Value) -> Optional[Value]:
    share = amount.plain()
    mode = node.blend_type if getattr(node, "data_type", "RGBA") == "RGBA" else "MIX"
    if share is None:
        return None
    share = min(1.0, max(0.0, share))
    if share == 0 or (share == 1 and mode == "MIX"):
        return second if share else first
    if mode == "MULTIPLY" and share == 1:
        return product(first, second, node)
    if second.image or second.factor is None:
        return None
    if mode == "MULTIPLY":
        return product(first, second._replace(factor=_between(WHITE, second.factor, share)), node)
    if mode == "MIX" and first.factor and first.plain() is not None:
        return second._replace(factor=_between(first.factor, second.factor, share))
    return None


def _between(first: List[float], second: List[float], share: float) -> List[float]:
    return [a + (b - a) * share for a, b in zip(first, second)]


def _whatever_is_behind(place: Place) -> Value:
    """For a node that is not understood: the first image that feeds it, if any."""
    sources = list(upstream(place))
    node = resolve(place).socket.node
    images = [each for each in sources if each.socket.node.type == "TEX_IMAGE" and each.socket.node.image]
    if images:
        several = len({each.socket.node.image for each in images}) > 1
        return Value(WHITE, images[0]).losing("mixed-images" if several else "altered", node)
    is_painted = any(each.socket.node.type in ("VERTEX_COLOR", "ATTRIBUTE") for each in sources)
    return Value(WHITE if is_painted else None).losing("procedural", node)
