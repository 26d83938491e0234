import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseOptionsFile } from '../../../daemon/export/resolve-options.ts';
import { identity, product, rotation, scaling, translation } from '../../../daemon/maths/matrix.ts';
import { formatOptionsText } from '../../../daemon/options/text/format-options.ts';
import { Report } from '../../../daemon/report/report.ts';
import { expectSurface, exported, near } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { describePod } from '../../support/podcheck.ts';
import { scratch } from '../../support/run.ts';
import { gridMesh, nodeOf, probeOf, rigScene, sceneOf, track } from '../../support/scenes.ts';
import { exportedFor, preset, READERS_OF_PRESET, verdictOf } from './support.ts';

const names = (pod) => pod.nodes.map((node) => node.name);

/** A rig with the traps that `traits` asks for. */
function trappedScene(traits) {
  const { boneCount, turn, walks, mirrored, unweighted, boxAsBone, oneMaterial, bare, sheared, zooms, upAxis } = traits;
  const scene = { ...rigScene({ boneCount, frameCount: 4 }), upAxis };
  const { nodes, meshes, materials } = scene;
  const [body, eye] = nodes;
  // The holder turns, then rests.
  const holderAt = (frame) =>
    product(
      translation(walks ? frame : 0, 0, 0),
      rotation([0, 1, 1], turn * (walks ? Math.min(frame, 1) : 1)),
      scaling(mirrored ? -1 : 1, 1, 1),
    );
  for (const node of nodes) {
    const { world } = node;
    node.world = track(4, (frame) => product(holderAt(frame), world.subarray(world.length > 16 ? frame * 16 : 0)));
    if (node.parent < 0) node.parent = nodes.length;
  }
  nodes.push(nodeOf('holder', { world: track(4, holderAt) }));
  nodes.push(nodeOf('badge', { parent: 0, world: body.world, mesh: 1, materials: bare ? [] : [1] }));
  if (sheared) nodes.push(nodeOf('ramp', { world: product(scaling(1, 3, 1), rotation([0, 0, 1], 0.5)), mesh: 1 }));
  if (unweighted) meshes[0].influences.counts.fill(0, -3);
  const weightCount = meshes[0].influences.counts.reduce((sum, count) => sum + count);
  for (const key of ['bones', 'weights']) meshes[0].influences[key] = meshes[0].influences[key].slice(0, weightCount);
  if (boxAsBone) Object.assign(nodes[6], { bone: false, mesh: 1 });
  if (oneMaterial) body.materials = [0, 0];
  eye.camera = { ...eye.camera, aspect: 1.5, fov: zooms ? Float64Array.of(0.5, 0.6, 0.7, 0.8) : eye.camera.fov };
  materials[0].textures = { diffuse: 'skin.pvr', bump: 'bumps.pvr', roughness: 'rough.pvr', metallicity: 'metal.pvr' };
  scene.probes = [0, 3].map((frame) => probeOf(scene, 0, frame));
  return scene;
}

const SWITCHES = ['walks', 'mirrored', 'unweighted', 'boxAsBone', 'oneMaterial', 'bare', 'sheared', 'zooms'];
const traits = fc.record({
  ...Object.fromEntries(SWITCHES.map((name) => [name, fc.noBias(fc.boolean())])),
  boneCount: fc.integer({ min: 3, max: 30 }),
  turn: fc.noBias(fc.integer({ min: 0, max: 60 })).map((tenths) => tenths / 10),
  upAxis: fc.constantFrom('y', 'z'),
});
const EVERY_TRAP = { ...Object.fromEntries(SWITCHES.map((name) => [name, true])), boneCount: 20, turn: 1, upAxis: 'z' };

for (const [name, readers] of Object.entries(READERS_OF_PRESET)) {
  test(`${name}: any scene gets a clean verdict, and is where its probes say`, async () => {
    const isClean = async (given) => {
      const { pod, warning } = await exportedFor(name, trappedScene(given));
      expect(verdictOf(pod, readers)).toEqual([]);
      if (name !== 'compatible') expect(verdictOf(pod, readers, 'notes')).toEqual([]);
      expect(warning('probe-mismatch')).toBeUndefined();
    };
    await fc.assert(fc.asyncProperty(traits, isClean), {
      seed: 18,
      numRuns: 15,
      examples: [[EVERY_TRAP]],
      endOnFailure: true,
    });
  });

  testNeeding('shared')(`${name}: any scene keeps its surface`, async () => {
    const isSame = async (given) => {
      const scene = trappedScene(given);
      expectSurface((await exportedFor(name, scene)).path, scene, [3]);
    };
    await fc.assert(fc.asyncProperty(traits, isSame), {
      seed: name.length,
      numRuns: 5,
      examples: [[EVERY_TRAP]],
      endOnFailure: true,
    });
  });
}

test('without its preset, that scene fails in every engine', async () => {
  const { pod } = await exported(trappedScene(EVERY_TRAP));
  for (const reader of READERS_OF_PRESET.compatible) expect(verdictOf(pod, [reader]), reader).not.toEqual([]);
});

test('a preset that is saved as an options file writes the same bytes', async () => {
  const scene = trappedScene(EVERY_TRAP);
  for (const name of Object.keys(READERS_OF_PRESET)) {
    const saved = await parseOptionsFile(Buffer.from(formatOptionsText(preset(name))), 'saved.txt', new Report());
    expect((await exported(scene, saved)).bytes.equals((await exportedFor(name, scene)).bytes), name).toBe(true);
  }
});

