"""The client that every bridge shares. `protocol.md` specifies what it sends."""

from . import dialogs
from .scene.clips import Clip, Reel, Sample
from .conversation import ExportResult, ExportWarning, export
from .scene.deformers import DeformedMesh, Deformers
from .errors import Cancelled, GeopodError
from .plan import Plan
from .scene.probes import probe_frames, probe_vertices
from .scene_writer import SceneWriter
from .scene.selection import close_selection
from .scene.track import Track
from .user_value import user_value

__all__ = [
    "Cancelled",
    "Clip",
    "DeformedMesh",
    "Deformers",
    "ExportResult",
    "ExportWarning",
    "GeopodError",
    "Plan",
    "Reel",
    "Sample",
    "SceneWriter",
    "Track",
    "close_selection",
    "dialogs",
    "export",
    "probe_frames",
    "probe_vertices",
    "user_value",
]
