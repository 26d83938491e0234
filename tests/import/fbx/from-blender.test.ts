import { join } from 'node:path';
import { expect } from 'vitest';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareWithObj, convertReal } from '../real-files.ts';

const AXES = [
  ['-Z', 'Y'],
  ['Y', 'Z'],
  ['-Y', 'Z'],
  ['X', '-Y'],
  ['Z', '-X'],
];

/** A monkey with a half-applied shape key, bent by two bones of a moving, scaled armature. */
const SCENE = `
scene = bpy.context.scene
scene.frame_start, scene.frame_end = 1, 9
bpy.ops.object.armature_add(location=(1, 2, 0))
rig = bpy.context.object
bpy.ops.object.mode_set(mode="EDIT")
tip = rig.data.edit_bones.new("tip")
tip.head, tip.tail, tip.parent = (0, 0, 1), (0, 0.5, 2), rig.data.edit_bones[0]
bpy.ops.object.mode_set(mode="OBJECT")
bpy.ops.mesh.primitive_monkey_add(location=(0, 0, 1), rotation=(0.3, 0, 1))
monkey = bpy.context.object
monkey.parent = rig
monkey.modifiers.new("skin", "ARMATURE").object = rig
lower, upper = (monkey.vertex_groups.new(name=name) for name in ("Bone", "tip"))
for vertex in monkey.data.vertices:
    lower.add([vertex.index], (1 - vertex.co.z) / 2, "REPLACE")
    upper.add([vertex.index], (1 + vertex.co.z) / 2, "REPLACE")
monkey.shape_key_add()
wide = monkey.shape_key_add(name="wide")
wide.value = 0.5
for point in wide.data:
    point.co.x *= 2
for frame, amount in ((1, 0), (9, 1)):
    rig.scale = (1 + amount,) * 3
    rig.keyframe_insert("scale", frame=frame)
    rig.pose.bones["tip"].rotation_quaternion = (1, amount, 0, amount / 2)
    rig.pose.bones["tip"].keyframe_insert("rotation_quaternion", frame=frame)
scene.frame_set(1)
for number, (forward, up) in enumerate(args["axes"]):
    bpy.ops.export_scene.fbx(filepath="%s/%d.fbx" % (folder, number), axis_forward=forward, axis_up=up,
                             bake_anim_use_all_actions=False, bake_anim_use_nla_strips=False, bake_anim_simplify_factor=0)
scene.frame_set(6)
bpy.ops.wm.obj_export(filepath=folder + "/posed.obj", export_normals=False, export_materials=False)
`;

testNeeding('shared', 'blender')("a rig gives Blender's own pose, whatever axes it is exported with", async () => {
  const { folder } = runBlender(SCENE, { args: { axes: AXES }, addon: false });
  for (const [number, axes] of AXES.entries()) {
    const { bytes, metresPerUnit } = await convertReal(join(folder, `${number}.fbx`));
    const comparison = await compareWithObj(bytes, join(folder, 'posed.obj'), { frame: 5, scale: metresPerUnit });
    expect.soft(comparison, axes.join()).toMatchObject({ same: true, uvsOff: 0 });
  }
});
