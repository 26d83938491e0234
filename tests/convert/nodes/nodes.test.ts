import { expect, test } from 'vitest';
import { identity, product, rotation, scaling, translation } from '../../../daemon/maths/matrix.ts';
import { expectSurface, exported, near } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { describePod } from '../../support/podcheck.ts';
import { gridMesh, nodeOf, rigScene, sceneOf, track, tubeMesh } from '../../support/scenes.ts';

const checked = testNeeding('shared');
const tube = tubeMesh('tube', 6, 2, 2);
const shown = (nodes, parts = {}) => sceneOf({ meshes: [tube], nodes, ...parts });

test('nodes come as meshes, lights, cameras and the rest, and a mesh with two materials is split', async () => {
  const { pod } = await exported(rigScene({ boneCount: 3 }));
  expect(pod.nodes.map(({ name, parent }) => `${name}<${pod.nodes[parent]?.name ?? ''}`)).toEqual([
    ...['body-submesh0<body', 'body-submesh1<body', 'flag<bone2', 'lamp<', 'eye<', 'body<', 'aim<'],
    ...['bone0<', 'bone1<bone0', 'bone2<bone1'],
  ]);
  expect(pod.meshNodeCount).toBe(3);
  expect(pod.nodes[pod.cameras[0].target].name).toBe('aim');
});

checked(
  'instances share a mesh whatever their transforms and materials, and a parent may follow its child',
  async () => {
    const parent = product(translation(3, 0, 0), rotation([1, 2, 3], 2.5), scaling(2, 2, 2));
    const scene = shown(
      [
        nodeOf('child', {
          parent: 2,
          world: product(parent, translation(0, 1, 0), scaling(1, 2, 3)),
          mesh: 0,
          materials: [0],
        }),
        nodeOf('mirrored', { world: product(rotation([0, 1, 0], 3), scaling(1, -1, 1)), mesh: 0, materials: [1] }),
        nodeOf('parent', { world: parent, mesh: 0 }),
      ],
      { materials: [{ name: 'a' }, { name: 'b' }], upAxis: 'z' },
    );
    const { path, pod, warnings } = await exported(scene);
    expect([pod.meshes.length, pod.frameCount, warnings]).toEqual([1, 0, []]);
    expect(pod.nodes.map((node) => node.material)).toEqual([0, 1, -1]);
    expectSurface(path, scene);
  },
);

checked('a mesh offset is baked, not inherited, and a mirroring one keeps faces outward', async () => {
  const meshOffset = product(translation(1, 0, 0), rotation([0, 0, 1], 0.5), scaling(-1, 2, 0.5));
  const scene = shown([nodeOf('offset', { mesh: 0, meshOffset }), nodeOf('child', { parent: 0, mesh: 0 })]);
  const { path } = await exported(scene);
  expectSurface(path, scene);
  expect(describePod(path).meshes.map((mesh) => mesh.counterClockwise)).toEqual([1, 1]);
});

test('instances share a mesh when their offsets differ by noise, but not when tiny ones truly differ', async () => {
  const withOffsets = (...sizes) =>
    shown(sizes.map((size) => nodeOf('n', { mesh: 0, meshOffset: scaling(size, size, size) })));
  expect((await exported(withOffsets(2, 2.0000002))).pod.meshes).toHaveLength(1);
  expect((await exported(withOffsets(1e-6, 2e-6))).pod.meshes).toHaveLength(2);
});

const sheared = () => {
  const parent = scaling(1, 3, 1);
  const child = (frame) => product(parent, scaling(2, 1, 1), rotation([0, 0, 1], 0.5 + frame / 4));
  const nodes = [
    nodeOf('stretched', { world: parent }),
    nodeOf('skewed', { parent: 0, world: track(3, child), mesh: 0 }),
    nodeOf('upright', { parent: 1, world: translation(4, 0, 0) }),
  ];
  return shown(nodes, { frameCount: 3 });
};

checked('a sheared node alone gets matrices, with a warning that names the readers', async () => {
  const { path, node, warning } = await exported(sheared());
  expect([node('stretched').matrix, node('skewed').matrix.animated]).toEqual([undefined, true]);
  expect(warning('shear')).toMatch(/^skewed: .*WebGL SDK.*cocos3d/);
  expectSurface(path, sheared(), [0, 1, 2]);
});

