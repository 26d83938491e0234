import { join } from 'node:path';
import { expect } from 'vitest';
import { convertFile } from '../../../daemon/index.ts';
import { runBlender } from '../../support/blender.ts';
import { playable, rangesOf, tableOf } from '../../support/clips.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface, describePod } from '../../support/podcheck.ts';
import { scratch } from '../../support/run.ts';
import { named, podOf, SCENES } from './export-all.ts';

const test = testNeeding('blender');
const posing = testNeeding('blender', 'shared');
let all = null;
const cases = () => {
  all ??= runBlender('import clips\nresult = clips.export_all()', { modules: [SCENES] }).result;
  return all;
};

/** By podcheck: frame 0 is the rest pose, and every clip is where Blender has it. */
function expectBlendersPoses(output, scale = {}) {
  const { surfaces, rest } = cases().expected;
  const { clips } = tableOf(output);
  // The exporters put the rig's name before or after the action's.
  const actionOf = ({ name }) => name.match(/Jump|Run|Walk/)[0];
  expect(clips.map(actionOf).sort()).toEqual(['Jump', 'Run', 'Walk']);
  expect(compareSurface(output, rest, scale).same, 'the rest pose').toBe(true);
  for (const clip of clips) {
    const { path, first } = playable(output, clip);
    const frames = Object.entries(surfaces[actionOf(clip)]);
    expect(clip.last - clip.first, clip.name).toBe(Number(frames.at(-1)[0]));
    for (const [frame, surface] of frames) {
      const found = compareSurface(path, surface, { ...scale, frame: first + Number(frame) });
      expect(found.same, `${clip.name} at ${frame}`).toBe(true);
    }
  }
}

for (const [mode, eClips] of Object.entries({ joined: 1, separate: 2 })) {
  posing(`${mode}: each action of a rig plays as in Blender, and none inherits a pose`, () => {
    expect(cases()[mode].warnings).toEqual([]);
    expectBlendersPoses(cases()[mode].path);
  });

  for (const format of ['fbx', 'glb']) {
    posing(`${mode}: so it does through ${format}`, async () => {
      const output = join(scratch(), 'rig.pod');
      // Blender writes FBX in centimetres.
      const options = { eClips, fScale: format === 'fbx' ? 0.01 : 1 };
      expect((await convertFile(cases().files[format], output, { options })).warnings).toEqual([]);
      expectBlendersPoses(output);
    });
  }
}

test('joined clips follow the bind pose, each over its own range', () => {
  expect(rangesOf(cases().joined.path)).toEqual(['Jump 1-6', 'Run 7-10', 'Walk 11-19']);
});

test('actions, the NLA, unkeyed poses and the frame stay as they were, also when the export fails or is cancelled', () => {
  expect([cases().cancelled.error, cases().after_cancelling.error]).toEqual([expect.stringMatching(/cancel/i), null]);
  expect(cases().failing.error).toMatch(/ZeroDivisionError/);
  const exports = Object.entries(cases()).filter(([, { before }]) => before);
  expect(exports.length).toBeGreaterThan(15);
  for (const [name, { before, after }] of exports) expect(after, name).toEqual(before);
});

test('by default the actions that the timeline does not play are named', () => {
  expect(podOf(cases().current).frameCount).toBe(9);
  expect(cases().current.warnings).toContainEqual(
    expect.stringMatching(/Only the clip "Walk" was written, without the clips "Jump", "Run"\./),
  );
});

test('a strip that another overrides, or that lies outside the range, counts as left out', () => {
  expect(cases().strips.warnings).toContainEqual(expect.stringMatching(/without the clips "Open", "Run"\./));
  expect(tableOf(cases().strips_joined.path).clips).toHaveLength(5);
});

test('a name chooses one action in place of the timeline, and a wrong name lists them all', () => {
  expect(podOf(cases().named).frameCount).toBe(4);
  expect(cases().misnamed.error).toMatch(/no clip fits "Fly"\. Choose from "Walk", "Jump", "Run"/);
});

test('tweak mode and a blended action do not change the clips', () => {
  const keysOf = (outcome) => podOf(outcome).nodes.map(({ position, rotation, scale }) => [position, rotation, scale]);
  expect(keysOf(cases().tweaking)).toEqual(keysOf(cases().joined));
});

test('Rest Position is reported, and clips play all the same', () => {
  expect(cases().rest.warnings).toEqual([expect.stringMatching(/^Rig: it is in Rest Position.*"RigAction"/)]);
  expect(named(podOf(cases().rest_joined).nodes, 'Upper').rotation.animated).toBe(true);
});

test('keys past the end are reported, but not the closing key of a loop', () => {
  expect(cases().long.warnings).toEqual([expect.stringMatching(/^Long: .*from frame 1 to 30, but only .* 1 to 9/)]);
  expect(rangesOf(cases().long_joined.path)).toEqual(['LongAction 0-29', 'LoopAction 30-39']);
});

test('objects and shape keys have clips too, and a selection has only its own', () => {
  expect(rangesOf(cases().props.path)).toEqual(['Close 0-3', 'Open 4-9', 'Smile 10-12']);
  expect(rangesOf(cases().props_selected.path)).toEqual(['Close 0-3', 'Open 4-9']);
  const { keys } = named(podOf(cases().props_selected).nodes, 'Door').rotation;
  expect([...keys.subarray(0, 4)]).toEqual([...keys.subarray(36, 40)].map((value) => expect.closeTo(value, 5)));
  expect(keys[3]).not.toBeCloseTo(keys[15], 2);
});

test('an action that could be for either of two objects is reported', () => {
  expect(cases().homeless.warnings).toEqual([expect.stringMatching(/^Spare: no exported object .* Stash it/)]);
});

posing('a rig that copies another has the clips of that one', () => {
  expectBlendersPoses(cases().driven.path);
});

posing('the slots of an action play together, where Blender has slots', () => {
  const { slots } = cases();
  // Before 4.4 there is nothing to check but that the version is the reason.
  if (!slots) return expect(runBlender('result = bpy.app.version[:2] < (4, 4)', { addon: false }).result).toBe(true);
  expect(rangesOf(slots.path)).toEqual(['Reach 0-6', 'Wave 7-8']);
  const placeOf = (name, frame) => named(describePod(slots.path, { frame }).nodes, name).world.slice(12, 15);
  const near = (...values) => values.map((value) => expect.closeTo(value, 4));
  expect([placeOf('Hand', 6), placeOf('Lid', 6)]).toEqual([near(3, 0, 0), near(0, 5, 0)]);
  expect(placeOf('Hand', 8)).toEqual(near(-1, 0, 0));
});
