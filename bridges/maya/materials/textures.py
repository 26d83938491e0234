"""Finds the image that feeds a shader's attribute."""

from __future__ import annotations

from typing import Optional

from ...common import SceneWriter
from ..api.plugs import choice, find_plug, name_of, numbers_of, source_of, type_of, upstream
from ..host import om

_FILE_NAMES = {"file": "fileTextureName", "psdFileTex": "fileTextureName", "aiImage": "filename"}
# Nodes that only say how to read an image, and the attribute at which it enters them.
_ADAPTERS = {"bump2d": "bumpValue", "aiBump2d": "bumpMap", "aiNormalMap": "input", "reverse": "input"}
_PLAIN_PLACEMENT = {"repeatUV": [1, 1], "offset": [0, 0], "rotateUV": [0]}


def find_image(shader: om.MObject, attribute: str, writer: SceneWriter) -> Optional[str]:
    def warn(code: str, problem: str) -> None:
        writer.warn(code, f"{attribute} {problem}", name_of(shader))

    source = _past_adapter(source_of(find_plug(shader, attribute)))
    if source is None:
        return None
    texture = source if type_of(source) in _FILE_NAMES else next(upstream(source, om.MFn.kFileTexture), None)
    if texture is None:
        warn("unsupported", f"comes from {name_of(source)}, which is not an image, so it has one value throughout.")
        return None
    if texture is not source:
        warn("approximated", f"uses the image of {name_of(texture)} without {name_of(source)}. Bake them into one.")
    if choice(texture, "uvTilingMode", 0):
        warn("unsupported", "has UV tiles, of which POD can name only one.")
    if _is_placed(texture):
        warn("unsupported", "has a texture that is repeated, offset or rotated. POD cannot say so: change the UVs.")
    name = find_plug(texture, _FILE_NAMES.get(type_of(texture), "fileTextureName"))
    return None if name is None else name.asString() or None


def _past_adapter(source: Optional[om.MObject]) -> Optional[om.MObject]:
    entry = None if source is None else _ADAPTERS.get(type_of(source))
    return source_of(find_plug(source, entry)) if entry else source


def _is_placed(texture: om.MObject) -> bool:
    placement = source_of(find_plug(texture, "uvCoord"))
    plugs = {} if placement is None else {name: find_plug(placement, name) for name in _PLAIN_PLACEMENT}
    return any(plug is not None and numbers_of(plug) != _PLAIN_PLACEMENT[name] for name, plug in plugs.items())
