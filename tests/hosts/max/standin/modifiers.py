"""Modifiers other than Skin."""

from maxscript.algebra import Point3, rotation
from maxscript.values import MaxError

from .registry import Animatable, builtin, max_class, session
from .trimesh import TriMesh, nth

_DRIVEN = ("Physique", "Cloth", "Skin_Wrap", "Ripplebinding", "ThirdPartyDeformer")


class Modifier(Animatable):
    """`move(vertex, frame)` stands for whatever the real one does to a vertex."""

    def __init__(self, class_name, move=None, **props):
        super().__init__(class_name, name=class_name, enabled=True, enabledInViews=True, **props)
        self.move = move
        self.is_space_warp = class_name == "Ripplebinding"

    def has_keys(self):
        """A simulation, or a modifier that follows other nodes, moves vertices without having keys."""
        if self.move is None or self.class_name in _DRIVEN:
            return super().has_keys()
        return len({self.move(Point3(1, 2, 3), frame).numbers for frame in range(-20, 120)}) > 1

    def modify(self, mesh, node, frame):
        if self.move:
            mesh.vertices = [self.move(vertex, frame) for vertex in mesh.vertices]
        return mesh


class Bend(Modifier):
    def __init__(self):
        super().__init__("Bend", angle=0.0)

    def modify(self, mesh, node, frame):
        angle = self.props["angle"](frame) if callable(self.props["angle"]) else self.props["angle"]
        top = max(vertex.numbers[2] for vertex in mesh.vertices)
        mesh.vertices = [vertex * rotation((0, 1, 0), angle * vertex.numbers[2] / top / 2) for vertex in mesh.vertices]
        return mesh


class PlanarMap(Modifier):
    def __init__(self, mapchannel=1):
        super().__init__("Uvwmap", mapChannel=mapchannel)

    def modify(self, mesh, node, frame):
        mesh.maps = {**mesh.maps, self.props["mapchannel"]: (list(mesh.vertices), mesh.faces)}
        return mesh


class Subdivide(Modifier):
    """Adds a vertex in the middle of each face."""

    def __init__(self):
        super().__init__("TurboSmooth")

    def modify(self, mesh, node, frame):
        middles = [(mesh.vertices[a] + mesh.vertices[b] + mesh.vertices[c]) * (1 / 3) for a, b, c in mesh.faces]
        first = len(mesh.vertices)
        faces = [(face[k - 1], face[k], first + f) for f, face in enumerate(mesh.faces) for k in range(3)]
        return TriMesh(mesh.vertices + middles, faces)


class EditNormals(Modifier):
    """Answers only while it is open in the Modify panel. Its normals are numbered in no helpful order."""

    def __init__(self):
        super().__init__("Edit_Normals")
        self.edits = {}

    def modify(self, mesh, node, frame):
        mesh.explicit.update(self.edits)
        return mesh

    def on_open(self, node):
        self.corners = [[normal.numbers for normal in face] for face in node.object_mesh(0).corner_normals()]
        self.normals = sorted({normal for face in self.corners for normal in face})
        self.ids = {normal: number for number, normal in enumerate(self.normals, 1)}

    def _answers(self):
        if session.fails_edit_normals:
            raise MaxError("Unknown system exception")
        return session.edited is self

    def mx_getnumfaces(self, node=None):
        return len(self.corners) if self._answers() else 0

    def mx_getnumnormals(self, node=None):
        return len(self.normals) if self._answers() else 0

    def mx_getnormalid(self, face, corner, node=None):
        return self.ids[nth(nth(self.corners, face), corner)]

    def mx_getnormal(self, number, node=None):
        return Point3(*nth(self.normals, number))

    def mx_setnormalexplicit(self, number, explicit=True, node=None):
        nth(self.normals, number)

    def mx_setnormal(self, number, normal, node=None):
        for face, corners in enumerate(self.corners):
            self.edits.update({(face, k): normal for k in range(3) if self.ids[corners[k]] == number})


@builtin("addModifier")
def _add(node, modifier):
    session.note_change()
    node.stack.append(modifier)


builtin("bindSpaceWarp", lambda node, _warp: _add(node, Modifier("Ripplebinding", lambda v, f: v + Point3(0, 0, 1))))
for _name in ("Morpher", "Physique", "TurboSmooth", "Cloth", "Skin_Wrap"):
    max_class(_name, "modifier")
max_class("Bend", "modifier", Bend)
max_class("Uvwmap", "modifier", PlanarMap)
max_class("Edit_Normals", "modifier", EditNormals)
max_class("Ripplebinding", "SpacewarpModifier")
