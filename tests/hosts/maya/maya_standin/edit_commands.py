"""Commands with which the self-test edits meshes and shades them."""

from dataclasses import replace

from . import build
from .commands import command
from .evaluate import output_surface
from .graph import find


def _shape_path(name):
    path = find(name)
    return path if path[-1].type == "mesh" else (*path, path[-1].shape)


def _component(text):
    """The transform, and the index or `None` for all."""
    name, _, component = text.partition(".")
    index = component.partition("[")[2][:-1]
    return find(name)[-1], int(index) if index.isdigit() else None


def _edit(transform, **changes):
    """Each change is a function of the surface."""
    build.add_history(transform, "polyModifier", lambda s: replace(s, **{k: get(s) for k, get in changes.items()}))


@command(name=1, renderable=1, noSurfaceShader=1, empty=0, edit=0, forceElement=1)
def sets(member=None, name=None, forceElement=None, renderable=False, noSurfaceShader=False, empty=False, edit=False):
    if not forceElement:
        assert renderable and noSurfaceShader and empty
        return build.node("shadingEngine", name).name
    path, face = _shape_path(member.partition(".")[0]), _component(member)[1]
    shape, count = path[-1], len(output_surface(path[-1]).faces)
    faces = shape.shading.setdefault(shape.paths().index(path), [find("initialShadingGroup")[0]] * count)
    for index in range(count) if face is None else [face]:
        faces[index] = find(forceElement)[0]
    return None


@command(name=1, asShader=0, asTexture=0, asUtility=0)
def shadingNode(node_type, name, **role):
    assert len(role) == 1
    return build.node(node_type, name).name


@command(name=1)
def instance(original, name):
    return [build.instance(find(original)[-1], name).name]


@command(copy=0, uvSet=1, newUVSet=1)
def polyUVSet(name, copy, uvSet, newUVSet):
    _edit(find(name)[-1], uv_sets=lambda s: {**s.uv_sets, newUVSet: s.uv_sets[uvSet]})


@command(uValue=1, vValue=1, uvSetName=1)
def polyEditUV(component, uValue, vValue, uvSetName):
    def moved(surface):
        uvs, faces = surface.uv_sets[uvSetName]
        return {**surface.uv_sets, uvSetName: ([(u + uValue, v + vValue) for u, v in uvs], faces)}

    _edit(_component(component)[0], uv_sets=moved)


@command(uvSet=1, texture=1)
def uvLink(uvSet, texture):
    transform, index = _component(uvSet.rpartition(".")[0])
    shape = transform if transform.type == "mesh" else transform.shape
    build.link_uvs(shape, list(output_surface(shape).uv_sets)[index], find(texture)[-1])


@command(colorRGB=3)
def polyColorPerVertex(component, colorRGB):
    transform, painted = _component(component)
    _edit(
        transform,
        colour_sets=lambda s: {
            "colorSet1": [colorRGB if index == painted else None for index, face in enumerate(s.faces) for _ in face]
        },
    )


@command(normalXYZ=3)
def polyNormalPerVertex(component, normalXYZ):
    transform, vertex = _component(component)
    _edit(transform, locked_normals=lambda s: {**s.locked_normals, vertex: normalXYZ})


@command(angle=1)
def polySoftEdge(name, angle):
    _edit(find(name)[-1], soft=lambda s: angle > 90)


@command(name=1)
def blendShape(target, base, name):
    """The target's points are taken as they are now."""
    places = dict(zip(*(output_surface(find(each)[-1].shape).points for each in (base, target))))
    step = build.blend_shape(find(base)[-1], lambda *point: places[point])
    step.name, step.aliases["weight[0]"] = name, target
    step.set("weight[0]", 0.0)
    return [name]
