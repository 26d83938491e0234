"""Scenes that POD can hold exactly."""

import os

import bpy
from build import (
    LAST,
    added,
    animate,
    armature,
    ball,
    collection,
    constrain,
    cube,
    grid,
    instance_of,
    limb,
    modify,
    node_group,
    reset,
    rig,
    select,
    setting,
    shape_key,
    thing,
)


def hierarchy():
    root = animate(thing("Root", at=(1, 2, 3), scale=(2, 2, 2)), "rotation_euler", (0.5, 1, 2))
    child = animate(ball("Child", (2, 0, 0), parent=root), "scale", (1, 2, 0.5))
    child.matrix_parent_inverse.translation = (0, 0, 1)
    cube("Mirrored", (0, 3, 0), parent=root, scale=(-1, 1, 1), delta_location=(0, 0, 1))
    thing("On a vertex", cube("Loose").data, parent=child, parent_type="VERTEX", parent_vertices=(3, 0, 0))
    return {"options": {"bExportMatrices": 1}}


def constraints_drivers_and_nla():
    leader = animate(cube("Leader"), "location", (4, 1, 0))
    action = leader.animation_data.action
    leader.animation_data.action = None
    leader.animation_data.nla_tracks.new().strips.new("Walk", 3, action).scale = 0.5
    constrain(cube("Follower", (0, 4, 0)), "DAMPED_TRACK", target=leader)
    cube("Driven", (0, -3, 0)).driver_add("rotation_euler", 2).driver.expression = "frame / 7"


def frame_handler():
    moved = cube("Scripted")

    def move(scene, _depsgraph=None):
        moved.location.x = scene.frame_current

    bpy.app.handlers.frame_change_pre.append(move)
    move(bpy.context.scene)


def rigid_bodies():
    grid("Floor", scale=(3, 3, 3))
    bpy.ops.rigidbody.object_add(type="PASSIVE")
    cube("Falling", (0, 0, 1), rotation_euler=(0.4, 0.2, 0))
    bpy.ops.rigidbody.object_add()


def parented_rigid_bodies():
    rigid_bodies()
    cube("Riding", (0, 2, 1), parent=bpy.data.objects["Falling"])
    bpy.ops.rigidbody.object_add()


def modifiers_and_normals():
    shaped = cube("Shaped", (1, 0, 0))
    modify(shaped, "BEVEL")
    modify(shaped, "ARRAY")
    modify(shaped, "SUBSURF", show_viewport=False)
    added(bpy.ops.mesh.primitive_cylinder_add, "Part smooth", (0, 4, 0), {"vertices": 7})
    for polygon in bpy.context.object.data.polygons:
        polygon.use_smooth = len(polygon.vertices) == 4
    mesh = ball("Custom", (0, -4, 0)).data
    if hasattr(mesh, "use_auto_smooth"):
        mesh.use_auto_smooth = True
    mesh.normals_split_custom_set_from_vertices(
        [(v.normal + v.normal.orthogonal()).normalized() for v in mesh.vertices]
    )
    shape_key(ball("Held shape", (4, 4, 0)), 3, 1.0, {1: 0.5})


def render_uv_map():
    layer = ball("Ball").data.uv_layers.new(name="Rendered")
    for index, corner in enumerate(layer.data):
        corner.uv = (index / 200, 0.25)
    layer.active_render = True
    return {"options": {"psVcOptUVW[1].bExport": 1}}


def curves_text_and_metaballs():
    animate(added(bpy.ops.object.text_add, "Text"), "location", (0, 0, 2))
    tube = added(bpy.ops.curve.primitive_bezier_circle_add, "Tube", (0, 3, 0))
    setting(tube.data, bevel_depth=0.2, resolution_u=3)
    added(bpy.ops.surface.primitive_nurbs_surface_cylinder_add, "Surface", (0, -3, 0))
    added(bpy.ops.object.metaball_add, "Blob", (6, 0, 0))
    added(bpy.ops.object.metaball_add, "Blob.001", (8, 0, 0))


def linked_duplicates():
    mesh = ball("Plain").data
    thing("Plain too", mesh, (3, 0, 0))
    for index, count in enumerate((2, 2, 3)):
        modify(thing(f"Row {index}", mesh, (0, 3 + 3 * index, 0)), "ARRAY", count=count)


def collection_instances():
    hub = animate(cube("Hub"), "rotation_euler", (0, 0, 1))
    label = added(bpy.ops.object.text_add, "Label", (0, 0, 1), parent=hub)
    part = collection("Part", hub, label, ball("Tip", (2, 0, 0), parent=hub), linked=True)
    part.instance_offset = (0, 1, 0)
    bpy.context.view_layer.layer_collection.children["Part"].exclude = True
    pair = collection("Pair", instance_of(part, "Left", (-4, 0, 0)), instance_of(part, "Right", (4, 0, 0)))
    animate(instance_of(pair, "Moving", (0, 6, 0)), "location", (0, 6, 5))
    instance_of(pair, "Still", scale=(0.5, 0.5, 0.5))


def vertex_and_face_instances():
    on_vertices = animate(grid("On vertices", instance_type="VERTS", scale=(3, 3, 3)), "rotation_euler", (1, 0, 0))
    cube("First", parent=on_vertices, scale=(0.1, 0.1, 0.1))
    ball("Second", (0, 0, 0.3), parent=on_vertices, scale=(0.1, 0.1, 0.1))
    on_faces = ball("On faces", (9, 0, 0), instance_type="FACES", show_instancer_for_viewport=False)
    cube("Third", parent=on_faces, scale=(0.1, 0.1, 0.1))


