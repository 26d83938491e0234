import { expect, test } from 'vitest';
import { matrixAt, product, scaling, translation } from '../../../daemon/maths/matrix.ts';
import { expectSurface, exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface } from '../../support/podcheck.ts';
import { expectedSurface, nodeOf, rigScene, track } from '../../support/scenes.ts';

const ON = { bDeformBonesOnly: true };
const FIRST_BONE = 5;
const parentsOf = ({ nodes }) => Object.fromEntries(nodes.map(({ name, parent }) => [name, nodes[parent]?.name]));

/** The chain hangs from a root by a control, and has an idle bone in its skin, a link and a socket. */
function controlled() {
  const scene = rigScene({ boneCount: 4 });
  const { nodes } = scene;
  const add = (name, parent) =>
    nodes.push(nodeOf(name, { parent, bone: true, world: track(5, (frame) => translation(frame, 1, 0)) })) - 1;
  const root = add('root', -1);
  nodes[FIRST_BONE].parent = add('torso control', root);
  nodes[FIRST_BONE + 2].parent = add('link', FIRST_BONE + 1);
  const { skin } = nodes[0];
  skin.bones.push(add('hand control', root));
  skin.inverseBinds = Float64Array.of(...skin.inverseBinds, ...translation(0, 0, 0));
  nodes.push(nodeOf('sword', { parent: add('socket', FIRST_BONE) }));
  add('unused root', -1);
  return scene;
}

testNeeding('shared')('controls go, the skeleton stays, and so does every pose', async () => {
  const scene = controlled();
  const { pod, path } = await exported(scene, { ...ON, eClips: 1 });
  const parents = parentsOf(pod);
  expect(Object.keys(parents).filter((name) => /control|unused/.test(name))).toEqual([]);
  expect(parents).toMatchObject({ bone0: 'root', link: 'bone1', bone2: 'link', socket: 'bone0', sword: 'socket' });
  expectSurface(path, scene, [0, 4], { lead: 1 });
});

test('the same bones stay when the meshes are left out', async () => {
  const bonesWith = async (options) =>
    (await exported(controlled(), { ...ON, ...options })).pod.nodes
      .map(({ name }) => name)
      .filter((name) => /bone|control/.test(name));
  expect(await bonesWith({ bExportGeometry: false })).toEqual(await bonesWith({}));
});

test('when no weights are known, no bone is dropped and a warning says so', async () => {
  const scene = rigScene({ boneCount: 4 });
  scene.nodes[0].skin = undefined;
  scene.nodes[4].parent = -1;
  const { pod, warning } = await exported(scene, ON);
  expect([parentsOf(pod).bone3, warning('option-not-applied')]).toEqual([
    'bone2',
    expect.stringContaining('all were kept'),
  ]);
});

/** One bone stretches, and does not pass that on. */
function stretchy() {
  const scene = rigScene({ boneCount: 4 });
  const bone = scene.nodes[FIRST_BONE + 1];
  const { world } = bone;
  bone.world = track(5, (frame) => product(matrixAt(world, frame), scaling(1, 1 + frame / 4, 1)));
  return scene;
}

testNeeding('shared')('a bone moves up from under a stretchy one, so that it needs no shear', async () => {
  const { pod, path, warning } = await exported(stretchy(), ON);
  expect([parentsOf(pod).bone2, warning('shear')]).toEqual(['bone0', undefined]);
  expect(pod.nodes.some(({ matrix }) => matrix)).toBe(false);
  expect(compareSurface(path, expectedSurface(stretchy(), 4), { frame: 4 }).same).toBe(true);
});

test('the two shear warnings do not send the user back and forth', async () => {
  expect((await exported(stretchy())).warning('shear')).toMatch(/^(?!.*bMatrixOnShear).*bDeformBonesOnly=1/);
  expect((await exported(stretchy(), { bMatrixOnShear: false })).warning('shear')).toContain('bMatrixOnShear=1');
});

test('for an engine without matrices, a stretchy rig is told of the cure that works', async () => {
  const cocos3d = { eEngine: 5, bMatrixOnShear: false };
  expect((await exported(stretchy(), cocos3d)).warning('shear')).toContain('bDeformBonesOnly=1');
  expect((await exported(stretchy(), { ...cocos3d, ...ON })).warning('shear')).toBeUndefined();
});
