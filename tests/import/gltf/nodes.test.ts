import { AnimationMixer, LoopOnce } from 'three';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { matrixAt } from '../../../daemon/maths/matrix.ts';
import { nodeNamed, placed, readScene, rounded } from '../scene-reading.ts';
import { asGlb, build, channels, RIG, square } from './samples.ts';

const read = (file, settings = {}) => readScene('a.glb', asGlb(file), settings);

test('linear, stepped and spline curves move nodes as three.js moves them', async () => {
  const scene = await read(RIG);
  const untextured = { ...RIG, json: { ...RIG.json, materials: [{}] } };
  const theirs = await new GLTFLoader().parseAsync(asGlb(untextured).buffer, '');
  const mixer = new AnimationMixer(theirs.scene);
  const action = mixer.clipAction(theirs.animations[0]).setLoop(LoopOnce, 1).play();
  action.clampWhenFinished = true;
  expect([scene.fps, scene.frameCount]).toEqual([60, 19]);
  for (let frame = 0; frame < scene.frameCount; frame++) {
    mixer.setTime(frame / scene.fps + 1e-7);
    theirs.scene.updateMatrixWorld();
    const expected = theirs.scene.getObjectByName('tip').matrixWorld.elements.map((value) => expect.closeTo(value, 4));
    expect([...matrixAt(nodeNamed(scene, 'tip').world, frame)], `frame ${frame}`).toEqual(expected);
  }
});

test('skins, instances, cameras and lights', async () => {
  const scene = await read(RIG);
  const node = (name) => nodeNamed(scene, name);
  expect([node('body').skin.bones, node('body').skin.inverseBinds[28], node('tip').bone]).toEqual([[1, 2], -1, true]);
  expect(rounded(scene.meshes[0].influences.weights)).toEqual([1, 1, 0.2, 0.8, 1]);
  expect([node('tiles').mesh, node('tiles-instance1').mesh, placed(node('tiles-instance1'))]).toEqual([
    undefined,
    1,
    [0, 4, 0],
  ]);
  expect(node('eye').camera).toEqual({ fov: Float64Array.of(0.5), near: 0.25, far: 25_000, orthographic: false });
  expect([node('eye-light').light, placed(node('eye-light'))]).toEqual([
    { type: 'spot', colour: [1, 0.5, 0], coneAngle: 0.5 },
    [5, 0, 0],
  ]);
});

test('a matrix keeps its shear and its zero scale', async () => {
  const matrix = [1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 0, 0, 1, 2, 3, 1];
  expect([...(await read(build(() => ({ nodes: [{ matrix }] })))).nodes[0].world]).toEqual(matrix);
});

test('only the default scene is read, and hiding is inherited', async () => {
  const { nodes, warnings } = await read(
    build((data) => ({
      extensionsUsed: ['KHR_node_visibility'],
      scene: 1,
      scenes: [{ nodes: [0] }, { nodes: [2] }],
      nodes: [{ mesh: 0 }, { mesh: 0 }, { children: [1], extensions: { KHR_node_visibility: { visible: false } } }],
      meshes: [{ name: 'tile', primitives: [square(data)] }],
    })),
  );
  expect(nodes.map(({ name, parent, hidden }) => [name, parent, hidden])).toEqual([
    ['tile', 1, true],
    ['node2', -1, true],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^left-out: .*one scene/)]);
});

test('animations of different nodes play together, and a rival needs --take', async () => {
  const slide = (data, name, node, x) =>
    channels(data, name, { node, path: 'translation', times: [1 / 24, 25 / 24], values: [0, 0, 0, x, 0, 0] });
  const file = build((data) => ({
    nodes: [{}, {}],
    animations: [slide(data, 'a', 0, 1), slide(data, 'b', 0, 2), slide(data, 'c', 1, 3)],
  }));
  const ends = ({ nodes, frameCount }) => nodes.map((node) => placed(node, frameCount - 1)[0]);
  const usual = await read(file);
  expect([usual.fps, usual.frameCount, ends(usual)]).toEqual([24, 25, [1, 3]]);
  expect(usual).toMatchObject({ timelineName: 'a + c', unreadClips: ['b'] });
  expect(ends(await read(file, { take: 'b' }))).toEqual([2, 0]);
});
