"""Follows a tree of maps down to one image, and notes what a POD cannot keep of the rest."""

import os
from typing import Any, Dict, List, NamedTuple, Optional, Tuple

from ..host.runtime import class_of, is_a, is_animated, matrix_numbers, optional, pymxs, rgb, rt

_DEEPEST = 32
_PLAIN_TRANSFORM = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0]
_FILMS = (".ifl", ".avi", ".mov", ".mp4", ".mpg")
# These are looked up by direction, so they have no use for UVs.
_ENVIRONMENT_SLOTS = ("reflection", "refraction")
_PLAIN_OUTPUT = {"invert": False, "rgb_level": 1.0, "rgb_offset": 0.0, "output_amount": 1.0}
_PLAIN_NORMAL_BUMP = {"flipred": False, "flipgreen": False, "swap_rg": False}
_PLAIN_WRAP = {"U_Tile": True, "V_Tile": True, "U_Mirror": False, "V_Mirror": False}
_PLAIN_MAPPING = {"mappingType": 0, "mapping": 0, "UVW_Type": 0, "Noise_On": False}


class Image(NamedTuple):
    path: str
    channel: int = 1
    transform: Optional[List[float]] = None
    tint: Tuple[float, ...] = (1.0, 1.0, 1.0)
    # The map gives the image's alpha in place of its colour.
    is_alpha: bool = False


class Traced(NamedTuple):
    image: Optional[Image]
    # As the protocol has them.
    losses: List[Dict[str, str]]


def trace(texture: Any, slot: str) -> Traced:
    tracer = _Tracer(slot)
    image = tracer.follow(texture, 0)
    return Traced(image, tracer.losses)


def sub_maps(owner: Any) -> List[Tuple[int, Any]]:
    """The maps that are plugged into a material or a map, each with its place."""
    found = ((place, rt.getSubTexmap(owner, place)) for place in range(1, rt.getNumSubTexmaps(owner) + 1))
    return [(place, each) for place, each in found if each is not None]


def _has_image(texture: Any, depth: int) -> bool:
    if depth > _DEEPEST:
        return False
    return bool(_file_of(texture)) or any(_has_image(each, depth + 1) for _, each in sub_maps(texture))


def _file_of(texture: Any) -> Optional[str]:
    """OSL's and Corona's bitmaps have a `filename` too, and V-Ray's an `HDRIMapName`."""
    name = optional(texture, "filename") or optional(texture, "HDRIMapName")
    return name if isinstance(name, str) else None


def _differs(owner: Any, plain: Dict[str, Any]) -> bool:
    return owner is not None and any(optional(owner, name, value) != value for name, value in plain.items())


class _Tracer:
    def __init__(self, slot: str) -> None:
        self.losses: List[Dict[str, str]] = []
        self._slot = slot

    def _lose(self, kind: str, detail: str) -> None:
        self.losses.append({"kind": kind, "slot": self._slot, "detail": detail})

    def follow(self, texture: Any, depth: int) -> Optional[Image]:
        name = _file_of(texture)
        if name:
            return self._image(texture, name)
        max_class = class_of(texture)
        inputs = [each for _, each in sub_maps(texture)]
        pictured = [each for each in inputs if _has_image(each, depth + 1)]
        if not pictured:
            # An empty slot is no pattern, and its caller words that.
            if inputs or not max_class.is_one_of("Bitmaptexture", "Normal_Bump"):
                self._lose("procedural", max_class.name)
            return None
        image = self.follow(pictured[0], depth + 1)
        if max_class.is_one_of("MultiTile"):
            self._lose("udim", max_class.name)
        elif len(pictured) > 1:
            self._lose("mixed-images", max_class.name)
        elif image and len(inputs) == 1 and self._slot == "diffuse" and max_class.is_one_of("RGB_Multiply"):
            colour = rgb(texture.color1 if texture.map1 is None else texture.color2)
            return image._replace(tint=tuple(a * b for a, b in zip(image.tint, colour)))
        elif len(inputs) > 1 or not _passes_through(texture):
            self._lose("altered", max_class.name)
        return image

    def _image(self, texture: Any, name: str) -> Image:
        file_name = name.replace("\\", "/").rpartition("/")[2]
        is_found, path = rt.FileResolutionManager.getFullFilePath(pymxs.byref(name), rt.Name("bitmap"))
        if "<udim>" in name.lower():
            self._lose("udim", file_name)
        elif not is_found:
            self._lose("missing-image", name)
        if os.path.splitext(name)[1].lower() in _FILMS:
            self._lose("animated", file_name)
        if optional(texture, "apply") is True:
            self._lose("altered", "cropping")
        if is_a(texture, "Bitmaptexture") and _differs(optional(texture, "output"), _PLAIN_OUTPUT):
            self._lose("altered", "the bitmap's Output settings")
        is_alpha = 1 in (optional(texture, "monoOutput"), optional(texture, "rgbOutput"))
        image = Image(path if is_found else name, is_alpha=is_alpha)
        return image if self._slot in _ENVIRONMENT_SLOTS else self._placed(image, texture, file_name)

    def _placed(self, image: Image, texture: Any, file_name: str) -> Image:
        coords = optional(texture, "coords")
        coords = optional(texture, "UVGen") if coords is None else coords
        if coords is None:
            if sub_maps(texture):
                self._lose("projected", class_of(texture).name)
            elif _is_osl_moved(texture):
                self._lose("placement", class_of(texture).name)
            return image._replace(channel=int(optional(texture, "UVSet", 1)))
        if _differs(coords, _PLAIN_MAPPING):
            self._lose("projected", file_name)
            return image
        if _differs(coords, _PLAIN_WRAP):
            self._lose("wrap", file_name)
        if is_animated(coords):
            self._lose("animated-uvs", file_name)
        # 3ds Max's own matrix for tiling, offset, angles and real-world size. Rounding tells a plain one.
        rows = matrix_numbers(coords.UVTransform)
        transform = [round(rows[place], 6) for place in (0, 1, 3, 4, 9, 10)]
        return image._replace(channel=coords.mapChannel, transform=None if transform == _PLAIN_TRANSFORM else transform)


def _passes_through(texture: Any) -> bool:
    if is_a(texture, "Normal_Bump"):
        return not _differs(texture, _PLAIN_NORMAL_BUMP)
    if is_a(texture, "output"):
        return not _differs(texture.output, _PLAIN_OUTPUT)
    return is_a(texture, "MultiOutputChannelTexmapToTexmap")


def _is_osl_moved(texture: Any) -> bool:
    """OSL's Uber Bitmap places its image by parameters of its own, and gives no matrix for them."""
    points = ((optional(texture, name), plain) for name, plain in (("tiling", 1.0), ("offset", 0.0)))
    is_moved = any(is_a(point, "Point3") and (point.x, point.y) != (plain, plain) for point, plain in points)
    return is_moved or _differs(texture, {"scale": 1.0, "rotate": 0.0})
