"""A small host for the client's and the daemon's tests."""

import json
import os
from array import array

from bridges.common import GeopodError, export

IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]


def grid(side=1, name="grid"):
    """Reads a scene of `side` × `side` quads."""
    row = side + 1
    positions = array("f", [value for y in range(row) for x in range(row) for value in (x, y, 0)])
    firsts = [y * row + x for y in range(side) for x in range(side)]
    corners = array("I", [first + step for first in firsts for step in (0, 1, row + 1, 0, row + 1, row)])

    def read(writer):
        writer.scene(upAxis="y", metresPerUnit=1, frameCount=1, fps=24)
        mesh = writer.mesh({"name": name, "positions": positions, "corners": corners})
        writer.node({"name": name, "parent": -1, "world": IDENTITY, "mesh": mesh})

    return read


def attempt(output, read=None, **settings):
    """How an export ended: its result's fields, or its error's `code` and `message`."""
    try:
        return export("Test host", output, read or grid(), **settings)._asdict()
    except GeopodError as error:
        return {"code": error.code, "message": str(error)}


def daemon_pid():
    with open(os.path.join(os.environ["GEOPOD_HOME"], "daemon.json")) as file:
        return json.load(file)["pid"]


def show(value):
    print(json.dumps(value))


# Wine hands these to a batch file unasked, and a daemon behind one would keep the test's pipes open.
if os.name == "nt":
    for stream in (0, 1, 2):
        os.set_inheritable(stream, False)
