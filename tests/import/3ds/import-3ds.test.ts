import { describe, expect, test } from 'vitest';
import { column, cornersOf, forwardOf, near, positionOf, readScene, valueAt, vertexOf } from '../read-scene.ts';
import {
  at,
  camera,
  chunk,
  f32,
  file3ds,
  instanceName,
  light,
  map,
  material,
  mesh,
  node,
  sample3ds,
  segment,
  TAG,
  TRACK,
  TRIANGLE,
  track,
} from './write-3ds.ts';

const read = (bytes, settings = {}) => readScene('a.3ds', bytes, settings);

test('hierarchy, pivots, materials, cameras and lights', async () => {
  const scene = await read(sample3ds());
  expect(scene.nodes.map(({ name, parent }) => `${name} ${parent}`)).toEqual([
    'mast -1',
    'sail 0',
    'view -1',
    'view.Target -1',
    'lamp -1',
    'lamp.Target -1',
  ]);
  expect(scene).toMatchObject({ upAxis: 'z', metresPerUnit: 0.0254, frameCount: 5, warnings: '' });
  // A positive angle is clockwise.
  expect(vertexOf(scene, scene.node('sail'), 1, 4)).toEqual(near([0.5 * Math.cos(1), -0.5 * Math.sin(1), 2]));
  expect(scene.materials[scene.node('sail').materials[scene.meshes[0].triangleSlots[0]]]).toMatchObject({
    name: 'paint',
    diffuse: [1, 0, 0.2],
    opacity: 0.75,
    textures: { diffuse: 'WOOD.JPG' },
  });
  const [view, lamp] = [scene.node('view'), scene.node('lamp')];
  expect([forwardOf(view), column(view, 1), view.camera.target]).toEqual(near([[0, 1, 0], [0, 0, 1], 3]));
  expect(view.camera.fov[4]).toBeCloseTo(2 * Math.atan(0.75 * Math.tan(Math.PI / 6)), 5);
  expect([forwardOf(lamp), lamp.light]).toEqual(
    near([[0, 0, -1], { type: 'spot', colour: [1, 1, 0.5], coneAngle: Math.PI / 4, target: 5 }]),
  );
});

describe('a mesh stays where it was saved, facing the same way', () => {
  const points = [5, 0, 0, 6, 0, 0, 5, 1, 0];
  const [plain, mirrored] = [1, -1].map((x) => [x, 0, 0, 0, 1, 0, 0, 0, 1, 5, 0, 0]);
  const keyed = (...tracks) => [node(TAG.mesh, 0, 'it', -1, at(5, 0, 0), ...tracks)];
  test.each([
    ['without a keyframer', plain, undefined, 1],
    ['with a useless matrix', Array(12).fill(0), undefined, 1],
    ['with keys', plain, keyed(), 1],
    ['mirrored only in its matrix', mirrored, keyed(), 1],
    ['mirrored in its keys too', mirrored, keyed(track(TRACK.scale, [[0, [-1, 1, 1]]])), -1],
  ])('%s', async (_, matrix, keyframer, handedness) => {
    const scene = await read(file3ds([mesh('it', { ...TRIANGLE, points, matrix })], keyframer));
    const [a, b, c] = cornersOf(scene, scene.nodes[0]);
    // Under a mirroring node, front faces are clockwise in the world.
    expect((handedness > 0 ? [a, b, c] : [a, c, b]).flat()).toEqual(near(points));
  });
});

test('smoothing reaches across a UV seam', async () => {
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1];
  const uvs = [0, 0, 1, 0, 0, 1, 0.5, 0, 0.25, 0, 1, 1];
  const { meshes } = await read(
    file3ds([
      mesh('it', {
        points,
        uvs,
        faces: [
          [0, 1, 2],
          [3, 4, 5],
        ],
        smoothing: [1, -1],
      }),
    ]),
  );
  expect([[...meshes[0].corners], [...meshes[0].smoothingGroups]]).toEqual([
    [0, 1, 2, 1, 0, 5],
    [1, 0xffffffff],
  ]);
  expect(valueAt(meshes[0].uvSets[0], 4)).toEqual([0.25, 0]);
});

test('instances share a mesh, namesakes do not, and a child turns with its camera', async () => {
  const scene = await read(
    file3ds(
      [mesh('twin'), mesh('twin', TRIANGLE, chunk(0x4010)), camera('view', [0, 0, 0], [1, 0, 0])],
      [
        node(TAG.mesh, 7, 'twin', 9, at(0, 0, -3)),
        node(TAG.mesh, 8, 'twin', -1, at(0, 0, 0)),
        node(TAG.mesh, 3, 'twin', -1, instanceName('third'), at(0, 0, 0)),
        node(TAG.camera, 9, 'view', -1, at(0, 0, 0)),
      ],
    ),
  );
  expect(scene.nodes.slice(0, 3).map(({ name, mesh, hidden }) => [name, mesh, hidden])).toEqual([
    ['twin', 0, false],
    ['twin', 1, true],
    ['third', 1, true],
  ]);
  expect(positionOf(scene.nodes[0])).toEqual(near([3, 0, 0]));
});

