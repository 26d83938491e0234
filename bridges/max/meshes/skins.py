"""Reads a Skin modifier's bones and weights."""

from typing import Any, Dict, List, Mapping, NamedTuple, Optional

from ...common import SceneWriter
from ...common.wording import BAKE_IT
from ..host.runtime import cause_of, node_handle, rt
from .stack import Modifier, Stack
from ..nodes.survey import Node
from ..host.transfer import Transfer, as_floats


class Skin(NamedTuple):
    modifier: Modifier
    # The active modifiers higher in the stack.
    above: List[Modifier]
    bones: List[Node]
    influences: Dict[str, Any]

    @property
    def vertex_count(self) -> int:
        return len(self.influences["counts"])


def read_skin(
    node: Node, stack: Stack, scene: Mapping[int, Node], writer: SceneWriter, transfer: Transfer
) -> Optional[Skin]:
    """`None` leaves the mesh as it stands at the first frame."""
    place = stack.place_of("Skin")
    if place is None:
        return None
    if not writer.plan.skin:
        writer.left_out("skin")
        return None
    modifier = stack.active[place]
    try:
        rt.geopod_makeSkinReadable(node.host, modifier.host)
        bones = [_one_bone(list(found), node, scene, writer) for found in rt.geopod_boneCandidates(modifier.host)]
        return Skin(modifier, stack.active[:place], bones, _influences(modifier.host, transfer)) if bones else None
    except RuntimeError as error:
        warn_of_dropped_skin(node, f"its Skin could not be read ({cause_of(error)})", BAKE_IT, writer)
        return None
    finally:
        rt.geopod_leavePanel()


def warn_of_dropped_skin(node: Node, problem: str, cure: str, writer: SceneWriter) -> None:
    if writer.plan.deformers:
        writer.warn("approximated", f"{problem}, so new bones are fitted to its motion.", node.name)
    else:
        writer.warn("skin-dropped", f"{problem}, so it keeps one pose. {cure}", node.name)


def _one_bone(candidates: List[Any], node: Node, scene: Mapping[int, Node], writer: SceneWriter) -> Node:
    found = candidates[0] if candidates else None
    bone = None if found is None else scene.get(node_handle(found))
    # A bone may lie in an XRef scene, whose handles need not differ from this one's.
    if bone is None or bone.name != candidates[0].name:
        raise RuntimeError("one of its bones is not in this scene")
    if len(candidates) > 1:
        text = f"{len(candidates)} objects have the name of its bone {bone.name}; the first was taken."
        writer.warn("approximated", f"{text} Give each a name of its own.", node.name)
    return bone


def _influences(modifier: Any, transfer: Transfer) -> Dict[str, Any]:
    counts, pairs = transfer.fetch(
        ("I", rt.geopod_writeWeightCounts, modifier), ("I", rt.geopod_writeWeights, modifier)
    )
    return {"counts": counts, "bones": pairs[0::2], "weights": as_floats(pairs[1::2])}
