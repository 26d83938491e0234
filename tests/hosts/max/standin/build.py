"""What tests build scenes with. Nothing here goes through pymxs or is recorded for undo."""

import os

from maxscript.algebra import IDENTITY, Point3, quaternion
from maxscript.values import Array, MaxError, Value

from .maps import images_folder
from .nodes import Node
from .objects import base_object, box_mesh
from .registry import CLASSES, session
from .skin import Skin
from .trimesh import TriMesh


def create(class_name, name, mesh=None, local=IDENTITY, parent=None, base=None, stack=(), **props):
    """`local` and any property may be a function of the frame. Passing another node's `base` makes an instance."""
    node = Node(base or base_object(class_name, mesh), name)
    node.local, node.parent, node.stack = local, parent, list(stack)
    for key, value in props.items():
        Value.set(node if key.lower() in node.props else node.mx_baseobject, key.lower(), value)
    return node


def box(name, mesh=None, **settings):
    return create("Box", name, mesh or box_mesh(), **settings)


def editable(name, mesh, **settings):
    return create("Editable_Poly", name, mesh, **settings)


def bone(name, class_name="BoneGeometry", **settings):
    return create(class_name, name, box_mesh(0.2, 0.2, 1), **settings)


def offset(node, position=(0, 0, 0), axis=(0, 0, 1), degrees=0, scale=(1, 1, 1)):
    node.props.update(
        objectoffsetpos=Point3(*position), objectoffsetrot=quaternion(axis, degrees), objectoffsetscale=Point3(*scale)
    )
    return node


def column(rings=5, **fields):
    """An open square tube, smooth, one unit high for each ring after the first."""
    vertices = [(x, y, z) for z in range(rings) for x, y in ((-0.5, -0.4), (0.5, -0.4), (0.5, 0.4), (-0.5, 0.4))]
    quads = [(4 * z + k, 4 * z + (k + 1) % 4) for z in range(rings - 1) for k in range(4)]
    faces = [face for a, b in quads for face in ((a, b, b + 4), (b + 4, a + 4, a))]
    uvs = [(x + y / 4, z / rings, 0) for x, y, z in vertices]
    return TriMesh(vertices, faces, **{"groups": [1] * len(faces), "maps": {1: (uvs, faces)}, **fields})


def bind(node, bones, weights=None, frame=0):
    """Adds Skin. By default a vertex passes from the first bone to the last as it rises."""
    vertices = node.object_mesh(frame).vertices
    top = max(vertex.numbers[2] for vertex in vertices)
    rising = [[(len(bones), z / top), (1, 1 - z / top)] for _, _, z in vertices]
    skin = Skin()
    skin.bones, skin.weights = list(bones), weights or rising
    for member in (node, *bones):
        skin.bind(member, frame)
    node.stack.append(skin)
    return skin


def make(class_name, name=None, **props):
    """A material or a map."""
    return CLASSES[class_name.lower()](name=name or class_name, **props)


def bitmap(filename, is_there=True, coords=(), **props):
    """Its file is put in the project's folder of images."""
    if filename and is_there:
        os.makedirs(images_folder(), exist_ok=True)
        with open(os.path.join(images_folder(), filename.split("\\")[-1]), "wb") as file:
            file.write(filename.encode())
    made = make("Bitmaptexture", filename=filename, **props)
    made.props["coords"].set_all(dict(coords))
    return made


def xref(name, source, **settings):
    """`source` is a base object, or None for an XRef that is unresolved."""
    node = create("XRefObject", name, source and source.mesh, **settings)
    node.mx_baseobject.source = source
    return node


def failing(text="Unknown system exception"):
    """A property's value, or a function, that throws."""

    def fail(_frame=None, *_):
        raise MaxError(text)

    fail.throws = True
    return fail


def multi(name, by_id):
    return make("Multimaterial", name, materialList=Array(by_id.values()), materialIDList=Array(by_id))


def timeline(start, end):
    session.range = CLASSES["interval"](start, end)
