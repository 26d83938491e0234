"""The classes of base objects, with 3ds Max's default values."""

import math

from maxscript.algebra import Color, translation

from .nodes import Node
from .registry import Animatable, max_class, session
from .trimesh import TriMesh

WHITE = Color(255, 255, 255)
_CAMERA = {"fov": 45.0, "nearclip": 1.0, "farclip": 1000.0, "orthoProjection": False}
_LENS = {"fov": 45.0, "specify_fov": False, "zoom_factor": 1.0, "clip_near": 0.0, "clip_far": 1000.0}
_PHYSICAL = {**_LENS, "film_width_mm": 36.0, "focal_length_mm": 40.0, "horizontal_shift": 0.0}
_LIGHT = {"on": True, "rgb": WHITE, "multiplier": 1.0, "ambientOnly": False, "attenDecay": 1, "decayRadius": 40.0}
_CONE = {**_LIGHT, "hotspot": 43.0, "falloff": 45.0}
_PHOTOMETRIC = {"on": True, "rgbFilter": WHITE, "intensity": 1500.0, "distribution": 0, "hotspot": 30.0}

DEFAULTS = {
    "GeometryClass": {
        **dict.fromkeys(["Editable_mesh", "Editable_Poly", "Targetobject", "PF_Source", "Body_Object"], {}),
        "Box": {"mapCoords": True},
        **dict.fromkeys(["BoneGeometry", "Biped_Object", "CATBone", "CATParent", "HubObject"], {}),
        "Teapot": {"handle": True},
    },
    "shape": {"Circle": {"render_renderable": False}},
    "System": {"XRefObject": {}},
    "SpacewarpObject": {"SpaceRipple": {}},
    "helper": {"Dummy": {}},
    "camera": {
        "Freecamera": _CAMERA,
        "Targetcamera": _CAMERA,
        "Physical": _PHYSICAL,
        "VRayPhysicalCamera": {**_LENS, "film_width": 36.0, "focal_length": 40.0},
    },
    "light": {
        "Omnilight": _LIGHT,
        **dict.fromkeys(["freeSpot", "targetSpot", "Directionallight", "TargetDirectionallight"], _CONE),
        **dict.fromkeys(["Free_Light", "Target_Light"], _PHOTOMETRIC),
        "Skylight": {"on": True, "color": WHITE, "multiplier": 1.0},
        "Arnold_Light": {"on": True},
    },
}

_BOX_QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (1, 3, 7, 5), (3, 2, 6, 7), (2, 0, 4, 6)]


def box_mesh(width=2, length=3, height=4, **fields):
    """Each side has its own smoothing group and material id, and the whole of UV space."""
    vertices = [(x * width / 2, y * length / 2, z * height) for z in (0, 1) for y in (-1, 1) for x in (-1, 1)]
    faces = [face for a, b, c, d in _BOX_QUADS for face in ((a, b, c), (c, d, a))]
    uvs = ([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], [(0, 1, 2), (2, 3, 0)] * 6)
    sides = [face // 2 for face in range(12)]
    usual = {"groups": [2 << side for side in sides], "ids": [side + 1 for side in sides], "maps": {1: uvs}}
    return TriMesh(vertices, faces, **{**usual, **fields})


class BaseObject(Animatable):
    def has_keys(self):
        return callable(self.mesh) or super().has_keys()


class PhysicalCamera(BaseObject):
    """`fov` follows the lens, unless it was set. Lens breathing is not modelled: a test sets the measured angle."""

    def get(self, name):
        if name != "fov" or self.props["fov"] is not None:
            return super().get(name)
        width, length, zoom = map(self.get, ("film_width_mm", "focal_length_mm", "zoom_factor"))
        return math.degrees(2 * math.atan(width / (2 * length * zoom)))


class XRefObject(BaseObject):
    """It has none of its source's properties, and hides its class."""

    source = None
    mx_unresolved = property(lambda self: self.source is None)

    def mx_getsourceobject(self, _resolve_nested):
        return self.source


def base_object(class_name, mesh=None):
    defaults = next(classes[class_name] for classes in DEFAULTS.values() if class_name in classes)
    base = {"Physical": PhysicalCamera, "XRefObject": XRefObject}.get(class_name, BaseObject)(class_name, **defaults)
    base.mesh = mesh
    return base.set_all({"fov": None} if class_name == "Physical" else {})


def _constructor(class_name):
    def create(name=class_name, pos=(0, 0, 0), **props):
        session.note_change()
        meshes = {"Box": box_mesh, "Editable_mesh": TriMesh}
        node = Node(base_object(class_name, meshes.get(class_name, lambda: None)()), name)
        node.local = translation(*pos)
        for key, value in props.items():
            node.set(key, value)
        return node

    return create


for _family, _classes in DEFAULTS.items():
    for _name in _classes:
        max_class(_name, _family, _constructor(_name))
