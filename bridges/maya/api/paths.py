"""Resolves a path as Maya's own `file` command does: `$VARIABLES` expand, and the rest starts at the project."""

import ntpath
import os

from ..host import cmds


def resolve(path: str) -> str:
    """An empty path stays empty."""
    expanded = os.path.expanduser(os.path.expandvars(path))
    if not expanded or os.path.isabs(expanded):
        return expanded
    return os.path.join(cmds.workspace(query=True, rootDirectory=True), expanded)


def resolve_input(path: str) -> str:
    """A file that the project lacks may lie in the working folder, where a batch job was started."""
    resolved = resolve(path)
    return os.path.abspath(path) if not os.path.exists(resolved) and os.path.exists(path) else resolved


def resolve_image(path: str) -> str:
    """
    Where Maya finds an image. When a scene has moved between projects it also tries the part after `//`, and the
    project's sourceimages. An image that is nowhere keeps the first of those places.
    """
    portable = path.replace("\\", "/")
    # A path from Windows, read elsewhere, is not relative to the project.
    first = path if ntpath.splitdrive(path)[0] else resolve(portable)
    others = (portable.rpartition("//")[2], "sourceimages/" + portable.rpartition("/")[2])
    return next((each for each in (first, *map(resolve, others)) if os.path.isfile(each)), first)
