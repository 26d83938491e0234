import { expect } from 'vitest';
import { worldMatrices } from '../../../daemon/pod/pose.ts';
import { testNeeding } from '../../support/needs.ts';
import { exportAll, podOf, scenesIn } from './export-all.ts';

const outcomeOf = exportAll('inexact');
const test = testNeeding('blender');

const WARNINGS = {
  blend_shape: /^Face: .*frame 9.* the shape key "Shape"/,
  unused_shape_key: /^Face: POD has no shape keys, .*: "Smile"\./,
  brief_lattice: /^Jelly: .*frame 7.* the modifier "LATTICE"/,
  brief_lattice_on_a_skin: /^Body: POD cannot animate its modifier "LATTICE"/,
  brief_blink: /^Body: .*frame 23/,
  preserve_volume: /^Body: .*frame 9.*Preserve Volume/,
  envelopes: /^Body: .*frame 9.*Bone Envelopes/,
  bendy_bones: /^Body: .*frame 9.*B-Bones, such as "Upper"/,
  subsurf_after_the_armature: /^Body: .*frame 9.*"SUBSURF" below the Armature/,
  mirror_after_the_armature: /^Body: .*frame 9/,
  growing_mesh: /^Row: it has another number of vertices at frame \d/,
  emitter: /^Fountain: by frame \d instances have come or gone/,
  hair: /^Scalp: only particles that render as objects/,
  points_from_geometry_nodes: /^Dotted: its curves, points or volumes are left out/,
  masked_armature: /^Body: .*frame 9.*vertex group "Upper"/,
  mesh_left_behind: /^Body: .*frame 9.*not parented to its armature/,
  cloth: /^Flag: .*frame 9.* the modifier "CLOTH"/,
  blinking_object: /^Lamp: POD cannot animate visibility/,
  wire: /^Path: it has no faces/,
  skin_off: /skin/i,
  animation_off: /animation/i,
};

for (const name of scenesIn('inexact')) {
  test(`${name} gives its one warning`, () => {
    const { error, warnings, before, after } = outcomeOf(name);
    expect({ error, warnings }).toEqual({ error: null, warnings: [expect.stringMatching(WARNINGS[name])] });
    expect(after).toEqual(before);
  });
}

test('the static frame counts from the start of the timeline', () => {
  expect(worldMatrices(podOf(outcomeOf('animation_off')), 0)[0][12]).toBeCloseTo(4);
});

test('an object that starts hidden has its modifiers applied', () => {
  expect(podOf(outcomeOf('blinking_object')).meshes[0].triangleCount).toBe(48);
});