checked('without matrices a sheared mesh is exact at the first frame, and its children stay in place', async () => {
  const { path } = await exported(sheared(), { bMatrixOnShear: false });
  expectSurface(path, sheared());
  expect(describePod(path, { frame: 2 }).nodes.at(-1).world.slice(12, 15)).toEqual(near([4, 0, 0]));
});

checked('scales that pass through zero, in a parent too, stay invertible and right', async () => {
  const grow = (frame) => product(rotation([1, 1, 0], 1), scaling(frame, frame, frame));
  const scene = shown(
    [
      nodeOf('grows', { world: track(3, grow), mesh: 0 }),
      nodeOf('rides', { parent: 0, world: track(3, (frame) => product(grow(frame), translation(2, 0, 0))), mesh: 0 }),
      nodeOf('flips', {
        world: track(3, (frame) => product(translation(-5, 0, 0), scaling(1, 1 - frame, 1))),
        mesh: 0,
      }),
    ],
    { frameCount: 3 },
  );
  const { path, node, warning } = await exported(scene);
  expect(warning('zero-scale')).toMatch(/^grows: .*frame 0/);
  expect([node('grows').rotation.animated, node('flips').rotation.animated]).toEqual([false, false]);
  expect(Math.min(...node('grows').scale.keys.subarray(0, 3))).toBeGreaterThan(0);
  expectSurface(path, scene, [2]);
  for (const frame of [0, 1])
    expect(
      describePod(path, { frame })
        .nodes.flatMap(({ world }) => world)
        .every(Number.isFinite),
    ).toBe(true);
});

test('only what moves is stored as moving, float32 noise aside', async () => {
  const spin = (frame) => product(translation(100, frame, 0), rotation([1, 2, 3], frame));
  const rounded = (matrices) => matrices.map(Math.fround);
  const nodes = [
    nodeOf('spins', { world: rounded(track(8, spin)) }),
    nodeOf('rides', { parent: 0, world: rounded(track(8, (frame) => product(spin(frame), translation(1, 2, 3)))) }),
  ];
  const { pod } = await exported(sceneOf({ frameCount: 8, nodes }));
  expect(
    pod.nodes.map(({ position, rotation, scale }) => [position, rotation, scale].map((keys) => keys.animated)),
  ).toEqual([
    [true, true, false],
    [false, false, false],
  ]);
  const keys = pod.nodes[0].rotation.keys;
  const dots = [1, 2, 3, 4, 5, 6, 7].map((f) =>
    [0, 1, 2, 3].reduce((sum, k) => sum + keys[f * 4 + k] * keys[f * 4 - 4 + k], 0),
  );
  expect(Math.min(...dots)).toBeGreaterThan(0);
});

test('a NUL in a name does not cut it short', async () => {
  expect((await exported(sceneOf({ nodes: [nodeOf('a\0b')] }))).pod.nodes[0].name).toBe('a\ufffdb');
});

test.each([
  [{ uiStaticFrame: 2 }, /uiStaticFrame has no effect/],
  [{ bExportModelSpace: false }, /written in model space/],
])('%o is named as idle for a scene that moves', async (changes, message) => {
  expect((await exported(rigScene(), changes)).warning('option-not-applied')).toMatch(message);
});

test('a timeline on which nothing moves has no frames', async () => {
  const { pod } = await exported(shown([nodeOf('still', { world: track(9, identity), mesh: 0 })], { frameCount: 9 }));
  expect(pod.frameCount).toBe(0);
});

checked('cameras and lights aim down -Y with -Z up, and their children do not turn', async () => {
  const camera = { fov: Float64Array.of(0.5, 0.6), near: 1, far: 9 };
  const nodes = [nodeOf('eye', { camera }), nodeOf('hood', { parent: 0, mesh: 0, world: translation(0, 0, -1) })];
  const scene = shown(nodes, { frameCount: 2, fps: 29.97 });
  for (const [cS, forward, up] of [
    [2, [0, 0, -1], -1],
    [1, [0, 0, 1], 1],
  ]) {
    const { path, pod, warning } = await exported(scene, { cS });
    const { world } = describePod(path, { d3d: cS === 1 }).nodes[1];
    expect(world.slice(4, 7).map((value) => -value)).toEqual(near(forward));
    expect(world.slice(8, 11).map((value) => value * up)).toEqual(near([0, 1, 0]));
    expect([pod.fps, ...pod.cameras[0].animatedFov]).toEqual(near([30, 0.5, 0.6]));
    expect(warning('approximated')).toContain('29.97');
    expectSurface(path, scene, [0], { d3d: cS === 1 });
  }
});

