"""Scenes that are exported for one engine, or like the original."""

import os

import bpy
import clips
import harness
from build import added, cube, image_node, reset, setting


def _saved_image(tree, name):
    image = setting(bpy.data.images.new(name, 2, 2), filepath_raw=os.path.abspath(name), file_format="PNG")
    image.save()
    return image_node(tree, os.path.abspath(name))


def _skin_material():
    made = setting(bpy.data.materials.new("Skin"), use_nodes=True)
    tree = made.node_tree
    shader = next(node for node in tree.nodes if node.type == "BSDF_PRINCIPLED")
    normal_map = tree.nodes.new("ShaderNodeNormalMap")
    tree.links.new(normal_map.outputs[0], shader.inputs["Normal"])
    for name, socket in (
        ("skin.png", shader.inputs["Base Color"]),
        ("rough.png", shader.inputs["Roughness"]),
        ("normals.png", normal_map.inputs["Color"]),
    ):
        tree.links.new(_saved_image(tree, name).outputs["Color"], socket)
    return made


def export_all(cocos3d):
    clips._character()
    body = bpy.data.objects["Body"]
    body.data.uv_layers.new()
    body.data.materials.append(_skin_material())
    outcomes = {
        "joined": harness.export("joined", {**cocos3d, "eClips": 1}),
        "separate": harness.export("separate", {**cocos3d, "eClips": 2}),
    }
    reset()
    setting(bpy.context.scene.render, resolution_x=1920, resolution_y=1080)
    added(bpy.ops.object.camera_add, "Camera")
    added(bpy.ops.object.light_add, "Lamp", arguments={"type": "POINT"})
    cube("Box").data.materials.append(_skin_material())
    return {**outcomes, "original": harness.export("original", {"bLikeOriginal": 1})}
