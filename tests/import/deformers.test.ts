// What the readers give to `bBakeDeformers`.
import { expect, test } from 'vitest';
import { animation, document, geometry, morph, SQUARE } from './collada/samples.ts';
import { FbxFile, IDENTITY } from './fbx/fbx-file.ts';
import { asGlb, build, square } from './gltf/samples.ts';
import { near, readScene } from './read-scene.ts';

const BAKING = { deformers: true };
const path = (node, vertex, axis) => node.deformed.map((positions) => positions[vertex * 3 + axis]);

/** Four targets, as a curve of four numbers must not be taken for a rotation. Two primitives share the base. */
const morphing = asGlb(
  build((data) => {
    const lift = (z) => ({ POSITION: data(3, [0, 0, z, 0, 0, 0, 0, 0, 0, 0, 0, 0]) });
    const first = square(data, {}, { targets: [1, 10, 100, 1000].map(lift) });
    const clip = (name, weights) => ({
      name,
      samplers: [{ input: data(1, [0, 2 / 30]), output: data(1, weights) }],
      channels: [{ sampler: 0, target: { node: 0, path: 'weights' } }],
    });
    return {
      nodes: [{ name: 'face', mesh: 0 }],
      meshes: [{ primitives: [first, { ...first, targets: [-1, 0, 0, 0].map(lift) }] }],
      animations: [clip('Smile', [0, 0, 0, 0, 1, 1, 0, 0]), clip('Frown', [0, 0, 1, 0, 0, 0, 0, 0])],
    };
  }),
);

test('glTF weights move each primitive by its own targets, clip after clip', async () => {
  const scene = await readScene('a.glb', morphing, BAKING);
  expect([path(scene.nodes[0], 0, 2), path(scene.nodes[0], 4, 2)]).toEqual(
    near([
      [0, 5.5, 11],
      [0, -0.5, -1],
    ]),
  );
  expect(scene.warnings).toBe('');
  const both = await readScene('a.glb', morphing, { ...BAKING, clips: { patterns: ['*'] } });
  expect(path(both.nodes[0], 0, 2)).toEqual(near([0, 5.5, 11, 100, 50, 0]));
});

test('without baking they add no frames, and the warning names the option', async () => {
  const scene = await readScene('a.glb', morphing);
  expect([scene.frameCount, scene.nodes[0].deformed]).toEqual([1, undefined]);
  expect(scene.warnings).toContain('bBakeDeformers=1');
});

test('an FBX blend shape passes through its in-between', async () => {
  const file = new FbxFile();
  const deformer = file.link(file.add('Deformer', 'BlendShape', 'shapes'), file.mesh('face').attribute);
  const channel = file.add('Deformer', 'BlendShapeChannel', 'smile', { DeformPercent: 0 }, [
    file.array('FullWeights', [50, 100]),
  ]);
  file.link(channel, deformer);
  for (const z of [2, 10]) {
    file.link(
      file.add('Geometry', 'Shape', 'step', {}, [
        file.array('Indexes', [4], Int32Array),
        file.array('Vertices', [0, 0, z]),
      ]),
      channel,
    );
  }
  file.animate(file.take('take', 0, 4)(), channel, 'DeformPercent', {
    DeformPercent: [
      [0, 0],
      [4, 100],
    ],
  });
  const scene = await readScene('a.fbx', file.binary(), BAKING);
  expect([path(scene.nodes[0], 4, 2), scene.warnings]).toEqual([near([0, 1, 2, 6, 10]), '']);
  expect((await readScene('a.fbx', file.binary())).warnings).toContain('bBakeDeformers=1');
});

test.each([1, 3])('FBX dual quaternions keep a vertex on its circle, under a node of height %i', async (height) => {
  const file = new FbxFile();
  const { attribute } = file.mesh('arm', undefined, [], { 'Lcl Scaling': [1, height, 1] });
  const bones = ['upper', 'lower'].map((name) => file.node(name, { 'Lcl Rotation': [0, 0, 0] }, undefined, 'LimbNode'));
  const clusters = bones.map((bone) => ({
    bone,
    weights: { 4: 0.5 },
    Transform: IDENTITY.with(5, height),
    TransformLink: IDENTITY,
  }));
  file.skin(attribute, clusters, [['SkinningType', ['DualQuaternion']]]);
  file.animate(file.take('take', 0, 1)(), bones[1], 'Lcl Rotation', {
    X: [
      [0, 0],
      [1, 120],
    ],
  });
  const scene = await readScene('a.fbx', file.binary(), BAKING);
  expect([...scene.node('arm').deformed[1].subarray(12, 15)]).toEqual(near([1, 0.5, height * Math.sqrt(0.75)]));
  expect(scene.warnings).toBe('');
});

test.each([
  ['NORMALIZED', [1, 2, 3]],
  ['RELATIVE', [1, 2.5, 4]],
])('a %s COLLADA morph follows its weights', async (method, xs) => {
  const libraries =
    geometry('g') +
    geometry('wide', SQUARE.replaceAll('1', '3')) +
    morph('m', 'g', 'wide', method) +
    animation('a', 'm-weights(0)', '0 0.0666667', '0 1');
  const text = document(libraries, '<node><instance_controller url="#m"/></node>');
  const scene = await readScene('a.dae', text, BAKING);
  expect([path(scene.nodes[0], 1, 0), scene.warnings]).toEqual([near(xs), '']);
  expect((await readScene('a.dae', text)).warnings).toContain('bBakeDeformers=1');
});
