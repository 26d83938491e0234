"""Exports scenes through the operator, and records what Blender itself makes of them."""

import contextlib
import io
import os

import bpy
from build import reset


def write_surface(path):
    """What the viewport shows, as an OBJ with Y up."""
    lines = []
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        if instance.object.type != "MESH" or not instance.show_self:
            continue
        mesh, world = instance.object.data, instance.matrix_world
        turn = world.to_3x3().inverted_safe().transposed()
        mesh.calc_loop_triangles()
        if hasattr(mesh, "calc_normals_split"):
            mesh.calc_normals_split()
        layer = next((each for each in mesh.uv_layers if each.active_render), None)
        for triangle in mesh.loop_triangles:
            for corner in triangle.loops:
                loop = mesh.loops[corner]
                for word, (x, y, z) in (("v", world @ mesh.vertices[loop.vertex_index].co), ("vn", turn @ loop.normal)):
                    lines.append(f"{word} {x} {z} {-y}")
                if layer:
                    lines.append("vt {} {}".format(*layer.data[corner].uv))
            lines.append("f " + " ".join(f"{i}/{i if layer else ''}/{i}" for i in (-3, -2, -1)))
    with open(path, "w") as file:
        file.write("\n".join(lines))


def user_state():
    scene, layer = bpy.context.scene, bpy.context.view_layer
    layer.update()

    def numbers(matrix):
        return [round(number, 4) + 0.0 for row in matrix for number in row]

    def of_object(each):
        shape_keys = getattr(each.data, "shape_keys", None)
        posed = each.type == "ARMATURE" and each.mode != "EDIT"
        return {
            "flags": [each.mode, each.select_get(), each.hide_get(), each.hide_viewport, each.hide_render],
            "place": numbers(each.matrix_basis),
            "rotation_modes": [one.rotation_mode for one in (each, *(each.pose.bones if posed else ()))],
            "modifiers": [modifier.show_viewport for modifier in each.modifiers],
            "pose": posed and [each.data.pose_position, *(numbers(bone.matrix_basis) for bone in each.pose.bones)],
            "shapes": shape_keys and [key.value for key in shape_keys.key_blocks],
            "custom": each.get("custom"),
        }

    return {
        "time": [scene.frame_current, scene.frame_subframe],
        "active": layer.objects.active and layer.objects.active.name,
        "objects": {each.name: of_object(each) for each in layer.objects},
        "collections": [
            [each.hide_viewport, each.collection.hide_viewport] for each in layer.layer_collection.children
        ],
        "counts": [len(bpy.data.objects), len(bpy.data.meshes), len(bpy.app.handlers.frame_change_post)],
    }


def export(name, options=None, script=None, **arguments):
    """`options` are the lines of an options file, and `script` the text of a user data script."""
    options = dict(options or {})
    if script:
        with open(f"{name}.py", "w", encoding="utf-8") as file:
            file.write(script)
        options.update(bExportUserData=1, sScriptFile=f"{name}.py")
    if options:
        with open(f"{name}.txt", "w") as file:
            file.writelines(f"{key}={value}\n" for key, value in options.items())
        arguments["options_file"] = f"{name}.txt"
    outcome = {"path": os.path.abspath(f"{name}.pod"), "before": user_state(), "error": None}
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            bpy.ops.export_scene.geopod(**{"filepath": outcome["path"], **arguments})
        except RuntimeError as error:
            outcome["error"] = str(error).strip()
    lines = printed.getvalue().splitlines()
    warnings = [line[len("Warning: ") :] for line in lines if line.startswith("Warning: ")]
    return {**outcome, "warnings": warnings, "after": user_state()}


def write_surfaces(name, wanted):
    """Plays from the start, as a simulation needs. Returns the path for each frame."""
    scene = bpy.context.scene
    paths = {}
    for frame in range(max(wanted) + 1):
        scene.frame_set(scene.frame_start + frame)
        if frame in wanted:
            paths[frame] = os.path.abspath(f"{name}-{frame}.obj")
            write_surface(paths[frame])
    return paths


def export_all(module, frames=()):
    """Each function of the module builds a scene, and may return arguments for `export`."""
    outcomes = {}
    for name, build in vars(module).items():
        if getattr(build, "__module__", None) == module.__name__ and not name.startswith("_"):
            reset()
            outcomes[name] = export(name, **(build() or {}))
            if frames:
                outcomes[name]["surfaces"] = write_surfaces(name, frames)
    return outcomes
