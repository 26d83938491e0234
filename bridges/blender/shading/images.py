"""The file of each image, and what the file lacks."""

import os
from typing import Any, Dict, List, NamedTuple

from ...common import SceneWriter
from ..host import bpy
from .values import Loss


class ImageFile(NamedTuple):
    path: str
    losses: List[Loss]


class Images:
    def __init__(self, writer: SceneWriter) -> None:
        self._writer = writer
        self._files: Dict[Any, ImageFile] = {}

    def file_of(self, image: Any) -> ImageFile:
        """A packed image is sent, the first time."""
        if image not in self._files:
            path = _absolute_path(image) if image.filepath else image.name
            if image.packed_file:
                self._writer.image(path, image.packed_file.data)
            self._files[image] = ImageFile(path, self._losses(image, path))
        return self._files[image]

    def _losses(self, image: Any, path: str) -> List[Loss]:
        losses: List[Loss] = []
        if image.is_dirty or not (image.packed_file or image.filepath):
            losses.append(("unsaved-image", image.name))
        elif not (image.packed_file or image.source == "TILED" or os.path.isfile(path)):
            losses.append(("missing-image", path))
        if image.source == "TILED":
            losses.append(("udim", image.name))
        if image.source in ("SEQUENCE", "MOVIE") and self._writer.plan.animation:
            losses.append(("animated", image.name))
        return losses


def _absolute_path(image: Any) -> str:
    """A file that was saved on Windows has backslashes."""
    return os.path.abspath(bpy.path.abspath(image.filepath, library=image.library).replace("\\", "/"))
