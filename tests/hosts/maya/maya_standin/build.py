"""Makes scenes for tests. Lengths are in centimetres, angles in degrees, and attributes have Maya's names.

new_scene(frames=(1, 10))
hip = joint("hip")
knee = joint("knee", hip, translate=(0, 2, 0))
key(knee, "rotateZ", {1: 0, 10: 60})
bind(tube("leg", height=4), [hip, knee], lambda x, y, z: [1 - y / 4, y / 4])
"""

import math
from dataclasses import replace

from .algebra import inverse, total
from .evaluate import entry_of, output_surface, world_matrix
from .graph import Node, find
from .node_types import ANGLES, DEFAULT_SHADERS, LENGTHS
from .session import session
from .surface import Surface


def new_scene(frames=(1, 1), fps=24.0, unit="cm", up_axis="y"):
    """With what every Maya scene has, including the nodes that only the API shows."""
    session.clear_scene()
    session.start, session.end = map(float, frames)
    session.time, session.fps, session.unit, session.up_axis = session.start, fps, unit, up_axis
    for name in ("groundPlane_transform", "Manipulator1", "CubeCompass", "ViewCompass"):
        node("transform", name)
    node("manip3D", "UniversalManip")
    for name in ("persp", "top", "front", "side"):
        shaped("camera", name).shape.is_startup_camera = True
    node("resolution", "defaultResolution")
    node("time", "time1")
    shader = DEFAULT_SHADERS[max(first for first in DEFAULT_SHADERS if first <= session.version)]
    connect(node(*shader), node("shadingEngine", "initialShadingGroup"), "surfaceShader")
    session.undo_queue, session.modified = [], False


def node(node_type, name, parent=None, **attributes):
    made = Node(node_type, name, parent)
    for attribute, value in attributes.items():
        made.set(attribute, _internal(attribute, value))
    return made


def _internal(attribute, value):
    if attribute.rstrip("XYZ") not in ANGLES:
        return value
    return tuple(map(math.radians, value)) if isinstance(value, tuple) else math.radians(value)


def group(name, parent=None, **attributes):
    return node("transform", name, parent, **attributes)


def joint(name, parent=None, **attributes):
    return node("joint", name, parent, **attributes)


def shaped(shape_type, name, parent=None, shape=None, **attributes):
    """A transform over a camera, light or locator, whose own attributes are in `shape`."""
    transform = group(name, parent, **attributes)
    node(shape_type, name + "Shape", transform, **(shape or {}))
    return transform


def mesh_shape(name, parent, surface, **attributes):
    shape = node("mesh", name, parent, **attributes)
    shape.surface = surface
    # The shading group of each face, by instance number. An instance that is not listed has the initial one.
    shape.shading = {}
    return shape


def mesh(name, points, faces, parent=None, surface=None, **attributes):
    """`surface` holds further fields of `Surface`."""
    transform = group(name, parent, **attributes)
    mesh_shape(name + "Shape", transform, Surface(points, faces, **(surface or {})))
    return transform


