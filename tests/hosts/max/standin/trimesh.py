"""TriMesh values. Inside the stand-in indices count from 0; scripts see them from 1, as floats in a Point3."""

import copy
import math

from maxscript.algebra import Point3
from maxscript.values import Array, MaxError, Value

from .registry import builtin, max_class, session


class TriMesh(Value):
    class_name = "TriMesh"

    def __init__(self, vertices=(), faces=(), groups=None, ids=None, maps=None, explicit=None):
        self.vertices = [Point3(*vertex) for vertex in vertices]
        self.faces = [tuple(face) for face in faces]
        self.groups = list(groups or [0] * len(self.faces))
        self.ids = list(ids or [1] * len(self.faces))
        # By channel: its values, and its own faces.
        self.maps = {c: ([Point3(*v) for v in values], list(faces)) for c, (values, faces) in (maps or {}).items()}
        # By face and corner.
        self.explicit = {place: Point3(*normal).unit() for place, normal in (explicit or {}).items()}

    mx_numverts = property(lambda self: len(self.vertices))
    mx_numfaces = property(lambda self: len(self.faces))

    def copy(self):
        twin = copy.copy(self)
        twin.vertices, twin.explicit = list(self.vertices), dict(self.explicit)
        return twin

    def face_normal(self, face):
        a, b, c = (self.vertices[vertex] for vertex in face)
        return (b - a).cross(c - a).unit()

    def corner_normals(self):
        """Faces at a vertex share a normal when their groups overlap, weighted by their angles there."""
        at_vertex = [[] for _ in self.vertices]
        flat = []
        for face, group in zip(self.faces, self.groups):
            points = [self.vertices[vertex] for vertex in face]
            flat.append(self.face_normal(face))
            for corner, vertex in enumerate(face):
                a, b = ((points[corner - step] - points[corner]).unit() for step in (1, 2))
                at_vertex[vertex].append((group, flat[-1] * math.acos(max(-1, min(1, a.dot(b))))))

        def smooth(face, vertex):
            shared = [normal for group, normal in at_vertex[vertex] if group & self.groups[face]]
            return sum(shared[1:], shared[0]).unit() if shared else flat[face]

        return [
            [self.explicit.get((f, corner)) or smooth(f, vertex) for corner, vertex in enumerate(face)]
            for f, face in enumerate(self.faces)
        ]


def lend(mesh):
    """Gives a script a mesh of its own, which it should delete."""
    session.live_meshes.add(mesh)
    return mesh


def nth(items, index):
    if not isinstance(index, int) or not 1 <= index <= len(items):
        raise MaxError(f"Runtime error: index out of range: {index}")
    return items[index - 1]


def _as_point(face):
    return Point3(*(index + 1 for index in face))


def _channel(mesh, channel):
    if channel not in mesh.maps:
        raise MaxError(f"Runtime error: Map support not enabled for specified map channel: {channel}")
    return mesh.maps[channel]


def _signed(mask):
    return mask - (1 << 32) if mask >= 1 << 31 else mask


@builtin("setVert")
def _set_vertex(mesh, index, point):
    nth(mesh.vertices, index)
    mesh.vertices[index - 1] = point


@builtin("setFaceSmoothGroup")
def _set_group(mesh, index, mask):
    mesh.groups[index - 1] = mask & 0xFFFFFFFF


@builtin("meshop.setVertColor")
def _set_colour(mesh, channel, index, colour):
    _paint(mesh, channel, index, Point3(*colour) * (1 / 255))


@builtin("meshop.setVertAlpha")
def _set_alpha(mesh, channel, index, alpha):
    _paint(mesh, channel, index, Point3(alpha, alpha, alpha))


def _paint(mesh, channel, index, value):
    values, faces = mesh.maps.get(channel, ([Point3(1, 1, 1)] * len(mesh.vertices), mesh.faces))
    mesh.maps = {**mesh.maps, channel: ([*values[: index - 1], value, *values[index:]], faces)}


@builtin("meshop.getFaceRNormals")
def _render_normals(mesh, index):
    """They know nothing of explicit normals, and a face with no smoothing group has none."""
    if not nth(mesh.groups, index):
        return Array()
    near = [f for f, face in enumerate(mesh.faces) if not set(face).isdisjoint(mesh.faces[index - 1])]
    patch = copy.copy(mesh)
    patch.faces, patch.groups, patch.explicit = [mesh.faces[f] for f in near], [mesh.groups[f] for f in near], {}
    return Array(patch.corner_normals()[near.index(index - 1)])


max_class("TriMesh")
max_class("TriMeshGeometry")
builtin("getVert", lambda mesh, index: nth(mesh.vertices, index))
builtin("getFace", lambda mesh, index: _as_point(nth(mesh.faces, index)))
builtin("getFaceMatID", lambda mesh, index: nth(mesh.ids, index))
builtin("getFaceSmoothGroup", lambda mesh, index: _signed(nth(mesh.groups, index)))
builtin("meshop.getNumMaps", lambda mesh: max([1, *mesh.maps]) + 1)
builtin("meshop.getMapSupport", lambda mesh, channel: channel in mesh.maps)
builtin("meshop.getNumMapVerts", lambda mesh, channel: len(_channel(mesh, channel)[0]))
builtin("meshop.getMapVert", lambda mesh, channel, index: nth(_channel(mesh, channel)[0], index))
builtin("meshop.getMapFace", lambda mesh, channel, index: _as_point(nth(_channel(mesh, channel)[1], index)))
builtin("getFaceNormal", lambda mesh, index: mesh.face_normal(nth(mesh.faces, index)))
builtin("getNumTVerts", lambda mesh: len(mesh.maps.get(1, ([], []))[0]))
builtin("getTVert", lambda mesh, index: nth(_channel(mesh, 1)[0], index))
builtin("getTVFace", lambda mesh, index: _as_point(nth(_channel(mesh, 1)[1], index)))
