"""What belongs to the scene as a whole."""

from typing import Any, Dict, List

from ..common import SceneWriter
from .host.runtime import HOST_ERRORS, cause_of, listed, rgb, rt
from .nodes.survey import Node

_METRES = {
    "inches": 0.0254,
    "feet": 0.3048,
    "miles": 1609.344,
    "millimeters": 0.001,
    "centimeters": 0.01,
    "meters": 1.0,
    "kilometers": 1000.0,
}


def scene_settings() -> Dict[str, Any]:
    """Coordinates are in system units, whatever the display shows."""
    return {
        "upAxis": "z",
        "metresPerUnit": _METRES[str(rt.units.SystemType).lower()] * rt.units.SystemScale,
        "fps": rt.frameRate,
        "background": rgb(rt.backgroundColor),
        "ambient": rgb(rt.ambientColor),
    }


def has_linear_colours(writer: SceneWriter) -> bool:
    """With gamma or colour management on, every colour value is linear light. From 2024 a new manager holds that."""
    try:
        manager = getattr(rt, "ColorPipelineMgr", None)
        mode = rt.IDisplayGamma.colorCorrectionMode if manager is None else manager.Mode
        return str(mode).lower() not in ("none", "unmanaged")
    except HOST_ERRORS as error:
        text = f"The colour management could not be read ({cause_of(error)}), so colours were taken to be linear."
        writer.warn("approximated", f"{text} Please report this.")
        return True


def warn_of_omissions(nodes: List[Node], is_whole_scene: bool, writer: SceneWriter) -> None:
    shown = [node for node in nodes if writer.plan.geometry and not node.is_hidden]
    for node in shown:
        if node.kind == "unconvertible":
            writer.warn("unsupported", "3ds Max cannot make a mesh of it, so only its transform is kept.", node.name)
    for node in nodes:
        if node.problem:
            writer.warn("unsupported", node.problem, node.name)
    splines = [node.name for node in shown if node.kind == "spline"]
    if splines:
        names = listed(splines)
        text = f"Only the transforms of splines are kept ({names}). Tick Enable In Renderer to export one as a mesh."
        writer.warn("unsupported", text)
    if is_whole_scene and rt.xrefs.getXRefFileCount() > 0:
        writer.warn("unsupported", "XRef scenes are not exported. Merge them, or use XRef objects.")