def cube(name, parent=None, surface=None, **attributes):
    """Two centimetres wide, with each face mapped to the whole of UV space."""
    points = [(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]
    faces = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
    uv_sets = {"map1": ([(0, 0), (1, 0), (1, 1), (0, 1)], [[0, 1, 2, 3]] * 6)}
    return mesh(name, points, faces, parent, {"uv_sets": uv_sets, **(surface or {})}, **attributes)


def tube(name, parent=None, height=4.0, rings=5, sides=6, **attributes):
    """Soft and open, from the origin up Y, with a UV seam."""
    turns = [2 * math.pi * side / sides for side in range(sides)]
    points = [(math.cos(turn), height * ring / (rings - 1), -math.sin(turn)) for ring in range(rings) for turn in turns]
    quads = [[(r, s), (r, s + 1), (r + 1, s + 1), (r + 1, s)] for r in range(rings - 1) for s in range(sides)]
    uvs = [(side / sides, ring / (rings - 1)) for ring in range(rings) for side in range(sides + 1)]
    faces = [[r * sides + s % sides for r, s in quad] for quad in quads]
    uv_sets = {"map1": (uvs, [[r * (sides + 1) + s for r, s in quad] for quad in quads])}
    return mesh(name, points, faces, parent, {"soft": True, "uv_sets": uv_sets}, **attributes)


def instance(original, name, parent=None, **attributes):
    """A new transform over the same children."""
    transform = group(name, parent, **attributes)
    for child in original.children:
        child.add_parent(transform)
    return transform


def connect(source, target, attribute, output=None):
    """Without `output`, the source's attribute is the one that Maya's editors would choose."""
    target.inputs[attribute] = source
    usual = "outTransparency" if "ransparency" in attribute else "outColor"
    is_deformer = "kGeometryFilt" in source.kinds
    target.fed_from[attribute] = output or ("outputGeometry[0]" if is_deformer else usual)
    return source


def key(target, attribute, values_by_frame):
    """Linear keys on a number or on one component, such as `rotateZ`."""
    if attribute not in target.values:
        raise RuntimeError(f"{target.name}.{attribute} cannot be keyed.")
    if attribute not in target.inputs:
        whole = attribute.rstrip("XYZ")
        kind = "animCurveT" + ("A" if whole in ANGLES else "L" if whole in LENGTHS else "U")
        connect(node(kind, f"{target.name}_{attribute}"), target, attribute).keys = {}
    target.inputs[attribute].keys.update({time: _internal(attribute, each) for time, each in values_by_frame.items()})


def aim(viewer, target, constraint=None):
    """Points -Z at the target. For a "Camera and Aim", `constraint` is the `lookAt` node above both."""
    constraint = constraint or node("aimConstraint", viewer.name + "_aimConstraint1", viewer)
    connect(target, constraint, "target[0].targetParentMatrix")
    for axis in "XYZ":
        connect(constraint, viewer, "rotate" + axis)


def material(shader_type, name, **attributes):
    """A shader, whose shading group is its `group`."""
    shader = node(shader_type, name, **attributes)
    shader.group = node("shadingEngine", name + "SG")
    connect(shader, shader.group, "surfaceShader")
    return shader


def image(path, **attributes):
    return node("file", "file" + str(len(session.nodes)), fileTextureName=path, **attributes)


def assign(shape_name, *shaders):
    """Gives the faces of one instance these shaders in turn. `None` is no shader."""
    path = find(shape_name)
    faces = range(len(output_surface(path[-1]).faces))
    groups = [shader and shader.group for shader in shaders]
    path[-1].shading[path[-1].paths().index(path)] = [groups[face % len(groups)] for face in faces]


def add_history(transform, node_type, change=None):
    """Puts a node last in the mesh's history. `change` takes a `Surface` and gives the next."""
    shape = transform.shape
    before = shape.inputs.get("inMesh")
    before = before or mesh_shape(shape.name + "Orig", transform, shape.surface, intermediateObject=True)
    step = node(node_type, f"{node_type}{len(session.nodes)}")
    step.change, step.output_shape = change, shape
    connect(before, step, entry_of(step))
    return connect(step, shape, "inMesh")


def bind(transform, influences, weigh, indices=None):
    """Binds in the present pose. `weigh(x, y, z)` gives a weight an influence, and `indices` their logical indices."""
    points, indices = output_surface(transform.shape).points, indices or range(len(influences))
    skin = add_history(transform, "skinCluster")
    # Usually a later move of the mesh's transform adds to the skin.
    skin.cancels_moves = False
    skin.influences = dict(zip(indices, influences))
    skin.weights = [{index: w for index, w in zip(indices, weigh(*point)) if w} for point in points]
    skin.set("geomMatrix", world_matrix(transform.paths()[0]))
    for index, influence in skin.influences.items():
        skin.set(f"bindPreMatrix[{index}]", inverse(world_matrix(influence.paths()[0])))
        connect(influence, skin, f"matrix[{index}]")
    return skin


def blend_shape(transform, move):
    """`move(x, y, z)` gives a point's place in the target. Key the result's `envelope` or `weight[0]`."""

    def blended(surface):
        share = step.get("envelope") * step.get("weight[0]")
        points = [tuple(a + share * (b - a) for a, b in zip(point, move(*point))) for point in surface.points]
        return replace(surface, points=points)

    step = add_history(transform, "blendShape", blended)
    step.set("weight[0]", 1.0)
    step.aliases["weight[0]"] = "smile"
    return step


def cluster(transform, handle, is_member):
    """Moves the points for which `is_member(x, y, z)` holds by the handle's world position."""

    def moved(surface):
        shift = world_matrix(handle.paths()[0])[12:15]
        return replace(surface, points=[total([p, shift]) if is_member(*p) else p for p in surface.points])

    step = add_history(transform, "cluster", moved)
    connect(handle, step, "matrix")
    return step


def combine(name, *transforms):
    """Mesh > Combine, of meshes whose transforms are at rest. They stay behind as intermediate objects."""
    made, unite = mesh(name, [], []), node("polyUnite", "polyUnite1")
    for index, shape in enumerate([transform.shape for transform in transforms]):
        connect(shape, unite, f"inputPoly[{index}]", "outMesh").set("intermediateObject", True)
    connect(unite, made.shape, "inMesh", "output")
    return made


def link_uvs(shape, uv_set, texture):
    """As the UV Linking editor, which puts a uvChooser in front of the texture's placement."""
    place = texture.inputs.get("uvCoord") or connect(node("place2dTexture", texture.name + "Place"), texture, "uvCoord")
    chooser = place.inputs.get("uvCoord") or connect(node("uvChooser", texture.name + "Chooser"), place, "uvCoord")
    connect(shape, chooser, f"uvSets[{len(chooser.inputs)}]", uv_set)


def bookmark(name, start, stop):
    made = node("timeSliderBookmark", f"timeSliderBookmark{len(session.nodes)}")
    made.values.update(name=name, timeRangeStart=float(start), timeRangeStop=float(stop))
    return made


def exporter_preset(clips):
    """A preset of the Game Exporter. `clips` has a name, a start, an end and a tick for each logical index."""
    preset = node("gameFbxExporter", f"gameExporterPreset{len(session.nodes)}")
    for index, values in clips.items():
        for part, value in zip(("animClipName", "animClipStart", "animClipEnd", "exportAnimClip"), values):
            preset.set(f"animClips[{index}].{part}", value)
    return preset


def display_layer(name, members, visible=True):
    layer = node("displayLayer", name, visibility=visible)
    for member in members:
        member.set("overrideEnabled", True)
        connect(layer, member, "overrideVisibility")
    return layer
