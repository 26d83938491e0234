import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { expectSurface, RIG, test, testWithPodcheck } from './support.ts';

// Run lies past the end of the timeline, and the tags are in no order.
const TAGGED = `${RIG}
    bind(body, [root, tip])
    app.time_tags = [("Run end", 14), ("Walk_start", 2), ("footstep", 3), ("Run START", 12), ("walk_end", 5)]`;
const tableOf = (run) => JSON.parse(readFileSync(run.path('out.clips.json'), 'utf8')).clips;

testWithPodcheck('pairs of time tags are clips, which pose as in 3ds Max', async () => {
  const run = await runMax(
    `${TAGGED}
    export()
    for frame, host_frame in ((1, 2), (4, 5), (5, 12), (7, 14)):
        write_obj(f"{frame}.obj", host_frame, normals=False)`,
    { options: 'eClips=joined' },
  );
  expect(tableOf(run)).toMatchObject([
    { name: 'Walk', first: 1, last: 4 },
    { name: 'Run', first: 5, last: 7 },
  ]);
  expectSurface(run, [1, 4, 5, 7]);
  expect(run.warnings).toEqual([]);
});

test('separate clips get a file each, and names choose among them', async () => {
  const run = await runMax(`${TAGGED}\n    export()`, { options: 'eClips=separate\nsClipNames=R*' });
  expect(tableOf(run)).toMatchObject([{ name: 'Run', file: 'out@Run.pod' }]);
  expect(run.pod('out@Run.pod')).toMatchObject({ frameCount: 3, meshes: [] });
});

test('by default the timeline is written, and the clips are named with the option that keeps them', async () => {
  const { pod, warnings } = await runMax(`${TAGGED}\n    export()`);
  expect(pod().frameCount).toBe(11);
  expect(warnings).toEqual([expect.stringMatching(/Walk.*Run.*eClips/)]);
});

test('a tag without its partner is named when clips are asked for', async () => {
  const source = `${TAGGED}\n    app.time_tags += [("Jump_end", 6), ("Jump_start", 8)]\n    export()`;
  const { warnings } = await runMax(source, { options: 'eClips=joined' });
  expect(warnings).toEqual([expect.stringContaining('Some time tags mark no clip (Jump_end, Jump_start)')]);
});

test('motion after the end of the timeline is named, and keys that only hold a pose are not', async () => {
  const warningsOf = async (source) => (await runMax(`${source}\nexport()`)).warnings;
  expect(await warningsOf('box("door", local=lambda f: translation(f, 0, 0)).keyed_to = 60')).toEqual([
    expect.stringContaining('The motion after frame 10 was left out (door); the last key is at frame 60.'),
  ]);
  expect(await warningsOf('box("door", local=lambda f: translation(min(f, 10), 0, 0)).keyed_to = 60')).toEqual([]);
  expect(await warningsOf('box("door", local=lambda f: translation(f, 0, 0)).hides_keys = True')).toEqual([
    expect.stringContaining('The motion after frame 10 was left out (door).'),
  ]);
});

test('a Biped in Figure Mode is named', async () => {
  const { warnings } = await runMax(`
    bone("Bip001", "Biped_Object").is_in_figure_mode = True
    bone("Bip002", "Biped_Object").is_in_figure_mode = False
    box("crate")
    export()`);
  expect(warnings).toEqual([expect.stringContaining('Bip001: this Biped is in Figure Mode')]);
});
