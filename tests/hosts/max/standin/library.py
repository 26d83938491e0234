"""MAXScript's general functions."""

import fnmatch
import glob
import math
import os
import struct

from maxscript.algebra import Color, Matrix3, Point2, Point3, Quat, rotation, scaling, translation
from maxscript.operators import equal
from maxscript.values import OK, Array, MaxClass, MaxError, Name, StringStream, Struct, Time, Value, text_of

from .registry import CLASSES, builtin, max_class, session
from .trimesh import TriMesh, lend

_PLAIN_CLASSES = {bool: "BooleanClass", int: "Integer", float: "Float", str: "String", type(None): "UndefinedClass"}


@builtin("classOf")
def class_of(value):
    name = _PLAIN_CLASSES.get(type(value)) or value.class_name
    return CLASSES.get(name.lower()) or MaxClass(name)


@builtin("format")
def _format(pattern, *values, to=None):
    pieces = pattern.split("%")
    if len(pieces) != len(values) + 1:
        raise MaxError("Runtime error: Not enough arguments for format string")
    return _put("".join(piece + text for piece, text in zip(pieces, [*map(text_of, values), ""])), to)


@builtin("print")
def _print(value, to=None):
    _put(f'"{value}"\n' if isinstance(value, str) else f"{text_of(value)}\n", to)
    return value


def _put(text, stream):
    if stream is None:
        print(text, end="")
    else:
        stream.text += text
    return OK


@builtin("append")
def _append(array, value):
    array.items.append(value)
    return array


@builtin("delete")
def _delete(value):
    if isinstance(value, TriMesh):
        session.live_meshes.remove(value)
    else:
        session.delete_node(value)


@builtin("isProperty")
def _is_property(value, name):
    return isinstance(value, Value) and value.has(str(name).lower())


class BinStream(Value):
    """Its writes say that they failed only by their value."""

    def __init__(self, path):
        self.file = open(path, "wb")  # noqa: SIM115

    def write(self, code, number):
        if self.file.tell() >= session.free_disk_bytes:
            return False
        return self.file.write(struct.pack(code, number)) > 0


@builtin("fopen")
def _open(path, mode):
    assert mode == "wb"
    session.scratch_files += 1
    try:
        return BinStream(path)
    except OSError:
        return None


for _type in (Point2, Point3, Color, Quat, Name, StringStream):
    max_class(_type.class_name, create=_type)
max_class("Array", create=lambda *items: Array(items))
max_class("Matrix3", create=Matrix3)
max_class("Time")
max_class("Interval", create=lambda start, end: Struct("Interval", start=Time(start), end=Time(end)))

builtin("superClassOf", lambda value: class_of(value).superclass)
builtin("isKindOf", lambda value, kind: kind in (class_of(value), class_of(value).superclass))
builtin("findItem", lambda array, value: next((i for i, item in enumerate(array, 1) if equal(item, value)), 0))
builtin("copy", lambda mesh: lend(mesh.copy()))
builtin("substituteString", lambda text, old, new: text.replace(old, new))
builtin("matchPattern", lambda text, pattern: fnmatch.fnmatchcase(text.lower(), pattern.lower()))
builtin("atan", lambda ratio: math.degrees(math.atan(ratio)))
builtin("bit.shift", lambda number, places: struct.unpack("<i", struct.pack("<I", number << places))[0])
builtin("length", Point3.length)
builtin("distance", lambda a, b: (a - b).length())
builtin("inverse", Matrix3.inverse)
builtin("scaleMatrix", lambda scale: scaling(*scale))
builtin("transMatrix", lambda position: translation(*position))
builtin("rotateZMatrix", lambda degrees: rotation((0, 0, 1), degrees))
builtin("fclose", lambda stream: stream.file.close() or True)
builtin("writeFloat", lambda stream, number: stream.write("<f", number))
builtin("writeLong", lambda stream, number: stream.write("<i", number))
builtin("getFiles", lambda pattern: Array(sorted(glob.glob(pattern))))
builtin("getFilenamePath", lambda path: os.path.join(os.path.dirname(path), ""))
builtin("getFilenameFile", lambda path: os.path.splitext(os.path.basename(path))[0])
builtin("fileIn", lambda path: session.machine.file_in(path))
builtin("execute", lambda source: session.machine.execute(source))
builtin("getSourceFileName", lambda: session.machine.contexts["file"])
builtin("getCurrentException", lambda: f"-- {session.machine.contexts['exception']}")
