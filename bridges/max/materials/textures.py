"""Finds the image behind a map."""

from typing import Any, Optional

from ...common import SceneWriter
from ..host.runtime import is_a, optional, rt

_UNTILED = (("U_Tiling", 1.0), ("V_Tiling", 1.0), ("U_Offset", 0.0), ("V_Offset", 0.0))


def image_of(texture: Any, slot: str, material_name: str, writer: SceneWriter) -> Optional[str]:
    bitmap = _first_bitmap(texture)
    if bitmap is None:
        text = f"its {slot} map ({rt.classOf(texture)}) has no image file and was left out."
        writer.warn("unsupported", text, material_name)
        return None
    if is_a(bitmap, "Bitmaptexture") and any(getattr(bitmap.coords, name) != plain for name, plain in _UNTILED):
        text = f"a POD cannot hold the tiling and offset of its {slot} map. Put them in a UVW Xform modifier."
        writer.warn("approximated", text, material_name)
    return bitmap.filename


def _first_bitmap(texture: Any) -> Any:
    """Looks through Normal Bump, Color Correction and the like. OSL's bitmaps have a `filename` too."""
    if optional(texture, "filename"):
        return texture
    for place in range(1, rt.getNumSubTexmaps(texture) + 1):
        inner = rt.getSubTexmap(texture, place)
        found = None if inner is None else _first_bitmap(inner)
        if found is not None:
            return found
    return None