describe('tracks', () => {
  const animated = (last, keys, settings = {}) =>
    read(file3ds([], [segment(0, last), node(TAG.mesh, 0, '$$$DUMMY', -1, keys)]), settings);
  const hill = (spline) => [
    [0, [0, 0, 0]],
    [2, [2, 0, 0], spline],
    [4, [10, 0, 0]],
  ];
  test.each([
    ['a plain spline', hill(), 0, [0, 0.625, 2, 5.625, 10, 10]],
    ['full tension', hill([1, 0, 0, 0, 0]), 0, [0, 1.25, 2, 5, 10, 10]],
    ['no continuity', hill([0, -1, 0, 0, 0]), 0, [0, 1, 2, 6, 10, 10]],
    [
      'easing',
      [
        [0, [0, 0, 0], [0, 0, 0, 0, 1]],
        [4, [16, 0, 0]],
      ],
      0,
      [0, 1, 4, 9, 16, 16],
    ],
    [
      'repeating',
      [
        [0, [0, 0, 0]],
        [2, [2, 0, 0]],
      ],
      2,
      [0, 1, 2, 1, 0, 1],
    ],
    [
      'a smooth loop',
      [
        [0, [0, 0, 0]],
        [2, [4, 0, 0]],
        [4, [0, 0, 0]],
      ],
      3,
      [0, 2, 4, 2, 0, 2],
    ],
  ])('%s', async (_, keys, flags, path) => {
    const { nodes } = await animated(5, track(TRACK.position, keys, flags));
    expect(path.map((_, frame) => positionOf(nodes[0], frame)[0])).toEqual(near(path));
  });

  test('a turn of more than half a circle goes the long way', async () => {
    const { nodes } = await animated(
      3,
      track(TRACK.turn, [
        [0, [0, 0, 0, 0]],
        [3, [1.5 * Math.PI, 0, 0, -1]],
      ]),
    );
    expect([1, 2, 3].map((frame) => column(nodes[0], 0, frame))).toEqual(
      near([
        [0, 1, 0],
        [-1, 0, 0],
        [0, -1, 0],
      ]),
    );
  });

  test('one frame can be sampled alone, and too many are refused', async () => {
    const scene = await animated(4, track(TRACK.position, hill()), { onlyFrame: 2 });
    expect([scene.nodes[0].world.length, positionOf(scene.nodes[0]), scene.leftOut]).toEqual([
      16,
      [2, 0, 0],
      ['animation'],
    ]);
    await expect(animated(2e9, track(TRACK.position, hill()))).rejects.toThrow(/a\.3ds: the number of frames .* limit/);
  });
});

test('what is lost is named', async () => {
  const { warnings, materials } = await read(
    file3ds(
      [
        material('tiles', map(0xa200, 'A.JPG', chunk(0xa354, f32(4))), map(0xa33e, 'MASK.JPG')),
        mesh('Tür', { ...TRIANGLE, materials: { gone: [0] } }),
        light('lamp', [0, 0, 0], [1, 1, 1]),
      ],
      [
        node(
          TAG.mesh,
          0,
          'Tür',
          -1,
          track(TRACK.morph, [
            [0, []],
            [5, []],
          ]),
        ),
      ],
    ),
  );
  expect(materials[0].placements.diffuse.transform).toEqual([4, 0, 0, 1, 0, 0]);
  expect(materials[0].losses).toMatchObject([{ kind: 'feature', detail: expect.stringContaining('MASK.JPG') }]);
  for (const loss of ['Tür: POD cannot animate morphing', 'material "gone"', 'Windows-1252']) {
    expect(warnings).toContain(loss);
  }
});

test('damage is named with its offset', async () => {
  const bytes = sample3ds();
  for (let length = 2; length < bytes.length; length += 23) {
    await expect(read(bytes.subarray(0, length))).rejects.toThrow(/^a\.3ds, offset 0: the file is cut off/);
  }
  await expect(read('hello')).rejects.toThrow('does not start as a 3DS file does');
  await expect(read(file3ds([mesh('torn', { ...TRIANGLE, faces: [[0, 1, 3]] })]))).rejects.toThrow(
    /offset \d+: a face of torn uses vertex 3/,
  );
  await expect(read(file3ds([mesh('loop')], [node(TAG.mesh, 0, 'loop', 0)]))).rejects.toThrow(
    'loop is its own ancestor',
  );
});
