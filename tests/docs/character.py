"""Makes a character as an artist would, with Blender's own operators and defaults, and follows the README with it."""

import os

import bpy
from build import keys, select, setting
from clips import _surfaces, _to_rest
from geopod.blender.ui.form import form

BONES = ("Hips", "Spine", "Chest", "Head")


def _rig():
    bpy.ops.object.armature_add()
    rig = setting(bpy.context.object, name="Rig")
    bpy.ops.object.mode_set(mode="EDIT")
    bones, parent = rig.data.edit_bones, None
    bones.remove(bones[0])
    for index, name in enumerate(BONES):
        parent = setting(bones.new(name), head=(0, 0, index / 2), tail=(0, 0, index / 2 + 0.5), parent=parent)
    bpy.ops.object.mode_set(mode="OBJECT")
    return rig


def _body(rig):
    bpy.ops.mesh.primitive_uv_sphere_add(segments=12, ring_count=10, location=(0, 0, 1), scale=(0.4, 0.3, 1))
    body = setting(bpy.context.object, name="Knight")
    bpy.ops.object.shade_smooth()
    select(rig, body)
    bpy.ops.object.parent_set(type="ARMATURE_AUTO")
    os.makedirs("art")
    painted = bpy.data.images.new("painted", 4, 4)
    setting(painted, filepath_raw=os.path.abspath("art/armour.png"), file_format="PNG").save()
    tree = setting(bpy.data.materials.new("Armour"), use_nodes=True).node_tree
    node = setting(tree.nodes.new("ShaderNodeTexImage"), image=bpy.data.images.load(painted.filepath_raw))
    tree.links.new(node.outputs["Color"], tree.nodes["Principled BSDF"].inputs["Base Color"])
    body.data.materials.append(bpy.data.materials["Armour"])


def _actions(rig):
    for name, bone, lean, last in (("Idle", "Head", 0.1, 40), ("Walk", "Chest", 0.2, 30), ("Run", "Spine", 0.4, 20)):
        _to_rest(rig)
        rig.animation_data_create().action = None
        poses = {1: (1, lean, 0, 0), last // 2: (1, 0, 0, lean), last: (1, lean, 0, 0)}
        keys(rig.pose.bones[bone], "rotation_quaternion", poses)
        setting(rig.animation_data.action, name=name, use_fake_user=True)


def _choose(label, choice):
    """By the words on the screen."""
    field = next(each for each in form.holder.bl_rna.properties if each.name == label and each.type == "ENUM")
    setattr(form.holder, field.identifier, next(item.identifier for item in field.enum_items if item.name == choice))


def _export_fbx(path):
    """With the settings that docs/comparing.md asks for."""
    bpy.ops.export_scene.fbx(
        filepath=path,
        apply_scale_options="FBX_SCALE_ALL",
        bake_anim_simplify_factor=0,
        add_leaf_bones=False,
        bake_anim_use_nla_strips=False,
        bake_anim_use_all_actions=False,
    )


def follow(choices, script):
    bpy.ops.object.camera_add(location=(7, -7, 5), rotation=(1.1, 0, 0.8))
    bpy.ops.object.light_add(location=(4, 1, 6))
    rig = _rig()
    _body(rig)
    _actions(rig)
    # The one-line script comes first, while the current options are still the defaults.
    exec(script.replace("knight.pod", "script/knight.pod"), {"bpy": bpy})
    bpy.context.scene.frame_end = 20
    bpy.ops.export_scene.geopod(filepath="knight.pod")
    _export_fbx("knight.fbx")
    bpy.context.scene.frame_end = 250
    bpy.ops.geopod.load_options()
    for label, choice in choices:
        _choose(label, choice)
    bpy.ops.export_scene.geopod(filepath="game/knight.pod")
    return {
        "warnings": [warning.message for warning in form.last_export.shown],
        "button": bpy.ops.export_scene.geopod.get_rna_type().name,
        **_surfaces(rig),
    }
