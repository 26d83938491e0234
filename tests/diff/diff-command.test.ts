import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SCENES } from '../bridges/blender/export-all.ts';
import { project, quad } from '../cli/project.ts';
import { runBlender } from '../support/blender.ts';
import { testNeeding } from '../support/needs.ts';
import { geopod as run } from '../support/run.ts';

test('the status is 0 for the same, 1 for different or failed, and 2 for a bad command line', () => {
  const { geopod } = project({ 'a.obj': quad(), 'wide/a.obj': quad(undefined, 2), 'bad.pod': 'no POD' });
  geopod('convert', 'a.obj', '--flip-v', '--config', 'smallest');
  expect(geopod('diff', 'a.obj', 'a.pod')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('are the same'),
  });
  expect(geopod('diff', 'a.pod', 'wide/a.obj')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('default: its surface is up to 1 m apart'),
  });
  expect(JSON.parse(geopod('diff', 'a.obj', 'wide/a.obj', '--json').stdout)).toMatchObject({
    same: false,
    differences: [{ aspect: 'surface', object: 'default' }],
  });
  for (const name of ['bad.pod', 'missing.pod', 'missing.fbx'])
    expect(geopod('diff', 'a.pod', name)).toMatchObject({ status: 1, stderr: expect.stringContaining(name) });
  expect([geopod('diff', 'a.pod').status, geopod('diff', 'a.pod', 'a.pod', '--tolerance', 'x').status]).toEqual([2, 2]);
});

testNeeding('blender')("an export from Blender draws as Blender's own FBX does, and a changed key shows", () => {
  const source = `
import build
build.reset()
bones, body = build.rig()
build.animate(build.cube("Crate"), "location", (3, 0, 1))
def save(name):
    bpy.ops.export_scene.fbx(filepath=name, apply_scale_options="FBX_SCALE_ALL", add_leaf_bones=False,
        bake_anim_use_nla_strips=False, bake_anim_use_all_actions=False, bake_anim_simplify_factor=0)
bpy.ops.export_scene.geopod(filepath="scene.pod")
save("same.fbx")
build.keys(bpy.data.objects["Crate"], "location", {5: (0, 2, 0)})
save("changed.fbx")`;
  const { folder } = runBlender(source, { modules: [SCENES] });
  const drawn = (name) =>
    JSON.parse(run(['diff', join(folder, 'scene.pod'), join(folder, name), '--json']).stdout)
      .differences.filter(({ aspect }) => ['size', 'surface', 'triangles', 'normals', 'uvs'].includes(aspect))
      .map(({ message }) => message);
  expect(drawn('same.fbx')).toEqual([]);
  expect(drawn('changed.fbx')).toEqual([expect.stringMatching(/^Crate: its surface .* at frame 4/)]);
});
