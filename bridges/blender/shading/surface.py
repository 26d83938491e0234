"""Finds the one shader that stands for a surface, through those that mix and add."""

from typing import NamedTuple, Optional, Tuple

from .nodes import Place, resolve
from .values import Loss, Tracer, Value, complement, grey, product

# The most telling first. Of a mixture, only one is read.
_SHADERS = ("BSDF_PRINCIPLED", "EEVEE_SPECULAR", "BSDF_DIFFUSE", "BSDF_TOON", "BSDF_GLASS", "BSDF_GLOSSY", "EMISSION")
_SHADERS += ("BSDF_ANISOTROPIC", "BSDF_METALLIC", "BSDF_TRANSLUCENT", "SUBSURFACE_SCATTERING", "BSDF_REFRACTION")
_MOST_STEPS = 1000


class Surface(NamedTuple):
    # An output of the shader.
    shader: Optional[Place] = None
    # Without a shader: the input that a colour or an image goes straight to, for an unlit look.
    colour: Optional[Place] = None
    # What mixing with a transparent shader leaves.
    coverage: Value = grey(1.0)
    # An output of an Emission shader that is added to the other.
    glow: Optional[Place] = None
    losses: Tuple[Loss, ...] = ()

    def rank(self) -> int:
        return _SHADERS.index(self.shader.socket.node.type) if self.shader else len(_SHADERS) + (not self.colour)

    def is_clear(self) -> bool:
        return not self.shader and not self.colour and self.coverage.plain() == 0


class SurfaceFinder:
    def __init__(self, tracer: Tracer) -> None:
        self._tracer = tracer
        self._steps = 0

    def find(self, place: Place) -> Surface:
        source = resolve(place)
        node = source.socket.node
        self._steps += 1
        if not source.socket.is_output:
            return Surface(colour=None if source.socket.type == "SHADER" else place)
        if node.type == "BSDF_TRANSPARENT":
            return Surface(coverage=grey(0.0))
        if node.type in _SHADERS:
            return Surface(source)
        if node.type not in ("MIX_SHADER", "ADD_SHADER") or self._steps > _MOST_STEPS:
            return Surface(colour=place)
        first, second = (self.find(Place(each, source.groups)) for each in node.inputs[-2:])
        return self._mix(source, first, second) if node.type == "MIX_SHADER" else _add(source, first, second)

    def _mix(self, source: Place, first: Surface, second: Surface) -> Surface:
        node = source.socket.node
        share = self._tracer.trace(Place(node.inputs[0], source.groups))
        if share.plain() in (0, 1):
            return second if share.plain() else first
        if first.is_clear():
            return second._replace(coverage=product(second.coverage, share, node))
        if second.is_clear():
            return first._replace(coverage=product(first.coverage, complement(share, node), node))
        return _one_of(source, first, second)


def _add(source: Place, first: Surface, second: Surface) -> Surface:
    for lit, added in ((first, second), (second, first)):
        if lit.shader and added.shader and added.shader.socket.node.type == "EMISSION":
            return lit._replace(glow=added.shader)
        if added == Surface():
            return lit
    return _one_of(source, first, second)


def _one_of(source: Place, first: Surface, second: Surface) -> Surface:
    kept = min(first, second, key=Surface.rank)
    node = source.socket.node
    return kept._replace(losses=(*kept.losses, ("mixed-shaders", node.label or node.name)))
