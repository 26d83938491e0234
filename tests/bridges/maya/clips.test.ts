import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { compareSurface } from '../../support/podcheck.ts';
import { exportScene, RIG, test, testWithPodcheck } from './support.ts';

// The playback range is 1 to 9, and the clips overlap it, each other, and frames beyond it.
const CLIPS = `${RIG}key(knee, "rotateZ", {15: -40, 20: 30})
exporter_preset({0: ("Walk", 3, 7, True), 4: ("Kick", 15, 20, True), 5: ("Unticked", 1, 2, False), 6: ("", 0, 0, True)})
bookmark("Turn", 6, 9), bookmark("Walk", 3, 7), bookmark("Idle", 1, 2)
cmds.currentTime(4)
`;
const tableOf = ({ path }) => JSON.parse(readFileSync(path('out.clips.json'), 'utf8')).clips;

testWithPodcheck("the Game Exporter's clips and the bookmarks are joined, each as Maya plays it", async () => {
  const starts = { Walk: 2, Kick: 14, Idle: 0, Turn: 5 };
  const run = await exportScene(CLIPS, { options: 'eClips=joined', frames: [2, 6, 14, 19, 0, 1, 5, 8] });
  const table = tableOf(run);
  expect(table.map(({ name, first, last }) => `${name} ${first}-${last}`)).toEqual([
    'Walk 1-5',
    'Kick 6-11',
    'Idle 12-13',
    'Turn 14-17',
  ]);
  for (const { name, first, last } of table) {
    for (const frame of [first, last]) {
      const truth = run.path(`${starts[name] + frame - first}.obj`);
      expect(compareSurface(run.path('out.pod'), truth, { frame, tolerance: 1e-4 }).same, name).toBe(true);
    }
  }
  expect(run.warnings).toEqual([]);
});

test('clips can be chosen by name and written apart', async () => {
  const run = await exportScene(CLIPS, { options: 'eClips=separate\nsClipNames=K*' });
  expect(tableOf(run)).toMatchObject([{ name: 'Kick', file: 'out@Kick.pod' }]);
});

test('by default the playback range is exported, and the clips that are left out are named once', async () => {
  const { pod, warnings } = await exportScene(CLIPS);
  expect([pod.frameCount, warnings]).toEqual([9, [expect.stringMatching(/Kick.*eClips/)]]);
  expect((await exportScene(`${RIG}bookmark("All", 1, 9)`)).warnings).toEqual([]);
});

test('motion outside the playback range is named, but not a held pose, a bind pose in front, or what is not exported', async () => {
  const said = async (keys, scope = '') => (await exportScene(`${RIG}cmds.select("leg")\n${keys}`, { scope })).warnings;
  expect(await said('key(knee, "rotateZ", {12: 70, 14: 0, 60: 70})')).toEqual([
    expect.stringMatching(/moves from frame 1 to 60, but the playback range is 1 to 9.*\[left-out\]/),
  ]);
  expect(await said('key(find("eyeShape")[-1], "focalLength", {9: 35, 20: 80})')).toEqual([
    expect.stringContaining('1 to 20'),
  ]);
  expect(await said('key(knee, "rotateZ", {-20: 10, -5: 50})')).toEqual([expect.stringContaining('frame -20 to 9')]);
  expect(await said('key(knee, "rotateZ", {-10: 30, 60: 70}), key(crate, "rotateX", {60: 0})', 'selected')).toEqual([]);
});
