import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface } from '../../support/podcheck.ts';
import { SCENES } from './export-all.ts';

const SOURCE = `
import build, harness
build.reset()
face = build.ball("Face")
face.shape_key_add(name="Basis")
for name, axis in (("Smile", 2), ("Puff", 0)):
    key = face.shape_key_add(name=name, from_mix=False)
    for point in key.data:
        point.co *= 1.3 if point.co[axis] > 0.5 else 1
    build.keys(key, "value", {1: 0, 10: 1})
    key.value = 0
    animation = face.data.shape_keys.animation_data
    animation.action.name = name
    track = animation.nla_tracks.new()
    track.strips.new(name, 1, animation.action)
    track.mute, animation.action = True, None
result = harness.export("face", {"eClips": 1, "bBakeDeformers": 1})
for name in ("Smile", "Puff"):
    for key in face.data.shape_keys.key_blocks:
        key.value = 0
    animation.action = bpy.data.actions[name]
    bpy.context.scene.frame_set(7)
    harness.write_surface(name + ".obj")`;

testNeeding('blender', 'shared')('one set of fitted bones plays every clip of shape keys as Blender does', () => {
  const { result, folder } = runBlender(SOURCE, { modules: [SCENES] });
  expect(result).toMatchObject({ error: null, warnings: [] });
  const { clips } = JSON.parse(readFileSync(join(folder, 'face.clips.json'), 'utf8'));
  expect(clips.map(({ name }) => name)).toEqual(['Puff', 'Smile']);
  for (const { name, first } of clips)
    expect(compareSurface(result.path, join(folder, `${name}.obj`), { frame: first + 6 }).same, name).toBe(true);
});
