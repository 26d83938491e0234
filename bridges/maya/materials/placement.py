"""Where an image lies on the UVs. The order of steps is that of Autodesk's MaterialX graph for place2dTexture."""

from __future__ import annotations

import math
from typing import List, NamedTuple, Optional, Sequence

from ..api.graph import Clock
from ..api.plugs import choice, find_plug, name_of, number, numbers, source_of, type_of
from ..host import om

_IDENTITY = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0]
_MOVABLE = ("coverage", "translateFrame", "rotateFrame", "repeatUV", "offset", "rotateUV")


class Placement(NamedTuple):
    # As the protocol's: the image is read at a·u + c·v + e, b·u + d·v + f.
    transform: Optional[List[float]] = None
    # Whether meshes choose its UV set by a UV link.
    is_linked: bool = False
    # Kinds of loss, and the node that they are about.
    losses: Sequence[str] = ()
    name: str = ""


def read_placement(texture: om.MObject, clock: Optional[Clock]) -> Placement:
    """`clock` is `None` when animation is not exported."""
    place = source_of(find_plug(texture, "uvCoord"))
    if place is None or type_of(place) == "uvChooser":
        return Placement(is_linked=place is not None)
    if type_of(place) != "place2dTexture":
        return Placement(losses=["projected"], name=name_of(place))
    before = source_of(find_plug(place, "uvCoord"))
    is_linked = before is not None and type_of(before) == "uvChooser"
    coverage = numbers(place, "coverage")
    drivers = [node for node in (source_of(find_plug(place, name)) for name in _MOVABLE) if node is not None]
    faults = {
        "projected": before is not None and not is_linked,
        "placement": any(numbers(place, "noiseUV")) or bool(choice(place, "stagger", 0)),
        "wrap": min(coverage) < 1 or not _repeats_plainly(place),
        "animated-uvs": clock is not None and clock.drives(drivers),
    }
    return Placement(_transform(place, coverage), is_linked, [kind for kind in faults if faults[kind]], name_of(place))


def _repeats_plainly(place: om.MObject) -> bool:
    wraps = all(choice(place, name, 1) for name in ("wrapU", "wrapV"))
    return wraps and not any(choice(place, name, 0) for name in ("mirrorU", "mirrorV"))


def _transform(place: om.MObject, coverage: List[float]) -> Optional[List[float]]:
    shift, repeat, offset = (numbers(place, name) for name in ("translateFrame", "repeatUV", "offset"))
    frame_turn, image_turn = number(place, "rotateFrame", 0), number(place, "rotateUV", 0)

    def placed(*point: float) -> List[float]:
        framed = _turned(point, frame_turn)
        return _turned(
            [(framed[i] - shift[i]) / (coverage[i] or 1) * repeat[i] + offset[i] for i in (0, 1)], image_turn
        )

    (e, f), along_u, along_v = placed(0, 0), placed(1, 0), placed(0, 1)
    transform = [along_u[0] - e, along_u[1] - f, along_v[0] - e, along_v[1] - f, e, f]
    return None if transform == _IDENTITY else transform


def _turned(point: Sequence[float], angle: float) -> List[float]:
    """About the middle of the image."""
    u, v, cosine, sine = point[0] - 0.5, point[1] - 0.5, math.cos(angle), math.sin(angle)
    return [u * cosine - v * sine + 0.5, u * sine + v * cosine + 0.5]
