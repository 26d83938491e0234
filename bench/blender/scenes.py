"""The scenes that both exporters are timed on. Each is built into an empty file."""

import math
import os
from typing import Any, Callable, Dict, List, Tuple

import bpy  # pyright: ignore[reportMissingImports]

Point = Tuple[float, float, float]


def large_mesh() -> None:
    """A textured, rippled torus of 1000 x 500 smooth quads: 1,000,000 triangles."""

    def point(u: float, v: float) -> Point:
        around, across = u * math.tau, v * math.tau
        thickness = 0.3 + 0.02 * math.sin(40 * around) * math.cos(12 * across)
        reach = 1 + thickness * math.cos(across)
        return reach * math.cos(around), reach * math.sin(around), thickness * math.sin(across)

    _link("Torus", _surface(1000, 500, point)).data.materials.append(_textured("Torus"))


def skinned() -> None:
    """A tube of 50,000 vertices with four weights each, on a chain of 100 bones that all move for 500 frames."""
    rig = skinned_tube(100, 100, 499)
    bpy.context.scene.frame_end = 500
    for frame in (*range(1, 500, 25), 500):
        for index, bone in enumerate(rig.pose.bones):
            bone.rotation_quaternion = (1, 0.02 * math.sin((frame - 1) * (index + 1)), 0, 0)
            bone.keyframe_insert("rotation_quaternion", frame=frame)


def level(count: int = 5000) -> None:
    """Rocks, each with a mesh of its own of 100 triangles, and with one of 40 textured materials."""
    materials = [_textured(f"Stone {index}") for index in range(40)]
    for index in range(count):

        def point(u: float, v: float, seed: int = index) -> Point:
            reach = math.sin(0.3 + 2.5 * v) * (1 + 0.2 * math.sin(seed + 3 * u * math.tau + 7 * v))
            return reach * math.cos(u * math.tau), reach * math.sin(u * math.tau), v * (1 + seed / count)

        rock = _link(f"Rock {index}", _surface(10, 5, point))
        rock.data.materials.append(materials[index % len(materials)])
        rock.location, rock.rotation_euler = (index % 100 * 3, index // 100 * 3, 0), (0, 0, index)


SCENES: Dict[str, Callable[[], None]] = {"torus": large_mesh, "skinned": skinned, "level": level}


def clear() -> None:
    data = bpy.data
    data.batch_remove([*data.objects, *data.meshes, *data.actions, *data.materials, *data.images])
    bpy.context.scene.frame_end = 250


def skinned_tube(bones: int, columns: int, rows: int) -> Any:
    """Returns its rig."""
    rig = _chain(bones)
    tube = _link(
        "Tube", _surface(columns, rows, lambda u, v: (math.cos(u * math.tau), math.sin(u * math.tau), v * (bones - 1)))
    )
    groups = [tube.vertex_groups.new(name=bone.name) for bone in rig.pose.bones]
    for row in range(rows + 1):
        first = min(row * bones // (rows + 1), bones - 4)
        for group, weight in zip(groups[first:], (0.1, 0.4, 0.3, 0.2)):
            group.add(list(range(row * columns, (row + 1) * columns)), weight, "REPLACE")
    tube.parent = tube.modifiers.new("Armature", "ARMATURE").object = rig
    return rig


def _textured(name: str) -> Any:
    """A material with a texture, without which gltfpack would drop the UVs. Its image goes in the working folder."""
    image = bpy.data.images.new(name, 64, 64)
    image.generated_color = (len(bpy.data.images) / 64, 0.5, 0.5, 1)
    image.filepath_raw, image.file_format = os.path.abspath(name.lower().replace(" ", "-") + ".png"), "PNG"
    image.save()
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    tree = material.node_tree
    texture = tree.nodes.new("ShaderNodeTexImage")
    texture.image = image
    tree.links.new(texture.outputs["Color"], tree.nodes["Principled BSDF"].inputs["Base Color"])
    return material


def _link(name: str, data: Any) -> Any:
    linked = bpy.data.objects.new(name, data)
    bpy.context.scene.collection.objects.link(linked)
    return linked


def _surface(columns: int, rows: int, point: Callable[[float, float], Point]) -> Any:
    """Smooth quads with one UV map, closed around U, and around V too when the ends meet."""
    is_closed = all(abs(a - b) < 1e-9 for a, b in zip(point(0, 0), point(0, 1)))
    rings = rows if is_closed else rows + 1
    points = [point(column / columns, ring / rows) for ring in range(rings) for column in range(columns)]
    faces: List[List[int]] = []
    uvs: List[float] = []
    for row in range(rows):
        for column in range(columns):
            corners = ((column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1))
            faces.append([v % rings * columns + u % columns for u, v in corners])
            uvs += [part for u, v in corners for part in (u / columns, v / rows)]
    mesh = bpy.data.meshes.new("Mesh")
    mesh.from_pydata(points, [], faces)
    mesh.polygons.foreach_set("use_smooth", [True] * len(faces))
    mesh.uv_layers.new().data.foreach_set("uv", uvs)
    return mesh


def _chain(count: int) -> Any:
    rig = bpy.context.view_layer.objects.active = _link("Rig", bpy.data.armatures.new("Rig"))
    bpy.ops.object.mode_set(mode="EDIT")
    parent = None
    for index in range(count):
        bone = rig.data.edit_bones.new(f"Bone {index}")
        bone.head, bone.tail, bone.parent = (0, 0, index), (0, 0, index + 1), parent
        parent = bone
    bpy.ops.object.mode_set(mode="OBJECT")
    return rig
