import { describe, expect, test } from 'vitest';
import { column, near, positionOf, readScene } from '../read-scene.ts';
import { FbxFile, FLAGS, FRAME, SECOND } from './fbx-file.ts';
import { letter } from './write-fbx.ts';

const read = (file, settings = {}) => readScene('a.fbx', file.binary(), settings);
const pathOf = (scene) => Array.from({ length: scene.frameCount }, (_, frame) => positionOf(scene.nodes[0], frame)[0]);
/** Two weights, in the bits of one float. */
const packed = (right, nextLeft) => new Float32Array(Uint16Array.of(right * 9999, nextLeft * 9999).buffer)[0];

async function sample(keys, [first, last], records = []) {
  const file = new FbxFile();
  file.animate(file.take('take', first, last)(), file.node('node'), 'Lcl Translation', { X: keys }, records);
  const [binary, ascii] = [await read(file), await readScene('a.fbx', file.ascii())].map(pathOf);
  expect(ascii).toEqual(binary);
  return binary;
}

describe('tangents', () => {
  // Half way between keys n frames apart, a cubic is the mean, plus n ÷ 8 × (the slope out - the slope in), per frame.
  const hill = (flags, data) => [
    [0, 0, flags, data],
    [2, 2, flags, data],
    [4, 10, flags, data],
  ];
  const timeIndependent = FLAGS.auto | 0x2000;
  test.each([
    ['linear', hill(FLAGS.linear), [0, 1, 2, 6, 10]],
    ['constant', hill(FLAGS.constant), [0, 0, 2, 2, 10]],
    ['constant, next', hill(FLAGS.next), [0, 2, 2, 10, 10]],
    ['broken', hill(FLAGS.user | 0x800, [48, -24]), [0, 1.75, 2, 6.75, 10]],
    ['automatic', hill(timeIndependent), [0, 0.625, 2, 5.625, 10]],
    ['automatic, without overshoot', hill(timeIndependent | 0x4000), [0, 0.375, 2, 6.625, 10]],
    [
      'automatic, at a peak',
      [
        [0, 0, 0x6108],
        [2, 8, 0x6108],
        [4, 4, 0x6108],
      ],
      [0, 4, 8, 6, 4],
    ],
    [
      'automatic, clamped by a level neighbour',
      [
        [0, 0, 0x1108],
        [2, 0, 0x1108],
        [4, 8, 0x1108],
      ],
      [0, 0, 0, 3, 8],
    ],
    ['automatic, biased wholly towards the next key', hill(FLAGS.auto, [100, -100]), [0, 0.25, 2, 6, 10]],
    ['TCB at rest', hill(FLAGS.tcb), [0, 0.625, 2, 5.625, 10]],
    ['TCB at full tension', hill(FLAGS.tcb, [1, 0, 0]), [0, 1, 2, 6, 10]],
    ['TCB biased towards the past', hill(FLAGS.tcb, [0, 0, 1]), [0, 0.75, 2, 4.25, 10]],
  ])('%s', async (_, keys, path) => expect(await sample(keys, [0, 4])).toEqual(near(path)));

  test('weights stretch the time', async () => {
    // With handles of 1 and 0, the Bézier reaches 7/8 of the time at parameter 1/2.
    const keys = [
      [0, 0, FLAGS.weighted, [3, 0, packed(1, 0)]],
      [8, 4],
    ];
    expect((await sample(keys, [0, 8]))[7]).toBeCloseTo((3 * 1 + 3 * 4 + 4) / 8, 4);
  });
});

test.each([
  ['C', -1, [1, 1, 1, 1, 1, 1, 2, 3, 3, 3, 3, 3, 3]],
  ['K', -1, [-4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8]],
  ['R', -1, [2, 3, 2, 3, 2, 1, 2, 3, 2, 1, 2, 1, 2]],
  ['M', -1, [2, 1, 2, 3, 2, 1, 2, 3, 2, 1, 2, 3, 2]],
  ['M', 1, [3, 3, 3, 3, 2, 1, 2, 3, 2, 1, 1, 1, 1]],
  ['A', 2, [-3, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 7]],
])('extrapolation %s, %i times', async (type, repetitions, path) => {
  const records = ['Pre', 'Post'].map((side) => [
    `${side}-Extrapolation`,
    [],
    [
      ['Type', [letter(type)]],
      ['Repetition', [repetitions]],
    ],
  ]);
  expect(
    await sample(
      [
        [0, 1],
        [2, 3],
      ],
      [-5, 7],
      records,
    ),
  ).toEqual(near(path));
});