test('a one-part skin keeps its name and place, and a plain node takes its children', async () => {
  const scene = trappedScene({ ...EVERY_TRAP, sheared: false });
  scene.nodes[0].userData = { type: 'int', value: 7 };
  const { pod, node } = await exportedFor('cocos3d', scene);
  expect(names(pod)).toEqual([...names((await exported(scene)).pod), 'body-origin', 'bone1-bone']);
  expect(node('body')).toMatchObject({ parent: -1, index: 0, userData: Buffer.of(7, 0, 0, 0) });
  expect(pod.nodes[node('badge').parent].name).toBe('body-origin');
});

test('gles3-vulkan draws a rig under a turned parent in the newest SDK, with the same nodes', async () => {
  const scene = rigScene();
  Object.assign(scene.nodes[0], { parent: 3, materials: [1, 1] });
  const { pod } = await exportedFor('gles3-vulkan', scene);
  expect(verdictOf(pod, ['newest'])).toEqual([]);
  expect(names(pod)).toEqual(names((await exported(scene)).pod));
});

testNeeding('shared')('a mirrored instance gets its own copy, and faces outward under a plain matrix', async () => {
  const nodes = [1, -1, -1].map((x, i) =>
    nodeOf(`tile${i}`, { mesh: 0, world: product(translation(0, i, 0), scaling(x, 1, 1)) }),
  );
  const scene = sceneOf({ meshes: [gridMesh('tile', 1, 1)], nodes });
  const { pod, path } = await exportedFor('sdk3', scene);
  expect(pod.nodes.map((node) => [node.index, node.scale.keys[0]])).toEqual([
    [0, 1],
    [1, 1],
    [1, 1],
  ]);
  expect(describePod(path).meshes.map((mesh) => mesh.counterClockwise)).toEqual([1, 1]);
  expectSurface(path, scene);
});

test('cocos3d gets a horizontal field of view and half the cone, and no map that it would draw as colour', async () => {
  const scene = rigScene();
  scene.nodes[1].camera.aspect = 16 / 9;
  scene.materials[0] = { name: 'leaf', textures: { diffuse: 'leaf.png', opacity: 'leaf.png', emissive: 'glow.png' } };
  const { pod, warnings } = await exportedFor('cocos3d', scene);
  expect([pod.cameras[0].fov, pod.lights[0].falloff.angle]).toEqual(near([1.15127, 0.3], 4));
  expect(pod.textures).toEqual(['leaf.png']);
  expect(pod.materials[0].blending.flags).toBe(1);
  expect(warnings.filter(({ code }) => code === 'engine')).toMatchObject([
    { message: expect.stringMatching(/^leaf: .*left out: emissive glow.png\./) },
  ]);
});

test('an export warns of what it could not avoid, in its own engine alone', async () => {
  const flip = nodeOf('card', { mesh: 0, world: track(3, (frame) => scaling(1.5 - frame, 1, 1)) });
  const scene = sceneOf({ frameCount: 3, meshes: [gridMesh('card', 1, 1)], nodes: [flip] });
  const { warnings } = await exportedFor('webgl', scene, { bIndexed: false, bIndexAnimations: true });
  expect(warnings.map(({ message }) => message)).toEqual([
    'In PowerVR WebGL SDK: Meshes without indices (card) are refused; use bIndexed=1.',
    expect.stringMatching(/mirrored in only some frames \(card\) are drawn inside out/),
  ]);
  expect((await exported(scene, { bIndexed: false })).warnings).toEqual([]);
});

test('compatible widens the bone indices of a mesh with too many batches for a byte', async () => {
  const { pod } = await exportedFor('compatible', rigScene({ boneCount: 240, frameCount: 1 }));
  expect(pod.meshes.map(({ batches, boneIndex }) => [batches.length > 28, boneIndex?.type])).toEqual([
    [true, 3],
    [false, 10],
    [false, undefined],
  ]);
  expect(verdictOf(pod, ['newest']).join()).not.toMatch(/joined wrongly/);
});

test("sdk17's .cpp registers with FileWrapStream, and the newest SDK is told that it has no such thing", async () => {
  const scene = sceneOf({ nodes: [nodeOf('spot', { world: identity() })] });
  const source = (name) => exportedFor(name, scene, {}, join(scratch(), 'hero.cpp'));
  const text = (await source('sdk17')).bytes.toString();
  expect(text).toContain('#include "PVRCore/IO/FileWrapStream.h"');
  expect(text).toMatch(/pvr::FileWrapStream::Register RegisterFile_hero_pod\("hero.pod", _hero_pod, \d+\);/);
  expect((await source('sdk3')).bytes.toString()).toContain('PVRTMemoryFileSystem.h');
  expect((await source('sdk')).warning('engine')).toMatch(/write a .pod or a .h/);
});

test('smallest indexes a track only where that saves bytes, and loads where it says', async () => {
  const scene = rigScene({ frameCount: 60 });
  scene.materials[0].textures = {};
  scene.nodes[3].world = track(60, (frame) => translation(frame % 2, 3, 0));
  const { pod, bytes, node } = await exportedFor('smallest', scene);
  expect([node('aim').position.offsets?.length, node('bone1').rotation.offsets]).toEqual([60, undefined]);
  expect(bytes.length).toBeLessThan((await exportedFor('smallest', scene, { bIndexAnimations: false })).bytes.length);
  const loadsIn = READERS_OF_PRESET.compatible.filter((reader) => verdictOf(pod, [reader]).length === 0);
  expect(loadsIn).toEqual(['legacy', 'sdk17']);
});

test('the warning of shear advises matrices only where the engine has them', async () => {
  const scene = trappedScene(EVERY_TRAP);
  const advice = async (name) => (await exportedFor(name, scene, { bMatrixOnShear: false })).warning('shear');
  expect(await advice('sdk3')).toMatch(/bMatrixOnShear=1/);
  expect(await advice('cocos3d')).toMatch(/the engine has no matrices, so apply/);
});
