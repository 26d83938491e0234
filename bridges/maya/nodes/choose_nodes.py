"""Which nodes an export holds."""

from dataclasses import replace
from typing import Callable, Dict, List, Optional, Set

from ...common import GeopodError, SceneWriter, close_selection
from .dag import Node, selected_keys


def choose_nodes(
    nodes: Dict[str, Node], selection: bool, needs: Callable[[Node], List[str]], writer: SceneWriter
) -> List[Node]:
    """`needs` gives a node's bones or target. What is there only for another's sake loses its shape."""
    selected = set(selected_keys(nodes, writer)) if selection else set()
    if selection and not selected:
        raise GeopodError("empty-selection", "No object is selected. Select what to export, or export all.")
    whole = dict.fromkeys(nodes, True)
    if selection:
        parents = {key: node.parent for key, node in nodes.items()}
        whole = close_selection(parents, selected, lambda key: needs(nodes[key]))
    wanted = {key for key in whole if whole[key] and (key in selected or not nodes[key].is_helper)}
    kept: Set[Optional[str]] = {*wanted, *(needed for key in wanted for needed in needs(nodes[key]))}
    for key in reversed(list(whole)):
        if key in kept:
            kept.add(nodes[key].parent)
    return [nodes[key] if key in wanted else replace(nodes[key], shape=None, kind=None) for key in whole if key in kept]
