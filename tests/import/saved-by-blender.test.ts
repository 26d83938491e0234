import { join } from 'node:path';
import { expect } from 'vitest';
import { runBlender } from '../support/blender.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface, describePod } from '../support/podcheck.ts';
import { geopod } from '../support/run.ts';

// A bending, twisting tube on a rig that itself moves, props held by bones, and a box with an action of its own.
const SCENE = `
scene = bpy.context.scene
scene.render.fps, scene.frame_start, scene.frame_end = 25, 1, 20

def key(target, path, *keys):
    for frame, value in keys:
        setattr(target, path, value)
        target.keyframe_insert(path, frame=frame)

bpy.ops.object.armature_add(location=(1, 2, 0.5), rotation=(0, 0.3, 0.4), enter_editmode=True)
rig = bpy.context.object
for index in (1, 2):
    bone = rig.data.edit_bones.new(f"Bone {index}")
    bone.head, bone.tail, bone.roll = (0, 0, index), (0.1 * index, 0, index + 1), 0.5 * index
    bone.parent, bone.use_connect = rig.data.edit_bones[index - 1], index == 1
bpy.ops.object.mode_set(mode="OBJECT")

bpy.ops.mesh.primitive_cylinder_add(vertices=8, radius=0.3, depth=3, location=(0, 0, 1.5))
tube = bpy.context.object
bpy.ops.object.mode_set(mode="EDIT")
bpy.ops.mesh.subdivide(number_cuts=3)
bpy.ops.object.mode_set(mode="OBJECT")
tube.parent = rig
tube.modifiers.new("Skin", "ARMATURE").object = rig
for index, bone in enumerate(rig.data.bones):
    group = tube.vertex_groups.new(name=bone.name)
    for vertex in tube.data.vertices:
        group.add([vertex.index], max(0, 1 - abs(vertex.co.z + 1 - index)), "REPLACE")
for name in ("Cloth", "Cuff"):
    tube.data.materials.append(bpy.data.materials.new(name))
for face in tube.data.polygons:
    face.material_index = int(face.center.z > 0.7)

for bone in ("Bone", "Bone 2"):
    bpy.ops.mesh.primitive_cone_add(vertices=5, radius1=0.2, depth=0.5, location=(0.2, 0.1, 0))
    prop = bpy.context.object
    prop.parent, prop.parent_type, prop.parent_bone = rig, "BONE", bone

bpy.ops.mesh.primitive_cube_add(size=0.5)
key(bpy.context.object, "location", (1, (-2, 0, 0)), (20, (-1, 1, 2)))
key(bpy.context.object, "rotation_euler", (1, (0, 0, 0)), (20, (1, 0, 4)))
key(rig, "location", (1, (1, 2, 0.5)), (20, (2, 1, 0.5)))
for bone, turn in zip(rig.pose.bones, [(0.3, 0, 0), (0, 1.2, 0.6), (-0.9, 0, 0)]):
    bone.rotation_mode = "XYZ"
    key(bone, "rotation_euler", (1, (0, 0, 0)), (12, turn), (20, [-part / 2 for part in turn]))
scene.frame_set(1)

bpy.ops.export_scene.geopod(filepath="direct.pod")
bpy.ops.export_scene.fbx(
    filepath="saved.fbx", apply_scale_options="FBX_SCALE_ALL", bake_anim_simplify_factor=0,
    bake_anim_use_all_actions=False, bake_anim_use_nla_strips=False)
bpy.ops.export_scene.gltf(filepath=folder + "/saved.glb")
bpy.ops.wm.collada_export(filepath=folder + "/saved.dae")
`;

testNeeding('collada', 'shared')(
  'a skinned scene saved as FBX, COLLADA and GLB poses as its direct export does',
  () => {
    const { folder } = runBlender(SCENE);
    const direct = join(folder, 'direct.pod');
    for (const extension of ['fbx', 'dae', 'glb']) {
      const pod = join(folder, `${extension}.pod`);
      const { status, stderr } = geopod(['convert', join(folder, `saved.${extension}`), '-o', pod]);
      expect(status, stderr).toBe(0);
      expect(describePod(pod), extension).toMatchObject({ frames: 20, fps: 25 });
      for (const frame of [0, 6, 11, 19]) {
        const result = compareSurface(pod, direct, { frame, tolerance: 1e-4 });
        expect(result, `${extension}, frame ${frame}`).toMatchObject({ same: true, normalsOff: 0, uvsOff: 0 });
      }
    }
  },
);
