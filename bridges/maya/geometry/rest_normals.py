"""
Soften Edge, Reverse and their like add a node after the skin cluster, so only the posed shape has the normals that
the artist sees. Undoing the skin's bend at each vertex takes them back to the bind pose.
"""

from array import array
from typing import Any, Dict, List, Sequence, Tuple

from .corner_data import CornerData
from .normal_maths import Numbers, normal_before


def unbent_normals(
    seen: CornerData, corners: Sequence[int], influences: Dict[str, Any], bends: List[List[float]], smooth: Numbers
) -> CornerData:
    """`smooth` has a normal for each vertex, for those that the pose has scaled to nothing."""
    blends = _blends(influences, bends)
    places: Dict[Tuple[int, int], int] = {}
    indices = array("I", [places.setdefault(pair, len(places)) for pair in zip(seen["indices"], corners)])
    values = array("f")
    for index, vertex in places:
        normal = normal_before(seen["values"][3 * index : 3 * index + 3], blends[vertex])
        values.extend(normal if any(normal) else list(smooth[3 * vertex : 3 * vertex + 3]))
    return {"size": 3, "values": values, "indices": indices}


def _blends(influences: Dict[str, Any], bends: List[List[float]]) -> List[List[float]]:
    """The first three rows of each vertex's matrix."""
    blends, start = [], 0
    for count in influences["counts"]:
        blend = [0.0] * 12
        for bone, weight in zip(*(influences[name][start : start + count] for name in ("bones", "weights"))):
            blend = [total + weight * part for total, part in zip(blend, bends[bone])]
        blends.append(blend)
        start += count
    return blends
