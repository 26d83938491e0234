"""Finds the image that feeds a shader's attribute, and what is done to it on the way."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import List, Optional, Tuple

from ..api.graph import shading_network
from ..api.plugs import attribute_of, choice, feed_of, find_plug, name_of, number, numbers, source_of, type_of
from ..host import om

_FILE_NAMES = {"file": "fileTextureName", "psdFileTex": "fileTextureName", "aiImage": "filename"}
# Nodes that only say how to read an image, and the attribute at which it enters them.
_ADAPTERS = {"bump2d": "bumpValue", "aiBump2d": "bumpMap", "aiNormalMap": "input", "reverse": "input"}
# At zero, these leave an image as it is.
_ADJUSTMENTS = ("colorOffset", "exposure", "invert", "alphaOffset")
# The values at which an aiImage lies on the UVs as they are.
_PLAIN_ARNOLD_PLACE = {"sscale": 1, "tscale": 1, "soffset": 0, "toffset": 0, "sflip": 0, "tflip": 0, "swapSt": 0}
# A chain of utility nodes that is longer than this has a loop.
_LONGEST_CHAIN = 32


@dataclass
class Image:
    node: om.MObject
    # As the node spells it.
    path: str
    # What multiplies it.
    factor: List[float]
    is_inverted: bool = False
    is_alpha: bool = False
    # `G` or `B`, when only that is read. Red alone is how a grey image is usually connected.
    channel: str = ""
    # Pairs of a kind of loss and a name.
    losses: List[Tuple[str, str]] = field(default_factory=list)


def find_image(feed: om.MPlug) -> Optional[Image]:
    """`feed` is the plug that drives the shader's attribute."""
    factor, is_inverted = [1.0, 1.0, 1.0], False
    # For each multiplication, whether the value is inverted between it and the shader.
    scalings = []
    for _ in range(_LONGEST_CHAIN):
        node = feed.node()
        entry, multiplier = _way_through(node)
        earlier = feed_of(find_plug(node, entry))
        if earlier is None:
            break
        scalings += [is_inverted] if set(multiplier) != {1} else []
        feed, factor, is_inverted = earlier, _times(factor, multiplier), is_inverted != (type_of(node) == "reverse")
    source = feed.node()
    if _is_image(source):
        image = _read(source, attribute_of(feed), factor, is_inverted)
        # No factor on an image equals one on its inverse.
        image.losses += [("altered", name_of(source))] if (not image.is_inverted) in scalings else []
        return image
    behind = list(shading_network(source))
    images = [node for node in behind if _is_image(node)]
    if not images:
        return None
    image = _read(images[0], "outColor", factor, is_inverted)
    projection = next((node for node in behind if node.hasFn(om.MFn.kProjection)), None)
    kind = "projected" if projection is not None else "mixed-images" if len(images) > 1 else "altered"
    image.losses.append((kind, name_of(source if projection is None else projection)))
    return image


def is_pattern(source: om.MObject) -> bool:
    """Whether what drives an attribute may vary over the surface. A control or a curve gives one value."""
    return any(
        node.hasFn(kind)
        for node in shading_network(source)
        for kind in (om.MFn.kTexture2d, om.MFn.kTexture3d, om.MFn.kSamplerInfo, om.MFn.kPluginDependNode)
    )


def _is_image(node: om.MObject) -> bool:
    return type_of(node) in _FILE_NAMES or node.hasFn(om.MFn.kFileTexture)


def _way_through(node: om.MObject) -> Tuple[Optional[str], List[float]]:
    """The attribute at which an image enters a node that POD can account for, and what that multiplies it by."""
    kind = type_of(node)
    if kind == "aiMultiply" or (kind == "multiplyDivide" and choice(node, "operation", 1) == 1):
        driven = [name for name in ("input1", "input2") if source_of(find_plug(node, name)) is not None]
        if len(driven) == 1:
            return driven[0], numbers(node, "input2" if driven == ["input1"] else "input1")
    return _ADAPTERS.get(kind), [1.0]


def _read(node: om.MObject, output: str, factor: List[float], is_inverted: bool) -> Image:
    name, file_name = name_of(node), find_plug(node, _FILE_NAMES.get(type_of(node), "fileTextureName"))
    path = "" if file_name is None else file_name.asString()
    is_transparency = output.startswith("outTransparency")
    is_alpha = is_transparency or output == "outAlpha"
    gain_name = "alphaGain" if is_alpha else "multiply" if type_of(node) == "aiImage" else "colorGain"
    has_mapped_gain = source_of(find_plug(node, gain_name)) is not None
    gain = [] if has_mapped_gain else numbers(node, gain_name)
    faults = {
        "altered": has_mapped_gain or any(any(numbers(node, attribute)) for attribute in _ADJUSTMENTS),
        "udim": choice(node, "uvTilingMode", 0) != 0 or "<udim>" in path.lower(),
        "animated": choice(node, "useFrameExtension", 0) != 0,
        "placement": any(number(node, attribute, plain) != plain for attribute, plain in _PLAIN_ARNOLD_PLACE.items()),
    }
    return Image(
        node,
        path,
        _times(factor, gain or [1.0]),
        is_inverted != is_transparency,
        is_alpha and not choice(node, "alphaIsLuminance", 0),
        output[-1] if output in ("outColorG", "outColorB") else "",
        [(kind, name) for kind in faults if faults[kind]],
    )


def _times(colour: List[float], factor: List[float]) -> List[float]:
    return [part * factor[place % len(factor)] for place, part in enumerate(colour)]
