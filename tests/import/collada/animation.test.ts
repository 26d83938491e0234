import { expect, test } from 'vitest';
import { nodeNamed, placed, readScene, refusalOf, rounded } from '../scene-reading.ts';
import { animation, document, FUZZ_SAMPLES, shift } from './samples.ts';

const NODE = `<node id="n"><matrix sid="m">${shift(0)}</matrix><translate sid="a.b">0 0 0</translate><rotate sid="r">0 0 1 0</rotate></node>`;
const timeline = (stop, fps) =>
  `<extra><technique><start_time>0</start_time><end_time>${stop}</end_time><frame_rate>${fps}</frame_rate></technique></extra>`;
const read = (libraries, extra = '', settings = {}) => readScene('a.dae', document(libraries, NODE + extra), settings);
const xAt = (scene, ...frames) => frames.map((frame) => placed(scene.nodes[0], frame)[0]);

test.each([
  ['n/a.b.X', '0 4'],
  ['n/a.b(0)', '0 4'],
  ['n/a.b', '0 0 0 4 0 0'],
  ['n/m', `${shift(0)} ${shift(4)}`],
  ['n/m(3)(0)', '0 4'],
  ['n/m(0)(3)', '0 4'],
  ['n/m(3)', '0 4'],
])('a channel to %s', async (target, values) => {
  const scene = await read(animation('a', target, '1 2', values));
  expect([scene.frameCount, scene.fps, xAt(scene, 0, 15, 30)]).toEqual([31, 30, [0, 2, 4]]);
});

test('angles may turn more than once between keys, and matrices turn without shrinking', async () => {
  const byAngle = await read(animation('a', 'n/r.ANGLE', '0 1', '0 540'));
  expect(placed(byAngle.nodes[0], 15, [1, 0, 0])).toEqual([0, -1, 0]);
  const byMatrix = await read(animation('a', 'n/m', '0 1', `${shift(0)} 0 -3 0 0  3 0 0 0  0 0 1 6  0 0 0 1`));
  expect(placed(byMatrix.nodes[0], 10, [1, 0, 0])).toEqual(rounded([(5 / 3) * Math.cos(Math.PI / 6), 5 / 6, 2]));
});

test.each([
  ['STEP', {}, [0, 0, 8]],
  ['BEZIER', {}, [2, 4, 8]],
  ['BEZIER', { OUT_TANGENT: '0 8', IN_TANGENT: '0 8' }, [1.25, 4, 8]],
  // At the curve's middle, time is (3 × 0 + 3 × 1/3 + 1) ÷ 8 = 1/4 and the value (3 × 8 + 3 × 8 + 8) ÷ 8 = 7.
  ['BEZIER', { OUT_TANGENT: '0 8 1 8', IN_TANGENT: '0 0 0.3333333 8' }, [7]],
  ['HERMITE', { OUT_TANGENT: '1 8 1 8', IN_TANGENT: '1 0 1 0' }, [2.375, 5, 8]],
  ['CARDINAL', {}, [1.625, 4, 8]],
])('%s keys with %j', async (kind, tangents, expected) => {
  const curve = animation('a', 'n/a.b.X', '0 1', '0 8', { inputs: { INTERPOLATION: `${kind} ${kind}`, ...tangents } });
  expect(xAt(await read(curve, timeline(1, 4)), 1, 2, 4).slice(0, expected.length)).toEqual(expected);
});

test.each([
  [{}, [4, 8]],
  [{ attributes: 'pre_behavior="GRADIENT" post_behavior="CYCLE"' }, [1, 5]],
  [{ attributes: 'pre_behavior="CYCLE" post_behavior="OSCILLATE"' }, [5, 7]],
  [
    { extra: '<extra><technique profile="MAYA"><post_infinity>CYCLE_RELATIVE</post_infinity></technique></extra>' },
    [4, 9],
  ],
])('beyond the keys, with %j', async (settings, expected) => {
  const scene = await read(animation('a', 'n/a.b.X', '1 2', '4 8', settings), timeline(3, 4));
  expect([scene.frameCount, scene.fps, xAt(scene, 1, 9)]).toEqual([13, 4, expected]);
});

test('keys past the stated end of the timeline are kept', async () => {
  expect((await read(animation('a', 'n/a.b.X', '1 2', '4 8'), timeline(1, 4))).frameCount).toBe(9);
});

const clip = (name, id, start, end) =>
  `<library_animation_clips><animation_clip name="${name}" start="${start}" end="${end}"><instance_animation url="#${id}"/></animation_clip></library_animation_clips>`;

test('clips that cut up one timeline play as a whole, unless one is chosen', async () => {
  const libraries = animation('a', 'n/a.b.X', '0 2', '0 8') + clip('walk', 'a', 0, 1) + clip('run', 'a', 1, 2);
  expect(await read(libraries)).toMatchObject({ frameCount: 61, warnings: [] });
  const run = await read(libraries, '', { take: 'run' });
  expect([run.frameCount, xAt(run, 0, 30)]).toEqual([31, [4, 8]]);
  expect(await refusalOf('a.dae', document(libraries, NODE), { take: 'fly' })).toMatch(/^bad-option: .*"walk", "run"/);
});

test('of clips that move one thing, the first is used', async () => {
  const curves = animation('a', 'n/a.b.X', '0 1', '0 1') + animation('b', 'n/a.b.X', '0 1', '0 2');
  for (const libraries of [curves, curves + clip('a', 'a', 0, 1) + clip('b', 'b', 0, 1)]) {
    const usual = await read(libraries);
    expect(xAt(usual, 30)).toEqual([1]);
    if (libraries === curves) expect(usual.warnings).toEqual([expect.stringMatching(/^left-out: .*eClips=joined/)]);
    else expect(usual).toMatchObject({ timelineName: 'a', unreadClips: ['b'] });
    expect(xAt(await read(libraries, '', { take: 'b' }), 30)).toEqual([2]);
  }
});

test('a field of view is animated', async () => {
  const { fov } = nodeNamed(await readScene('a.dae', FUZZ_SAMPLES['moving.dae']), 'eye').camera;
  const vertical = (degrees) => 2 * Math.atan(Math.tan((degrees * Math.PI) / 360) / 1.5);
  expect(rounded([fov.length, fov[0], fov[1], fov[9]])).toEqual(
    rounded([10, vertical(60), vertical(50), vertical(30)]),
  );
});

test('one frame can be sampled alone', async () => {
  const scene = await read(animation('a', 'n/a.b.X', '0 1', '0 4'), '', { onlyFrame: 15 });
  expect([scene.nodes[0].world.length, xAt(scene, 0), scene.frameCount, scene.leftOut]).toEqual([
    16,
    [2],
    31,
    ['animation'],
  ]);
});

test('other channels are named, and do not lengthen the timeline', async () => {
  const scene = await read(animation('a', 'n/visibility', '0 9', '0 1'));
  expect([scene.frameCount, scene.warnings]).toEqual([
    1,
    [expect.stringMatching(/^unsupported: .*Left out: n\/visibility/)],
  ]);
});

test('an endless timeline is refused before it is sampled', async () => {
  const text = document(animation('a', 'n/a.b.X', '0 1e9', '0 1'), NODE);
  expect(await refusalOf('a.dae', text)).toMatch(/^limit: a\.dae: the number of frames is 30,000,000,001/);
});
