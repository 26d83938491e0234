"""Resolves a path as Maya's own `file` command does: `$VARIABLES` expand, and the rest starts at the project."""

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