test.each(['binary', 'ascii'])('every kind of FBX 6 key, in %s', async (form) => {
  const file = new FbxFile(6100);
  file.legacyTake('take', 16, file.node('node'), [
    [0, 0, 'L'],
    [2, 2, 'C', 's'],
    [4, 4, 'C', 'n'],
    [6, 6, 'U', 'b', 48, 0, 'n'],
    [8, 8, 'U', 's', 0, 0, 'a', 0.5, 0.5],
    [10, 10, 'U', 't', 1, 0, 0],
    [12, 10, 'U', 'a', 'n'],
    [14, 12, 'U', 'p', 0, 0, 'r', 1 / 3, 'n'],
    [16, 10, 'U', 'q', 0, 0, 'l', 0.2, 'c'],
  ]);
  const scene = await readScene('a.fbx', file[form]());
  expect(pathOf(scene).slice(0, 15)).toEqual(near([0, 1, 2, 2, 4, 6, 6, 7.5, 8, 9, 10, 10, 10, 11, 12]));
  expect(positionOf(scene.nodes[0], 16)).toEqual([10, 7, 0]);
});

describe('layers', () => {
  async function layered(property, base, ...layers) {
    const file = new FbxFile();
    const [node, addLayer] = [file.node('node'), file.take('take', 0, 2)];
    for (const [{ weights, ...settings }, [X, Y, Z]] of [[{}, base], ...layers]) {
      const layer = addLayer(settings);
      file.animate(layer, node, property, { X, Y, Z });
      if (weights) file.animate(layer, layer, 'Weight', { Weight: weights });
    }
    return (await read(file)).nodes[0];
  }
  const x = (value) => [value, 0, 0];

  test.each([
    ['additive', [[{ Weight: 50 }, x(4)]], 12],
    ['override', [[{ BlendMode: 1 }, x(4)]], 4],
    ['pass-through', [[{ BlendMode: 2, Weight: 25 }, x(2)]], 8],
    ['muted', [[{ Mute: 1 }, x(4)]], 10],
    [
      'solo',
      [
        [{}, x(100)],
        [{ Solo: 1 }, x(4)],
      ],
      14,
    ],
    [
      'an animated weight',
      [
        [
          {
            weights: [
              [0, 0],
              [2, 100],
            ],
          },
          x(4),
        ],
      ],
      12,
    ],
  ])('%s', async (_, layers, expected) => {
    expect(positionOf(await layered('Lcl Translation', x(10), ...layers), 1)[0]).toBeCloseTo(expected, 5);
  });

  test('rotations combine as turns, or angle by angle', async () => {
    const turned = async (settings) => column(await layered('Lcl Rotation', [90, 0, 0], [settings, [0, 0, 180]]), 0);
    expect(await turned({ Weight: 50 })).toEqual(near([0, 0, 1]));
    expect(await turned({ Weight: 50, RotationAccumulationMode: 1 })).toEqual(near([0, 1, 0]));
  });

  test('too many are refused', async () => {
    await expect(layered('Lcl Translation', x(0), ...Array(300).fill([{}, x(1)]))).rejects.toThrow('layers is 301');
  });

  test('scales multiply, or add', async () => {
    const scaled = async (settings) =>
      (await layered('Lcl Scaling', [4, 1, 1], [{ Weight: 50, ...settings }, [9, 1, 1]])).world[0];
    expect([await scaled({}), await scaled({ ScaleAccumulationMode: 1 }), await scaled({ BlendMode: 2 })]).toEqual(
      near([12, 8.5, 6]),
    );
  });
});

