"""Which nodes are hidden: by themselves, by an ancestor or by a display layer."""

from __future__ import annotations

from typing import List, Optional, Set

from ...common import SceneWriter
from ..api.degrade import degrading
from ..api.plugs import is_driven
from ..motion.timeline import Timeline
from .dag import Node


def find_hidden(nodes: List[Node], timeline: Timeline, writer: SceneWriter) -> Set[str]:
    """The keys of those that no exported frame shows. Starts and ends at the first such frame."""
    first, *later = timeline.samples
    hidden = hidden_now(nodes, writer)
    watched = _with_driven_visibility(nodes, writer)
    changing: Set[str] = set()
    for sample in later if watched else []:
        writer.progress(0.0, "Reading the scene")
        timeline.go_to(sample)
        changing |= hidden_now(watched, writer) ^ {node.key for node in watched if node.key in hidden}
    timeline.go_to(first)
    for node in (node for node in watched if node.key in changing):
        writer.warn("unsupported", "POD cannot animate visibility, so it shows in every frame.", node.name)
    return hidden - changing


def hidden_now(nodes: List[Node], writer: Optional[SceneWriter] = None) -> Set[str]:
    hidden = set()
    for node in nodes:
        with degrading(writer, node.name, "its visibility", "it counts as shown"):
            if not (node.path if node.shape is None else node.shape).isVisible():
                hidden.add(node.key)
    return hidden


def _with_driven_visibility(nodes: List[Node], writer: SceneWriter) -> List[Node]:
    """Those with a shape whose own or any ancestor's visibility is driven. Parents come before their children."""
    passing_on: Set[str] = set()
    found = []
    for node in nodes:
        with degrading(writer, node.name, "what drives its visibility", "that of the first frame is kept"):
            if node.parent in passing_on or is_driven(node.path.node(), "visibility"):
                passing_on.add(node.key)
            if node.shape is not None and (node.key in passing_on or is_driven(node.shape.node(), "visibility")):
                found.append(node)
    return found
