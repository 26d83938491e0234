import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { translation } from '../../../daemon/maths/matrix.ts';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { matchesPattern } from '../../../daemon/scene/clips.ts';
import { playable, rangesOf, tableOf } from '../../support/clips.ts';
import { expectSurface, exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { describePod } from '../../support/podcheck.ts';
import { run, scratch } from '../../support/run.ts';
import { gridMesh, nodeOf, probeOf, rigScene, sceneOf, track } from '../../support/scenes.ts';

const [JOINED, SEPARATE] = [{ eClips: 1 }, { eClips: 2 }];
const RANGES = { sClipRanges: 'Late=3-4; Early = 0 - 2' };
const bent = () => rigScene({ boneCount: 4, bendAtStart: 0.3 });
const beside = (output, name) => join(dirname(output), name);
const podAt = (path) => readPod(readFileSync(path));

/** A box that slides, with a clip of one frame for each name. */
const slider = (...names) =>
  sceneOf({
    frameCount: names.length,
    meshes: [gridMesh('box', 1, 1)],
    nodes: [nodeOf('box', { mesh: 0, world: track(names.length, (frame) => translation(frame, 0, 0)) })],
    clips: names.map((name, frame) => ({ name, first: frame, last: frame })),
  });

describe('ranges', () => {
  for (const [mode, options] of Object.entries({ joined: JOINED, separate: SEPARATE })) {
    testNeeding('shared')(`${mode}: a skin that starts out of its bind pose is exact in each`, async () => {
      const scene = { ...bent(), probes: [probeOf(bent(), 0, 1), probeOf(bent(), 0, 4)] };
      const { path, warnings, summary } = await exported(scene, { ...options, ...RANGES });
      expect(warnings.filter(({ code }) => code !== 'left-out')).toEqual([]);
      expect(summary.probes).toBeGreaterThan(10);
      const [late, early] = tableOf(path).clips.map((clip) => playable(path, clip));
      expectSurface(late.path, scene, [3, 4], { lead: late.first - 3 });
      expectSurface(early.path, scene, [0, 2], { lead: early.first });
    });
  }

  test('by themselves they name parts of the timeline, and leave its frames alone', async () => {
    const { path, pod } = await exported(bent(), RANGES);
    expect([pod.frameCount, rangesOf(path)]).toEqual([5, ['Late 3-4', 'Early 0-2']]);
    expect(rangesOf((await exported(bent(), { ...RANGES, bBindPoseFrame: true })).path)).toEqual([
      'Late 4-5',
      'Early 1-3',
    ]);
  });

  test.each([
    ['Walk', /"Walk" is not a name and a range/],
    ['=0-2', /is not a name and a range/],
    ['Walk=-1-2', /is not a name and a range/],
    ['Walk=3-1', /ends before it starts/],
    ['Walk=0-5', /"Walk" ends at frame 5, but the scene's frames run from 0 to 4/],
  ])('%s is refused', async (sClipRanges, message) => {
    await expect(exported(bent(), { sClipRanges })).rejects.toMatchObject({
      code: 'bad-option',
      message: expect.stringMatching(message),
    });
  });
});

describe('names', () => {
  test('a star stands for any text, and nothing else is special', () => {
    const fits = (pattern) => ['Run', 'Run[2]', 'Rig|Run', 'aba'].filter((name) => matchesPattern(pattern, name));
    expect(['Run', 'Run*', '*Run', '*[2]', 'ab*ba', 'R?n', '*u*n*'].map(fits)).toEqual([
      ['Run'],
      ['Run', 'Run[2]'],
      ['Run', 'Rig|Run'],
      ['Run[2]'],
      [],
      [],
      ['Run', 'Run[2]', 'Rig|Run'],
    ]);
  });

  test('one that fits nothing is a warning while others fit, and else an error', async () => {
    const { path, warning } = await exported(slider('Idle', 'Run'), { ...JOINED, sClipNames: 'Run;Fly' });
    expect([rangesOf(path), warning('option-not-applied')]).toEqual([['Run 0-0'], expect.stringContaining('"Fly"')]);
    await expect(exported(slider('Idle', 'Run'), { sClipNames: 'Fly' })).rejects.toThrow('Choose from "Idle", "Run".');
  });

  const AWKWARD = [
    '../up',
    'a/b',
    'a b',
    'a-b',
    'A_B',
    'a_b',
    'a_b',
    '',
    '歩く',
    '走る',
    'say "*/"??/',
    'é'.repeat(300),
    'count',
  ];

  test('any text gives files of their own, beside the model', async () => {
    const { path } = await exported(slider(...AWKWARD), SEPARATE);
    const { clips } = tableOf(path);
    expect(new Set(clips.map(({ name }) => name)).size).toBe(AWKWARD.length);
    expect(new Set(clips.map(({ file }) => file.toLowerCase())).size).toBe(AWKWARD.length);
    expect(readdirSync(dirname(path))).toHaveLength(AWKWARD.length + 2);
    for (const [frame, { file }] of clips.entries()) {
      expect(file).toMatch(/^out@[\p{L}\d_-]{1,45}\.pod$/u);
      expect(podAt(beside(path, file)).nodes[0].position.keys[0]).toBe(frame);
    }
  });

  testNeeding('clang++')('and constants that a compiler takes, in C and in C++', async () => {
    const folder = scratch();
    const { written } = await exported(slider(...AWKWARD), SEPARATE, join(folder, 'out.h'));
    await exported(slider('Idle', 'Run', ...AWKWARD), JOINED, join(folder, 'all.h'));
    const headers = [...written.filter((path) => path.endsWith('.h')).map((path) => basename(path)), 'all.h'];
    writeFileSync(
      join(folder, 'main.c'),
      `#include <stdio.h>\n${headers.map((name) => `#include "${name}"\n`).join('')}int main(void) {
        printf("%d %d %d %s %s", _all_pod_clip_count, _all_pod_clip_Run_first, _all_pod_clip_frames[2][1], _out_pod_clip_names[10], _out_pod_clip_files[1]);
      }`,
    );
    for (const language of ['c', 'c++']) {
      const built = run('clang++', ['-x', language, '-Wall', '-Werror', 'main.c', '-o', 'main'], { cwd: folder });
      expect(built.stderr).toBe('');
      expect(run(join(folder, 'main'), []).stdout).toBe('15 1 2 say "*/"??/ out@a_b.pod');
    }
    await exported(slider('Idle', 'Run'), JOINED, join(folder, 'source.cpp'));
    expect(readFileSync(join(folder, 'source.cpp'), 'utf8')).toContain(
      'extern const int _source_pod_clip_Run_last = 1;',
    );
  });
});

describe('separate clips', () => {
  /** The arm rests in Walk, and is held elsewhere throughout Aim. The last frame is the rest pose. */
  const aiming = (parts = {}) =>
    sceneOf({
      frameCount: 5,
      meshes: [gridMesh('box', 1, 1)],
      nodes: [
        nodeOf('body', { mesh: 0, world: track(5, (frame) => translation([1, 2, 0, 0, 0][frame], 0, 0)) }),
        nodeOf('arm', { world: track(5, (frame) => translation(0, [0, 0, 7, 7, 0][frame], 0)) }),
        nodeOf('floor'),
      ],
      clips: [
        { name: 'Walk', first: 0, last: 1 },
        { name: 'Aim', first: 2, last: 3 },
      ],
      restFrame: 4,
      ...parts,
    });
  const marked = ({ nodes }) => nodes.filter(({ position }) => position.animated).map(({ name }) => name);

  testNeeding('shared')('the model rests, and each clip marks all that any clip poses', async () => {
    const { path, pod, summary, bytes } = await exported(aiming(), SEPARATE);
    expect([pod.frameCount, pod.nodes.map(({ position }) => Math.hypot(...position.keys))]).toEqual([0, [0, 0, 0]]);
    expect(summary).toMatchObject({ frames: 0, bytes: bytes.length });
    for (const name of ['out@Walk.pod', 'out@Aim.pod']) {
      const clip = podAt(beside(path, name));
      expect([marked(clip), clip.meshes, clip.frameCount]).toEqual([['body', 'arm'], [], 2]);
      expect(describePod(beside(path, name)).nodes).toHaveLength(3);
    }
  });

  test('a pose that is held is marked also when its clip is the only one', async () => {
    const { path } = await exported(aiming(), { ...SEPARATE, sClipNames: 'Aim' });
    expect(marked(podAt(beside(path, 'out@Aim.pod')))).toEqual(['arm']);
  });

  test('indexed keys are cut as plain ones are', async () => {
    const scene = aiming({ clips: [{ name: 'All', first: 1, last: 4 }] });
    const { path } = await exported(scene, { ...SEPARATE, bIndexAnimations: true });
    const { keys, offsets } = podAt(beside(path, 'out@All.pod')).nodes[1].position;
    expect([...offsets].map((offset) => keys[offset + 1])).toEqual([0, 7, 7, 0]);
  });

  testNeeding('shared')('a zoom keeps its camera, whose parent and target stay the same', async () => {
    const scene = aiming();
    const camera = { fov: Float64Array.of(1, 1, 0.5, 0.25, 1), near: 1, far: 9, target: 1 };
    scene.nodes.push(nodeOf('eye', { parent: 0, camera }));
    const path = beside((await exported(scene, SEPARATE)).path, 'out@Aim.pod');
    const { nodes, cameras } = podAt(path);
    expect([nodes[0].name, nodes[nodes[0].parent].name, nodes[cameras[0].target].name]).toEqual(['eye', 'body', 'arm']);
    expect([...cameras[0].animatedFov]).toEqual([0.5, 0.25]);
    expect(describePod(path).nodes).toHaveLength(4);
  });
});

describe('files', () => {
  const contents = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'hex')]);

  test.each(['out.pod', 'out.h'])('%s and its clips can be exported again', async (name) => {
    const output = join(scratch(), name);
    await exported(slider('A', 'B'), SEPARATE, output);
    const { written } = await exported(slider('B', 'A'), SEPARATE, output);
    expect([written.length, rangesOf(output)]).toEqual([4, ['B 0-0', 'A 0-0']]);
  });

  test("a file of the user's with a clip's name, or the table's, stops the export whole", async () => {
    for (const name of ['out@B.pod', 'out.clips.json']) {
      const folder = scratch();
      await exported(slider('A'), {}, join(folder, 'out.pod'));
      if (name.endsWith('.pod')) await exported(slider('Mine'), {}, join(folder, name));
      else writeFileSync(join(folder, name), '{"notes": []}');
      const before = contents(folder);
      await expect(exported(slider('A', 'B'), SEPARATE, join(folder, 'out.pod'))).rejects.toThrow(name);
      expect(contents(folder)).toEqual(before);
    }
  });

  test('a clip that cannot be written leaves no file at all', async () => {
    const output = join(scratch(), 'out.pod');
    mkdirSync(beside(output, 'out@B.pod'));
    await expect(exported(slider('A', 'B'), SEPARATE, output)).rejects.toMatchObject({ code: 'write-failed' });
    expect(readdirSync(dirname(output))).toEqual(['out@B.pod']);
  });

  test('a table that no longer fits its POD is reported, and kept', async () => {
    const { path } = await exported(bent(), RANGES);
    expect((await exported(bent(), {}, path)).warnings.map(({ message }) => message)).toContainEqual(
      expect.stringContaining('out.clips.json lists the clips of an earlier export'),
    );
    expect(existsSync(beside(path, 'out.clips.json'))).toBe(true);
  });

  test("the bytes do not depend on the output's name", async () => {
    const [one, other] = await Promise.all(
      ['a.pod', 'b.pod'].map((name) => exported(slider('A', 'B'), SEPARATE, join(scratch(), name))),
    );
    expect(one.bytes).toEqual(other.bytes);
  });

  test('a timeline with no clips is one clip, and a still scene has none', async () => {
    expect(rangesOf((await exported(bent(), JOINED)).path)).toEqual(['Timeline 1-5']);
    const { path, pod } = await exported({ ...slider('A'), clips: undefined }, SEPARATE);
    expect([pod.frameCount, rangesOf(path)]).toEqual([0, []]);
  });
});