describe('takes', () => {
  function threeTakes() {
    const file = new FbxFile();
    const node = file.node('node');
    file.node('carried', {}, node);
    file.node('still');
    file.take('empty', 0, 9)();
    file.animate(file.take('walk', 10, 12)(), node, 'Lcl Translation', {
      X: [
        [10, 0],
        [12, 2],
      ],
    });
    file.animate(file.take('run')(), node, 'Lcl Translation', {
      X: [
        [5, 0],
        [6, 8],
      ],
    });
    return file;
  }

  test('the first that moves is used, and the others are named', async () => {
    const scene = await read(threeTakes());
    expect(pathOf(scene)).toEqual([0, 1, 2]);
    expect(scene.nodes.map(({ world }) => world.length / 16)).toEqual([3, 3, 1]);
    expect(scene).toMatchObject({ timelineName: 'walk', unreadClips: ['run'] });
  });

  test('the active or the named one comes first; one without a span lasts as long as its keys', async () => {
    expect(pathOf(await read(Object.assign(threeTakes(), { activeTake: 'run' })))).toEqual([0, 8]);
    expect(pathOf(await read(Object.assign(threeTakes(), { activeTake: 'walk' }), { take: 'run' }))).toEqual([0, 8]);
    await expect(read(threeTakes(), { take: 'fly' })).rejects.toThrow(
      'a.fbx: there is no take named "fly". Choose from "empty"',
    );
  });

  test('one frame can be sampled alone', async () => {
    const scene = await read(threeTakes(), { onlyFrame: 2 });
    expect([scene.nodes[1].world.length, positionOf(scene.nodes[1]), scene.frameCount, scene.leftOut]).toEqual([
      16,
      [2, 0, 0],
      3,
      ['animation'],
    ]);
  });

  test('too many frames are refused, but only if something moves', async () => {
    const file = new FbxFile();
    const [layer, node] = [file.take('endless', 0, 1e7)(), file.node('node')];
    expect((await read(file)).nodes).toHaveLength(1);
    file.animate(layer, node, 'Lcl Translation', {
      X: [
        [0, 0],
        [1, 1],
      ],
    });
    await expect(read(file)).rejects.toThrow('a.fbx: the number of frames is 10,000,001; the limit is 200,000.');
  });

  test.each([
    [{ TimeMode: 6 }, 30],
    [{ TimeMode: 9 }, 30_000 / 1001],
    [{ TimeMode: 14, CustomFrameRate: 12 }, 12],
  ])('the frame rate of %o', async (settings, fps) => {
    const file = Object.assign(new FbxFile(), { settings });
    file.animate(file.take('take', 0, 24)(), file.node('node'), 'Lcl Translation', {
      X: [
        [0, 0],
        [24, 1],
      ],
    });
    const scene = await read(file);
    expect([scene.fps, scene.frameCount, pathOf(scene)[3]]).toEqual(near([fps, Math.round(fps) + 1, 3 / fps]));
  });

  test('newer files may count time in other ticks', async () => {
    const file = new FbxFile(7700);
    file.header.push(['FBXHeaderVersion', [1004]], ['OtherFlags', [], [['TCDefinition', [0]]]]);
    file.add('AnimationStack', '', 'take', { LocalStop: (48 * FRAME * 141_120_000) / SECOND });
    expect((await read(file)).frameCount).toBe(49);
  });
});

test('animation that POD cannot hold is named', async () => {
  const file = new FbxFile();
  const layer = file.take('take', 0, 2)();
  file.animate(layer, file.node('blinker'), 'Visibility', {
    Visibility: [
      [0, 0, FLAGS.constant],
      [1, 1],
    ],
  });
  file.animate(layer, file.withAttribute('Light', 'lamp', {}).attribute, 'Intensity', {
    Intensity: [
      [0, 20],
      [2, 90],
    ],
  });
  file.add('Constraint', 'Aim', 'stare');
  const scene = await read(file);
  expect([scene.node('blinker').hidden, scene.node('lamp').light.colour]).toEqual([undefined, [0.2, 0.2, 0.2]]);
  expect(scene.warnings).toMatch(
    /blinker: POD cannot animate visibility.*\nlamp: POD cannot animate Intensity.*\nstare: constraints/,
  );
});

test('limits and quaternion interpolation are named for a node that moves', async () => {
  const file = new FbxFile();
  const layer = file.take('take', 0, 2)();
  const settings = { RotationActive: 1, RotationMaxY: 1, QuaternionInterpolate: 1 };
  file.node('still', settings);
  file.animate(layer, file.node('hinge', settings), 'Lcl Rotation', {
    Y: [
      [0, 0],
      [2, 90],
    ],
  });
  expect((await read(file)).warnings).toMatch(/^hinge: its transform limits.*\nhinge: its quaternion interpolation.*$/);
});
