"""Turns a TriMesh into the fields of a `mesh` message."""

from array import array
from typing import Any, Dict, List, Optional

from ...common import SceneWriter
from ..host.runtime import cause_of, rt
from ..host.transfer import Numbers, Request, Transfer

_ALPHA = -2
_COLOUR = 0

Fields = Dict[str, Any]


def read_arrays(mesh: Any, writer: SceneWriter, transfer: Transfer) -> Fields:
    channels = _wanted_channels(list(rt.geopod_mapChannels(mesh)), writer)
    requests: List[Request] = [
        ("f", rt.geopod_writePositions, mesh),
        ("I", rt.geopod_writeCorners, mesh),
        ("I", rt.geopod_writeMaterialIds, mesh),
        ("I", rt.geopod_writeSmoothingGroups, mesh),
    ]
    for channel in channels:
        requests += [("f", rt.geopod_writeMapValues, mesh, channel), ("I", rt.geopod_writeMapCorners, mesh, channel)]
    positions, corners, slots, groups, *rest = transfer.fetch(*requests)
    maps = {channel: _corner_data(*rest[2 * place : 2 * place + 2]) for place, channel in enumerate(channels)}
    return {
        "positions": positions,
        "corners": corners,
        "triangleSlots": slots,
        "smoothingGroups": groups,
        "uvSets": [maps[channel] for channel in channels if channel > _COLOUR],
        "colours": _with_alpha(maps.get(_COLOUR), maps[_ALPHA]) if _ALPHA in maps else maps.get(_COLOUR),
    }


def read_normals(mesh: Any, name: str, writer: SceneWriter, transfer: Transfer) -> Optional[Fields]:
    """The normals that the viewport shows, explicit ones included."""
    scratch = None
    try:
        scratch = rt.geopod_scratchNode()
        reader = rt.geopod_addNormalReader(scratch, mesh)
        values, indices = transfer.fetch(
            ("f", rt.geopod_writeNormalValues, scratch, reader), ("I", rt.geopod_writeNormalCorners, scratch, reader)
        )
        if max(indices, default=-1) >= len(values) // 3:
            raise RuntimeError("Edit Normals left a corner without a normal")
        return _corner_data(values, indices)
    except RuntimeError as error:
        text = f"any explicit normals could not be read ({cause_of(error)}), so its smoothing groups were used."
        writer.warn("approximated", text, name)
        return None
    finally:
        if scratch is not None:
            rt.geopod_deleteNode(scratch)


def _wanted_channels(channels: List[int], writer: SceneWriter) -> List[int]:
    """UV sets are the channels in use, in order, with the gaps closed."""
    colours = [channel for channel in channels if channel in (_ALPHA, _COLOUR)]
    uv_sets = [channel for channel in channels if channel > _COLOUR]
    if colours and not writer.plan.colours:
        writer.left_out("colours")
        colours = []
    if len(uv_sets) > writer.plan.uv_sets:
        writer.left_out("uvSets")
    return colours + uv_sets[: writer.plan.uv_sets]


def _corner_data(values: Numbers, indices: Numbers) -> Fields:
    return {"size": 3, "values": values, "indices": indices}


def _with_alpha(colours: Optional[Fields], alphas: Fields) -> Fields:
    """The two channels are indexed apart, so they meet only at the corners."""
    values = array("f", [1.0]) * (4 * len(alphas["indices"]))
    if colours:
        for component in range(3):
            values[component::4] = _at_corners(colours, component)
    values[3::4] = _at_corners(alphas, 0)
    return {"size": 4, "values": values}


def _at_corners(data: Fields, component: int) -> Numbers:
    return array("f", map(data["values"][component::3].__getitem__, data["indices"]))
