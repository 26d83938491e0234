"""Maps, with 3ds Max's default values, and the search for their files."""

import os
import re

from maxscript.algebra import Color, rotation, scaling, translation

from .registry import Animatable, builtin, max_class, session

_WHITE = Color(255, 255, 255)
MAPS = {
    "Bitmaptexture": {"filename": "", "coords": None, "output": None, "monoOutput": 0, "rgbOutput": 0, "apply": False},
    "Normal_Bump": {"normal_map": None, "bump_map": None, "flipgreen": False},
    "RGB_Multiply": {"map1": None, "map2": None, "color1": _WHITE, "color2": _WHITE},
    "Mix": {"map1": None, "map2": None, "mask": None},
    "output": {"map1": None, "output": None},
    "Color_Correction": {"map": None},
    "MultiOutputChannelTexmapToTexmap": {"sourceMap": None},
    "OSL_UberBitmap2": {"filename": "", "UVSet": 1, "scale": 1.0, "rotate": 0.0},
    "Checker": {},
}
COORDINATES = {
    **{"U_Tiling": 1.0, "V_Tiling": 1.0, "U_Offset": 0.0, "V_Offset": 0.0, "W_angle": 0.0, "mapChannel": 1},
    **{"U_Tile": True, "V_Tile": True, "U_Mirror": False, "V_Mirror": False, "mappingType": 0, "mapping": 0},
}
OUTPUT = {"invert": False, "rgb_level": 1.0}
_SLOT = re.compile(r"(.*map\d?|mask|texmap_\w+)")


class Coordinates(Animatable):
    @property
    def mx_uvtransform(self):
        """The offset moves the image, and it is tiled and turned about the middle of UV space."""
        u, v, angle = self.get("u_offset"), self.get("v_offset"), self.get("w_angle")
        tiling = scaling(self.get("u_tiling"), self.get("v_tiling"), 1)
        return translation(-u - 0.5, -v - 0.5, 0) * rotation((0, 0, 1), angle) * tiling * translation(0.5, 0.5, 0)


def _constructor(class_name, defaults):
    def create(**props):
        made = Animatable(class_name, name=class_name, **defaults)
        if "coords" in defaults:
            made.props["coords"] = Coordinates("StandardUVGen", **COORDINATES)
        if "output" in defaults:
            made.props["output"] = Animatable("StandardTextureOutput", **OUTPUT)
        return made.set_all(props)

    return create


def _slots(owner):
    return [] if owner.class_name == "Blend" else [name for name in owner.props if _SLOT.fullmatch(name)]


@builtin("FileResolutionManager.getFullFilePath")
def _find(reference, _kind):
    """A name that is not found as it stands is sought in the project's folder of images."""
    candidates = [reference.value, os.path.join(images_folder(), re.split(r"[\\/]", reference.value)[-1])]
    found = next((path for path in candidates if os.path.isabs(path) and os.path.isfile(path)), None)
    reference.value = found or reference.value
    return found is not None


def images_folder():
    return os.path.join(session.folders["export"], "sceneassets")


for _name, _defaults in MAPS.items():
    max_class(_name, "textureMap", _constructor(_name, _defaults))
builtin("getNumSubTexmaps", lambda owner: len(_slots(owner)))
builtin("getSubTexmap", lambda owner, place: owner.get(_slots(owner)[place - 1]))
builtin("getSubTexmapSlotName", lambda owner, place: _slots(owner)[place - 1].replace("_", " ").title())
