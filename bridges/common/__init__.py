"""The client that every bridge shares. `protocol.md` specifies what it sends."""

from . import dialogs
from .clips import Clip, Reel, Sample
from .conversation import ExportResult, ExportWarning, export
from .deformers import DeformedMesh, Deformers
from .errors import Cancelled, GeopodError
from .plan import Plan
from .probes import probe_frames, probe_vertices
from .scene_writer import SceneWriter
from .selection import close_selection
from .track import Track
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
