"""Whether the scene's colours are linear light."""

from ...common import SceneWriter
from ..host import cmds
from .degrade import degrading


def colours_are_linear(writer: SceneWriter) -> bool:
    """They are under colour management, which is on in a new scene."""
    with degrading(writer, "The scene", "its colour management", "its colours are taken to be linear"):
        return bool(cmds.colorManagementPrefs(query=True, cmEnabled=True))
    return True
