"""Which nodes are hidden: by themselves, by an ancestor or by a display layer."""

from __future__ import annotations

from typing import Callable, Container, List, Set

from ...common import SceneWriter
from ..api.plugs import choice, is_driven
from ..host import om
from ..motion.timeline import Timeline
from .dag import Node


def find_hidden(nodes: List[Node], timeline: Timeline, writer: SceneWriter) -> Set[str]:
    """The keys of those that no exported frame shows. Starts and ends at the first such frame."""
    first, *later = timeline.samples
    driven = _inheriting(nodes, lambda path: is_driven(path.node(), "visibility"))
    watched = [(node, _drawn(node).isVisible()) for node in nodes if node.kind and node.key in driven]
    changing: Set[str] = set()
    for sample in later if watched else []:
        writer.progress(0.0, "Reading the scene")
        timeline.go_to(sample)
        changing.update(node.key for node, at_first in watched if _drawn(node).isVisible() != at_first)
    timeline.go_to(first)
    for node in (node for node, _ in watched if node.key in changing):
        writer.warn("unsupported", "POD cannot animate visibility, so it shows in every frame.", node.name)
    return hidden_now(nodes, changing)


def hidden_now(nodes: List[Node], changing: Container[str] = ()) -> Set[str]:
    invisible = (node.key for node in nodes if node.key not in changing and not _drawn(node).isVisible())
    return {*invisible, *_inheriting(nodes, _is_overridden)}


def _inheriting(nodes: List[Node], has_trait: Callable[[om.MDagPath], bool]) -> Set[str]:
    """The nodes that have a trait, or whose shape or any ancestor has it. Parents come before their children."""
    passing_on: Set[str] = set()
    for node in nodes:
        if node.parent in passing_on or has_trait(node.path):
            passing_on.add(node.key)
    return passing_on | {node.key for node in nodes if node.shape is not None and has_trait(node.shape)}


def _drawn(node: Node) -> om.MDagPath:
    return node.path if node.shape is None else node.shape


def _is_overridden(path: om.MDagPath) -> bool:
    """A display layer hides its members through their drawing overrides."""
    item = path.node()
    return bool(choice(item, "overrideEnabled", 0)) and not choice(item, "overrideVisibility", 1)
