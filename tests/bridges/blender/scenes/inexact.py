"""Scenes with something that POD cannot hold."""

import bpy
from build import added, animate, ball, cube, grid, keys, modify, node_group, rig, setting, shape_key


def blend_shape():
    shape_key(ball("Face"), 3, 1.0, {1: 0.0, 9: 1.0})


def brief_blink():
    bones, body = rig()
    body.modifiers.clear()
    modify(body, "SUBSURF", levels=4, subdivision_type="SIMPLE")
    modify(body, "ARMATURE", object=bones)
    bpy.context.scene.frame_end = 60
    shape_key(body, 5, 0.3, {22: 0.0, 23: 1.0, 24: 0.0})


def unused_shape_key():
    face = ball("Face")
    face.shape_key_add(name="Basis")
    face.shape_key_add(name="Unchanged")
    for name, is_muted in (("Smile", False), ("Frown", True)):
        setting(face.shape_key_add(name=name), value=0, mute=is_muted).data[3].co.x += 1


def _brief_lattice(target):
    bpy.context.scene.frame_end = 60
    lattice = added(bpy.ops.object.add, "Cage", arguments={"type": "LATTICE"}, scale=(5, 5, 5))
    lattice.data.points[0].co_deform.z -= 1
    keys(modify(target, "LATTICE", object=lattice), "strength", {6: 0.0, 7: 1.0, 8: 0.0})


def brief_lattice():
    _brief_lattice(cube("Jelly"))


def brief_lattice_on_a_skin():
    _brief_lattice(rig()[1])


def preserve_volume():
    rig(use_deform_preserve_volume=True)


def envelopes():
    bones, body = rig(use_bone_envelopes=True, use_vertex_groups=False)
    bones.data.bones["Upper"].envelope_distance = 1


def bendy_bones():
    bones, _ = rig()
    bones.data.bones["Upper"].bbone_segments = 6
    animate(bones.pose.bones["Upper"], "bbone_curveinx", 1.0)


def subsurf_after_the_armature():
    modify(rig()[1], "SUBSURF")


def mirror_after_the_armature():
    modify(rig()[1], "MIRROR")


def growing_mesh():
    animate(modify(cube("Row"), "ARRAY"), "count", 6)


def emitter():
    seed = cube("Seed")
    settings = modify(grid("Fountain"), "PARTICLE_SYSTEM").particle_system.settings
    setting(settings, count=8, frame_start=2, frame_end=8, render_type="OBJECT", instance_object=seed)


def hair():
    modify(grid("Scalp"), "PARTICLE_SYSTEM").particle_system.settings.type = "HAIR"


def points_from_geometry_nodes():
    tree, entry, leave = node_group("GeometryNodeTree", ["NodeSocketGeometry"], ["NodeSocketGeometry"])
    points, join = tree.nodes.new("GeometryNodeMeshToPoints"), tree.nodes.new("GeometryNodeJoinGeometry")
    for start, end in ((entry, points), (entry, join), (points, join), (join, leave)):
        tree.links.new(start.outputs[0], end.inputs[0])
    modify(cube("Dotted"), "NODES", node_group=tree)


def masked_armature():
    rig(vertex_group="Upper")


def mesh_left_behind():
    bones, body = rig()
    body.parent = None
    animate(bones, "location", (2, 0, 0))


def cloth():
    modify(grid("Flag", cuts=4), "CLOTH")


def blinking_object():
    keys(cube("Lamp"), "hide_viewport", {1: True, 5: False})
    modify(bpy.data.objects["Lamp"], "SUBSURF")


def wire():
    bpy.ops.curve.primitive_bezier_circle_add()
    bpy.context.object.name = "Path"
    cube("Solid")


def skin_off():
    rig()
    return {"options": {"bExportSkin": 0}}


def animation_off():
    animate(cube("Mover"), "location", (8, 0, 0))
    return {"options": {"bExportAnimations": 0, "uiStaticFrame": 4}}
