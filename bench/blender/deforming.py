"""Scenes that deform in ways that POD cannot hold. In Blender, `-- FOLDER NAME...` saves how each one moves."""

import math
import os
import sys
from array import array
from typing import Any, Callable, Dict, Sequence

import bpy  # pyright: ignore[reportMissingImports]

FRAMES = 48


def _set(owner: Any, **values: Any) -> Any:
    for name, value in values.items():
        setattr(owner, name, value)
    return owner


def _key(owner: Any, name: str, values: Dict[int, Any]) -> None:
    for frame, value in values.items():
        setattr(owner, name, value)
        owner.keyframe_insert(name, frame=frame)


def _smooth(name: str) -> Any:
    made = _set(bpy.context.object, name=name)
    made.data.polygons.foreach_set("use_smooth", [True] * len(made.data.polygons))
    return made


def _sheet(name: str, across: int, down: int) -> Any:
    bpy.ops.mesh.primitive_grid_add(x_subdivisions=across - 1, y_subdivisions=down - 1, size=2)
    return _smooth(name)


def _head(detail: float) -> Any:
    bpy.ops.mesh.primitive_monkey_add()
    head = _smooth("Head")
    _set(head.modifiers.new("Subdivide", "SUBSURF"), levels=2 if detail >= 1 else 1)
    bpy.ops.object.modifier_apply(modifier="Subdivide")
    return head


def flag(detail: float = 1, across: int = 50, down: int = 50) -> None:
    sheet = _sheet("Flag", round(across * detail), round(down * detail))
    waves = (
        {"use_y": False, "height": 0.3, "width": 1.0, "narrowness": 1.5, "speed": 0.06, "start_position_x": -1.5},
        {"height": 0.12, "width": 0.8, "narrowness": 1.9, "speed": 0.04, "start_position_y": -1.5},
    )
    for wave in waves:
        _set(sheet.modifiers.new("Wave", "WAVE"), time_offset=-200, **wave)


def shape_keys(detail: float = 1) -> None:
    head = _head(detail)
    head.shape_key_add(name="Basis")
    for name, centre, radius, move, values in (
        ("Jaw", (0, -0.7, -0.85), 0.55, (0, -0.1, -0.35), {1: 0, 12: 1, 24: 0, 40: 0.7, 48: 0.2}),
        ("Brow", (0.35, -0.75, 0.5), 0.45, (0.05, -0.05, 0.25), {1: 0, 8: 0, 20: 1, 34: 0, 48: 1}),
        ("Ear", (-1.2, 0.35, 0.2), 0.6, (-0.1, -0.3, 0.2), {1: 0, 16: 0.3, 30: 1, 44: 0}),
    ):
        key = head.shape_key_add(name=name, from_mix=False)
        for point in key.data:
            nearness = max(0.0, 1 - math.sqrt(sum((a - b) ** 2 for a, b in zip(point.co, centre))) / radius)
            point.co = [a + b * nearness * nearness * (3 - 2 * nearness) for a, b in zip(point.co, move)]
        _key(key, "value", values)


def twist(detail: float = 1) -> None:
    head = _head(detail)
    for method, axis, angles in (
        ("TWIST", "X", {1: 0, 16: 2.0, 36: -2.0, 48: 0.5}),
        ("BEND", "Z", {1: 0, 24: 1.5, 48: -1}),
    ):
        _key(_set(head.modifiers.new(method, "SIMPLE_DEFORM"), deform_method=method, deform_axis=axis), "angle", angles)


def cloth(detail: float = 1) -> None:
    """A sheet that swings down from two corners."""
    side = round(40 * detail)
    sheet = _sheet("Cloth", side, side)
    sheet.vertex_groups.new(name="Pins").add([0, side - 1], 1, "REPLACE")
    _set(sheet.modifiers.new("Cloth", "CLOTH").settings, vertex_group_mass="Pins", mass=0.05)


def forearm(detail: float = 1) -> None:
    """Twisted and bent at the elbow, with Preserve Volume."""
    bpy.ops.object.armature_add(enter_editmode=True)
    rig = _set(bpy.context.object, name="Rig")
    upper = _set(rig.data.edit_bones[0], name="Upper", head=(0, 0, -1), tail=(0, 0, 0))
    _set(rig.data.edit_bones.new("Lower"), head=(0, 0, 0), tail=(0, 0, 1), parent=upper)
    bpy.ops.object.mode_set(mode="OBJECT")
    arm = _set(_sheet("Arm", round(32 * detail), round(60 * detail)), parent=rig)
    groups = [arm.vertex_groups.new(name=name) for name in ("Upper", "Lower")]
    for vertex in arm.data.vertices:
        angle, height = math.pi * vertex.co.x, vertex.co.y
        vertex.co = (0.2 * math.cos(angle), 0.2 * math.sin(angle), height)
        share = min(1.0, max(0.0, 0.5 + height))
        for group, weight in zip(groups, (1 - share, share)):
            group.add([vertex.index], weight, "REPLACE")
    _set(arm.modifiers.new("Skin", "ARMATURE"), object=rig, use_deform_preserve_volume=True)
    turns = {1: (0, 0, 0), 16: (0, 2.6, 0), 32: (1.4, 1.2, 0), 48: (0.6, -1.5, 0.3)}
    _key(_set(rig.pose.bones["Lower"], rotation_mode="YXZ"), "rotation_euler", turns)


def large() -> None:
    flag(across=250, down=200)
    bpy.context.scene.frame_end = 500


SCENES: Dict[str, Callable[..., None]] = {
    each.__name__: each for each in (flag, shape_keys, twist, cloth, forearm, large)
}


def build(name: str, *detail: float) -> None:
    bpy.data.batch_remove([*bpy.data.objects, *bpy.data.meshes, *bpy.data.actions])
    _set(bpy.context.scene, frame_start=1, frame_end=FRAMES).frame_set(1)
    SCENES[name](*detail)


def save_motion(path: str) -> None:
    """Three counts (vertices, corners, frames), the triangles' corners, then each frame's positions in the world."""
    scene = bpy.context.scene
    source = next(each for each in scene.objects if each.type == "MESH")
    with open(path, "wb") as file:
        for frame in range(scene.frame_start, scene.frame_end + 1):
            scene.frame_set(frame)
            evaluated = source.evaluated_get(bpy.context.evaluated_depsgraph_get())
            mesh = evaluated.to_mesh()
            mesh.transform(evaluated.matrix_world)
            if frame == scene.frame_start:
                mesh.calc_loop_triangles()
                corners = _read(mesh.loop_triangles, "vertices", "I")
                file.write(array("I", [len(mesh.vertices), len(corners), scene.frame_end - frame + 1]) + corners)
            file.write(_read(mesh.vertices, "co", "f"))
            evaluated.to_mesh_clear()


def _read(items: Any, name: str, code: str) -> "array[Any]":
    values = array(code, bytes(12 * len(items)))
    items.foreach_get(name, values)
    return values


def main(arguments: Sequence[str]) -> None:
    for name in arguments[1:]:
        build(name)
        save_motion(os.path.join(arguments[0], f"{name}.motion"))


if __name__ == "__main__":
    main(sys.argv[sys.argv.index("--") + 1 :])
