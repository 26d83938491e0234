"""Sends a scene, piece by piece, as the host reads it."""

from typing import Any, Dict, List, Optional

from .connection import Connection, Message
from .errors import Cancelled
from .plan import Plan
from .progress import Progress
from .typed_bytes import typed_bytes
from .wording import unmark

# The part of the progress bar that reading takes. The rest is the daemon's.
READING_SHARE = 0.6

_CHUNKED_FROM_BYTES = 1 << 17
_CHUNK_BYTES = 1 << 20

# The item type of each `bin` field. A dict describes a map, or each map of a list.
_CORNER_DATA = {"values": "f", "indices": "I"}
_LAYOUTS: Dict[str, Dict[str, Any]] = {
    "mesh": {
        "positions": "f",
        "corners": "I",
        "triangles": "I",
        "triangleSlots": "I",
        "smoothingGroups": "I",
        "normals": _CORNER_DATA,
        "uvSets": _CORNER_DATA,
        "colours": _CORNER_DATA,
        "influences": {"counts": "I", "bones": "I", "weights": "f"},
    },
    "material": {},
    "image": {"data": "B"},
    "node": {"world": "d", "meshOffset": "d", "skin": {"inverseBinds": "d"}, "camera": {"fov": "d"}},
    "deformed": {"positions": "f"},
    "probe": {"vertices": "I", "positions": "d", "normals": "f", "uvs": "f"},
}


class SceneWriter:
    """
    Fields have the names of `protocol.md`, and `None` leaves one out. A `bin` field takes any buffer or flat list
    of numbers; a buffer of the right item type goes as it is. Buffers may be reused as soon as a call returns.
    """

    def __init__(self, connection: Connection, plan: Plan, progress: Progress) -> None:
        self.plan = plan
        self._connection = connection
        self._progress = progress
        self._counts = dict.fromkeys(_LAYOUTS, 0)
        self._chunked_arrays = 0
        self._left_out: List[str] = []

    def scene(self, **fields: Any) -> None:
        self._connection.send({**fields, "type": "scene"})

    def mesh(self, fields: Message) -> int:
        return self._send_item("mesh", fields)

    def material(self, fields: Message) -> int:
        return self._send_item("material", fields)

    def node(self, fields: Message) -> int:
        return self._send_item("node", fields)

    def probe(self, fields: Message) -> None:
        self._send_item("probe", fields)

    def deformed(self, fields: Message) -> None:
        self._send_item("deformed", fields)

    def image(self, path: str, data: Any) -> None:
        """An image file's bytes that only the host holds, to write beside the output. Materials name it by `path`."""
        self._send_item("image", {"path": path, "data": data})

    def warn(self, code: str, text: str, object: Optional[str] = None) -> None:
        """The daemon puts `object` and a colon in front of `text`, which may hold the marks of `wording`."""
        plain, parts = unmark(text)
        message = {"type": "warning", "code": code, "text": plain, "object": object}
        self._connection.send({**message, "parts": parts} if parts else message)

    def left_out(self, feature: str) -> None:
        """The scene has `animation`, `skin`, `colours` or more `uvSets`, which the plan did not ask for."""
        if feature not in self._left_out:
            self._left_out.append(feature)

    def progress(self, fraction: float, stage: str) -> None:
        """`fraction` is how much has been read, from 0 to 1. Cheap to call for each object. Raises `Cancelled`."""
        self._progress.show(min(fraction, 1.0) * READING_SHARE, stage)
        if self._progress.is_cancelled:
            raise Cancelled()

    def finish(self) -> None:
        """Called by `export`, when `read_scene` has returned."""
        self._connection.send({"type": "finish", "leftOut": self._left_out})

    def _send_item(self, kind: str, fields: Message) -> int:
        self._connection.send(self._encode(fields, _LAYOUTS[kind], {"type": kind}))
        self._counts[kind] += 1
        return self._counts[kind] - 1

    def _encode(self, fields: Message, layout: Dict[str, Any], encoded: Message) -> Message:
        for name, value in fields.items():
            if value is None:
                continue
            shape = layout.get(name)
            if shape is None:
                encoded[name] = value
            elif isinstance(shape, str):
                data = typed_bytes(value, shape)
                encoded[name] = data if len(data) < _CHUNKED_FROM_BYTES else self._send_chunks(data)
            elif isinstance(value, dict):
                encoded[name] = self._encode(value, shape, {})
            else:
                encoded[name] = [self._encode(item, shape, {}) for item in value]
        return encoded

    def _send_chunks(self, data: memoryview) -> Message:
        header = {"type": "chunk", "id": self._chunked_arrays, "size": len(data)}
        self._chunked_arrays += 1
        for start in range(0, len(data), _CHUNK_BYTES):
            self._connection.send_with_data(header, data[start : start + _CHUNK_BYTES])
        return {"chunks": header["id"]}
