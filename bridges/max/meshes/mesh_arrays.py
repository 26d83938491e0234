"""Turns a TriMesh into the fields of a `mesh` message."""

from array import array
from typing import Any, Callable, Dict, List, NamedTuple, Optional, Set

from ...common import SceneWriter
from ..host.runtime import rt
from ..host.transfer import Numbers, Request, Transfer
from ..materials.read_material import channel_name

_ALPHA = -2
_COLOUR = 0

Fields = Dict[str, Any]
# From the slots that a mesh uses to the map channels that place their diffuse images.
DiffuseChannels = Callable[[List[int]], Set[int]]


class Arrays(NamedTuple):
    fields: Fields
    # The mesh's UVW channels, whether sent or not.
    channels: List[int]


def read_arrays(mesh: Any, diffuse_channels: DiffuseChannels, writer: SceneWriter, transfer: Transfer) -> Arrays:
    positions, corners, slots, groups = transfer.fetch(
        ("f", rt.geopod_writePositions, mesh),
        ("I", rt.geopod_writeCorners, mesh),
        ("I", rt.geopod_writeMaterialIds, mesh),
        ("I", rt.geopod_writeSmoothingGroups, mesh),
    )
    channels = list(rt.geopod_mapChannels(mesh))
    uv_channels = [channel for channel in channels if channel > _COLOUR]
    sent = _wanted_uvs(uv_channels, lambda: diffuse_channels(sorted(set(slots))), writer)
    maps = _read_maps(mesh, _wanted_colours(channels, writer) + sent, transfer)
    fields = {
        "positions": positions,
        "corners": corners,
        "triangleSlots": slots,
        "smoothingGroups": groups,
        "uvSets": [maps[channel] for channel in sent],
        "uvNames": [{"name": channel_name(channel), "set": place} for place, channel in enumerate(sent)],
        "colours": _with_alpha(maps.get(_COLOUR), maps[_ALPHA]) if _ALPHA in maps else maps.get(_COLOUR),
    }
    return Arrays(fields, uv_channels)


def _read_maps(mesh: Any, channels: List[int], transfer: Transfer) -> Dict[int, Fields]:
    requests: List[Request] = []
    for channel in channels:
        requests += [("f", rt.geopod_writeMapValues, mesh, channel), ("I", rt.geopod_writeMapCorners, mesh, channel)]
    arrays = transfer.fetch(*requests) if requests else []
    return {channel: corner_data(*arrays[2 * place : 2 * place + 2]) for place, channel in enumerate(channels)}


def _wanted_colours(channels: List[int], writer: SceneWriter) -> List[int]:
    colours = [channel for channel in channels if channel in (_ALPHA, _COLOUR)]
    if colours and not writer.plan.colours:
        writer.left_out("colours")
        return []
    return colours


def _wanted_uvs(channels: List[int], diffuse_channels: Callable[[], Set[int]], writer: SceneWriter) -> List[int]:
    """UV sets are the channels in use, with the gaps closed, as far as the last that a diffuse map uses."""
    count = writer.plan.uv_sets
    if 0 < count < len(channels):
        used = diffuse_channels()
        count = max([count, *(place for place, channel in enumerate(channels, 1) if channel in used)])
    if len(channels) > count:
        writer.left_out("uvSets")
    return channels[:count]


def corner_data(values: Numbers, indices: Numbers) -> Fields:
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
