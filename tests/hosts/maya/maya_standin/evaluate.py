"""Where Maya puts things, by the formulas in its documentation of the transform, joint and skinCluster nodes."""

from dataclasses import replace

from . import algebra as a
from .graph import all_paths, full_name
from .session import CENTIMETRES, session
from .surface import Surface

ROTATE_ORDERS = ("xyz", "yzx", "zxy", "xzy", "yxz", "zyx")


def local_matrix(path):
    node, get = path[-1], path[-1].get
    turn = a.product(a.rotation(get("rotateAxis")), _rotation(path))
    if node.type == "joint":
        compensates = get("segmentScaleCompensate") and len(path) > 1 and path[-2].type == "joint"
        inverse_scale = [1 / part if part else 1 for part in path[-2].get("scale")] if compensates else (1, 1, 1)
        steps = [a.scaling(get("scale")), turn, a.rotation(get("jointOrient")), a.scaling(inverse_scale)]
    else:
        steps = [
            *_about(get("scalePivot"), a.product(a.scaling(get("scale")), a.shearing(get("shear")))),
            a.translation(get("scalePivotTranslate")),
            *_about(get("rotatePivot"), turn),
            a.translation(get("rotatePivotTranslate")),
        ]
    return a.product(*steps, a.translation(get("translate")))


def _about(pivot, matrix):
    return a.translation(pivot, -1), matrix, a.translation(pivot)


def _rotation(path):
    node = path[-1]
    aim = node.inputs.get("rotateX")
    if not aim or "kAimConstraint" not in aim.kinds:
        return a.rotation(node.get("rotate"), ROTATE_ORDERS[node.get("rotateOrder")])
    target = world_matrix(aim.inputs["target[0].targetParentMatrix"].paths()[0])[12:15]
    z = a.normalised(a.minus(node.get("translate"), a.transformed(target, a.inverse(world_matrix(path[:-1])))))
    x = a.normalised(a.cross((0, 1, 0) if session.up_axis == "y" else (0, 0, 1), z))
    return a.linear(x, a.cross(z, x), z)


def world_matrix(path):
    if not path:
        return a.IDENTITY
    node = path[-1]
    if "kTransform" not in node.kinds:
        return world_matrix(path[:-1])
    driver = node.inputs.get("offsetParentMatrix")
    offset = world_matrix(driver.paths()[0]) if driver else node.get("offsetParentMatrix")
    return a.product(local_matrix(path), offset, world_matrix(path[:-1] if node.get("inheritsTransform") else ()))


def entry_of(node):
    if "kGeometryFilt" in node.kinds:
        return "input[0].inputGeometry"
    return next(name for name in ("inMesh", "inputPolymesh", "inputGeometry") if node.has(name))


def output_surface(node):
    """The mesh that leaves a shape or a node of its history, in the shape's own space."""
    if node.type == "polyUnite":
        return _united([output_surface(shape) for shape in node.inputs.values()])
    before = node.inputs.get(entry_of(node))
    surface = output_surface(before) if before else node.surface
    if node.type == "skinCluster":
        return replace(surface, points=list(_skinned(node, surface.points)))
    return surface if node.type == "mesh" or not node.change else node.change(surface)


def _united(surfaces):
    points, faces = [], []
    for surface in surfaces:
        faces += [[len(points) + vertex for vertex in face] for face in surface.faces]
        points += surface.points
    return Surface(points, faces, soft=surfaces[0].soft)


def _skinned(cluster, points):
    placement = cluster.get("geomMatrix") or a.IDENTITY
    matrices = {
        index: a.product(
            placement,
            cluster.get(f"bindPreMatrix[{index}]") or a.IDENTITY,
            world_matrix(influence.paths()[0]),
            a.inverse(world_matrix(cluster.output_shape.paths()[0]) if cluster.cancels_moves else placement),
        )
        for index, influence in cluster.influences.items()
    }
    for point, weights in zip(points, cluster.weights):
        yield a.total([weight * part for part in a.transformed(point, matrices[i])] for i, weight in weights.items())


def write_obj(file_name, frame=0, under=("",)):
    """The meshes below those full paths at a frame of the playback range, in the scene's unit, with Y up."""
    time, session.time = session.time, session.start + frame
    meshes = [path for path in all_paths() if path[-1].type == "mesh" and not path[-1].get("intermediateObject")]
    lines = []
    for path in meshes:
        if any(full_name(path).startswith(top + "|") for top in under):
            lines += _obj_lines(path)
    session.time = time
    with open(file_name, "w") as file:
        file.write("\n".join(lines) + "\n")


def _obj_lines(path):
    surface, matrix = output_surface(path[-1]), world_matrix(path)
    turn = a.IDENTITY if session.up_axis == "y" else a.linear((1, 0, 0), (0, 0, -1), (0, 1, 0))
    place = a.product(matrix, turn, a.scaling([1 / CENTIMETRES[session.unit]] * 3))
    # Normals go by the inverse transpose, which these cross products give up to a factor.
    x, y, z = place[0:3], place[4:7], place[8:11]
    sign = -1 if a.dot(x, a.cross(y, z)) < 0 else 1
    is_opposite = path[-1].get("opposite") and not path[-1].get("doubleSided")
    sign = -sign if is_opposite else sign
    for_normals = a.product(a.linear(a.cross(y, z), a.cross(z, x), a.cross(x, y)), a.scaling([sign] * 3))
    vertices, (normals, normal_ids) = [vertex for face in surface.faces for vertex in face], surface.normals()
    uvs, mapped = next(iter(surface.uv_sets.values()))
    face_ids = zip(surface.faces, mapped or [None] * len(surface.faces))
    corner_uvs = [uvs[ids[i]] if ids else (0, 0) for face, ids in face_ids for i in range(len(face))]
    for triangle in (triangle for face in surface.triangles() for triangle in face):
        for corner in triangle[::-1] if is_opposite else triangle:
            yield "v {} {} {}".format(*a.transformed(surface.points[vertices[corner]], place))
            yield "vn {} {} {}".format(*a.normalised(a.transformed(normals[normal_ids[corner]], for_normals)))
            yield "vt {} {}".format(*corner_uvs[corner])
        yield "f -3/-3/-3 -2/-2/-2 -1/-1/-1"