def particle_instances():
    seed = cube("Seed", (0, 0, 3))
    field = animate(grid("Field"), "location", (2, 0, 0))
    settings = modify(field, "PARTICLE_SYSTEM").particle_system.settings
    setting(settings, type="HAIR", count=12, render_type="OBJECT", instance_object=seed)


def geometry_nodes_instances():
    tree, entry, leave = node_group("GeometryNodeTree", ["NodeSocketGeometry"], ["NodeSocketGeometry"])
    kinds = ("InstanceOnPoints", "MeshCone", "InputSceneTime", "JoinGeometry")
    scatter, cone, time, join = (tree.nodes.new(f"GeometryNode{kind}") for kind in kinds)
    cone.inputs["Vertices"].default_value = 5
    tree.links.new(entry.outputs[0], scatter.inputs["Points"])
    tree.links.new(cone.outputs["Mesh"], scatter.inputs["Instance"])
    tree.links.new(time.outputs["Frame"], scatter.inputs["Rotation"])
    tree.links.new(scatter.outputs[0], join.inputs[0])
    tree.links.new(entry.outputs[0], join.inputs[0])
    tree.links.new(join.outputs[0], leave.inputs[0])
    modify(grid("Scattered", scale=(2, 2, 2)), "NODES", node_group=tree)
    modify(added(bpy.ops.curve.primitive_bezier_curve_add, "Along a curve", (9, 0, 0)), "NODES", node_group=tree)


def geometry_nodes_on_other_kinds_of_object():
    tree, _, leave = node_group("GeometryNodeTree", ["NodeSocketGeometry"], ["NodeSocketGeometry"])
    tree.links.new(tree.nodes.new("GeometryNodeMeshCube").outputs[0], leave.inputs[0])
    modify(thing("Hair", bpy.data.hair_curves.new("Hair")), "NODES", node_group=tree)
    if bpy.app.version >= (5, 2):
        modify(thing("Empty", at=(3, 0, 0)), "NODES", node_group=tree)


def plain_rig():
    rig()


def moving_rig():
    bones, body = rig()
    animate(setting(bones, location=(3, 1, 0), scale=(2, 2, 2)), "rotation_euler", (0, 0.5, 1))
    setting(body, location=(0.1, 0, 0.2), rotation_euler=(0, 0, 1))
    cube("Sword", (0, 0.5, 0), parent=bones, parent_type="BONE", parent_bone="Upper")
    cube("Badge", parent=body, parent_type="VERTEX", parent_vertices=(18, 0, 0))


def mirror_and_subsurf_before_the_armature():
    bones = armature("Rig", ("Lower", "Arm.R", "Arm.L"))
    body = limb("Body", ("Lower", "Arm.L"), parent=bones)
    body.vertex_groups.new(name="Arm.R")
    modify(body, "MIRROR")
    modify(body, "SUBSURF")
    modify(body, "ARMATURE", object=bones)


def odd_weights():
    bones = armature("Rig", ("Lower", "Control", "Upper"))
    bones.data.bones["Control"].use_deform = False
    animate(bones.pose.bones["Control"], "location", (1, 0, 0))
    body = limb("Body", parent=bones)
    modify(body, "ARMATURE", object=bones)
    for name in ("Control", "No bone"):
        body.vertex_groups.new(name=name).add(list(range(20)), 0.7, "REPLACE")
    body.vertex_groups["Upper"].remove([18, 19])
    body.vertex_groups["Upper"].add([17], 0.00005, "REPLACE")


def two_armatures():
    first, second = armature("First", ("A",)), armature("Second", ("B",), bend=-1)
    body = limb("Body", ())
    body.vertex_groups.new(name="A").add(list(range(8)), 1, "REPLACE")
    body.vertex_groups.new(name="B").add(list(range(8, 20)), 1, "REPLACE")
    modify(body, "ARMATURE", object=first)
    modify(body, "ARMATURE", object=second)


def inverse_kinematics():
    bones = armature("Rig", bend=0)
    modify(limb("Body", parent=bones), "ARMATURE", object=bones)
    goal = animate(thing("Goal", at=(0, 0, 2)), "location", (1, 0.5, 1))
    constrain(bones.pose.bones["Upper"], "IK", target=goal, use_stretch=False)


def armature_as_parent():
    limb("Body", parent=armature("Rig"), parent_type="ARMATURE")


def disabled_armature():
    bones, body = rig()
    body.parent = None
    bones.hide_viewport = True
    return {"options": {"bExportVisible": 1}}


def selected_skin():
    select(rig()[1])
    return {"use_selection": True}


def instanced_rig():
    character = collection("Character", *rig())
    instance_of(character, "One", (3, 0, 0))
    animate(instance_of(character, "Two", rotation_euler=(0, 0, 1)), "location", (0, 3, 0))


def constraint_on_a_skin():
    constrain(cube("Clinging", (1, 0, 2)), "SHRINKWRAP", target=rig()[1])


def linked_rig():
    path = os.path.abspath("library.blend")
    bpy.data.libraries.write(path, {collection("Character", *rig())})
    reset()
    with bpy.data.libraries.load(path, link=True) as (_, wanted):
        wanted.collections = ["Character"]
    instance_of(wanted.collections[0], "Linked", (1, 0, 0))


def timeline_from_zero():
    rig()
    setting(bpy.context.scene, frame_start=0, frame_end=LAST - 1)