test('in fixed point a far plane is clamped, but a position that does not fit is refused', async () => {
  const camera = { fov: Float64Array.of(1), near: 1, far: 1e5 };
  const at = (x) =>
    exported(sceneOf({ nodes: [nodeOf('eye', { camera, world: translation(x, 0, 0) })] }), { bFixedPoint: true });
  const { pod, warning } = await at(0);
  expect([pod.cameras[0].far, warning('precision')]).toEqual([32767, expect.stringMatching(/^eye: its far plane/)]);
  await expect(at(40_000)).rejects.toThrow(/^eye: 40000 does not fit fixed point/);
});

test('ambient lights add to the ambient colour, and area lights become points with a warning', async () => {
  const light = (type) => nodeOf(type, { light: { type, colour: [0.25, 0.5, 0] } });
  const { pod, warning } = await exported(
    sceneOf({ ambient: [0.25, 0, 1], nodes: ['ambient', 'area', 'directional'].map(light) }),
  );
  expect(pod.ambient).toEqual([0.5, 0.5, 1]);
  expect(pod.lights.map(({ type, attenuation }) => [type, attenuation])).toEqual([
    [0, [1, 0, 0]],
    [1, undefined],
  ]);
  expect(warning('approximated')).toMatch(/^area: /);
});

test('user data is laid out item after item, and stays on the node that was split', async () => {
  const scene = rigScene();
  scene.userData = { type: 'string', value: 'é' };
  scene.nodes[0].userData = {
    type: 'array',
    value: [
      { type: 'int', value: -2 },
      { type: 'bool', value: true },
      { type: 'float', value: 1 },
      { type: 'floats', value: [0.5, 2] },
    ],
  };
  scene.materials[0].userData = { type: 'bytes', value: Uint8Array.of(1, 2, 3) };
  scene.materials[1].userData = { type: 'array', value: [] };
  const { pod, node } = await exported(scene);
  const hex = (item) => item.userData && Buffer.from(item.userData).toString('hex');
  expect([pod, node('body'), node('body-submesh0'), ...pod.materials].map(hex)).toEqual([
    'c3a900',
    'feffffff010000000000803f0000003f00000040',
    undefined,
    '010203',
    undefined,
  ]);
  scene.nodes[0].userData = { type: 'int', value: 2 ** 40 };
  await expect(exported(scene)).rejects.toThrow(/^body: .*32 bits/);
});

test('materials keep file names only, blend when see-through, and name a clash of textures', async () => {
  const materials = [
    { name: 'glass', opacity: 0.5, roughness: 0.5, textures: { diffuse: 'a/wood.png', bump: 'C:\\n.png' } },
    { name: 'wall', textures: { diffuse: 'b/wood.png' } },
  ];
  const nodes = materials.map((_, i) => nodeOf(`n${i}`, { mesh: 0, materials: [i] }));
  const { pod, warning } = await exported(sceneOf({ meshes: [gridMesh('grid', 1, 1)], nodes, materials }));
  expect(pod.textures).toEqual(['wood.png', 'n.png']);
  expect(pod.materials.map(({ blending, shininess }) => [blending.flags, blending.functions[0], shininess])).toEqual([
    [1, 0x302, 30 / 128],
    [0, 1, 0],
  ]);
  expect(warning('texture-name-clash')).toMatch(/^wall: b\/wood.png and a\/wood.png/);
});

test('the same scene gives the same bytes, and is left as it was', async () => {
  const scene = rigScene({ bendAtStart: 0.1 });
  const changes = { bTangentSpace: true, bFlipTextureV: true, cS: 1, bBindPoseFrame: true };
  const first = await exported(scene, changes);
  expect(scene).toEqual(rigScene({ bendAtStart: 0.1 }));
  expect((await exported(scene, changes)).bytes.equals(first.bytes)).toBe(true);
});
