import { expect, test } from 'vitest';
import { diffPods } from '../../daemon/diff/diff-pods.ts';
import { PointTree } from '../../daemon/diff/point-tree.ts';
import { product, rotation, translation } from '../../daemon/maths/matrix.ts';
import { exported } from '../support/export.ts';
import { nodeOf, rigScene } from '../support/scenes.ts';

const FULL = { 'sVcOptCol.bExport': true, 'psVcOptUVW[1].bExport': true };
const podOf = async (change = () => {}, options = {}) => {
  const scene = rigScene();
  change(scene);
  return (await exported(scene, { ...FULL, ...options })).pod;
};
const moveAt = (world, frame, matrix) => world.set(product(world.subarray(frame * 16), matrix), frame * 16);

test.each([
  ['strips', { ePrimType: 1 }],
  ['no indices, in separate arrays', { bIndexed: false, bInterleaved: false }],
  ['another triangle order', { eTriSort: 0, bSortVertices: false }],
  ['other batches', { uiBoneLimit: 5 }],
  ['one batch', { bExportBoneBatching: false }],
  ['matrices, with indexed keys', { bExportMatrices: true, bIndexAnimations: true }],
  ['fixed point', { bFixedPoint: true, 'sVcOptPos.eType': 9, 'sVcOptNor.eType': 9 }],
  [
    'compact vertices',
    {
      bUnpackMatrix: true,
      'sVcOptPos.eType': 3,
      'sVcOptNor.eType': 14,
      'psVcOptUVW[0].eType': 19,
      'sVcOptBoneWt.eType': 15,
      'sVcOptCol.eType': 1,
    },
  ],
])('%s is no difference', async (_name, options) => {
  const [usual, other] = [await podOf(), await podOf(undefined, options)];
  expect([diffPods(usual, other, 0.001), diffPods(other, usual, 0.001)]).toEqual([[], []]);
});

const PLANTED = {
  'a moved vertex': [
    (scene) => (scene.meshes[0].positions[92] += 0.05),
    /^body: its surface is up to 5 cm apart at frame 0/,
  ],
  'a changed weight': [
    (scene) => (scene.meshes[0].influences.bones[scene.meshes[0].influences.bones.length - 9] = 0),
    /^body: its surface .* at frame 4/,
  ],
  'a key at one frame': [
    (scene) => moveAt(scene.nodes[4].world, 2, translation(0, 0, 0.2)),
    /^flag: its surface is up to 20 cm apart at frame 2/,
  ],
  'a turned normal': [
    (scene) => scene.meshes[1].normals.values.set([0, 1, 1], 12),
    /^flag: its normals differ by up to 45°/,
  ],
  'a moved UV': [(scene) => (scene.meshes[1].uvSets[0].values[8] += 0.125), /^flag: its UVs differ by up to 0.125/],
  'a second UV set': [(scene) => (scene.meshes[0].uvSets[1].values[40] = 0), /^body: its UVs of set 1 differ/],
  'a vertex colour': [
    (scene) => (scene.meshes[0].colours.values[42] = 1),
    /^body: its vertex colours differ by up to 0.7/,
  ],
  'a missing triangle': [
    (scene) => (scene.meshes[1].triangles = Uint32Array.from({ length: 21 }, (_, i) => i + 3)),
    /^flag: it has 8 triangles with the material "cloth" in A, and 7 in B/,
  ],
  'a reversed triangle': [
    (scene) => scene.meshes[1].corners.subarray(6, 8).reverse(),
    /^flag: 1 of its 8 triangles would face the other way/,
  ],
  'two triangles that swap materials': [
    (scene) => scene.meshes[0].triangleSlots.subarray(31, 33).reverse(),
    /^body: 2 of its 384 triangles would have another material/,
  ],
  'a colour': [
    (scene) => (scene.materials[1].diffuse = [0.1, 0.3, 0.9]),
    /^cloth: its diffuse colour is \(0.1, 0.2, 0.9\) in A and \(0.1, 0.3, 0.9\) in B/,
  ],
  'an opacity': [(scene) => (scene.materials[0].opacity = 0.5), /^skin: its opacity is 0.75 in A and 0.5 in B/],
  'a texture': [
    (scene) => (scene.materials[0].textures.diffuse = 'skin.pvr'),
    /^skin: its diffuse texture is skin.png in A and skin.pvr in B/,
  ],
  'a field of view': [
    (scene) => (scene.nodes[1].camera.fov[0] = 0.4),
    /^eye: its field of view is 0.7 in A and 0.4 in B/,
  ],
  "a camera's target": [(scene) => (scene.nodes[1].camera.target = -1), /^eye: its target is aim in A and none in B/],
  'a turned light': [
    (scene) => moveAt(scene.nodes[2].world, 0, rotation([0, 1, 0], Math.PI / 18)),
    /^lamp: the node differs by 10° in direction/,
  ],
  'an attenuation': [
    (scene) => (scene.nodes[2].light.attenuation = [0, 0, 1]),
    /^lamp: its attenuation is \(1, 0, 0\) in A/,
  ],
  'a parent': [(scene) => (scene.nodes[3].parent = 2), /^aim: its parent is none in A and lamp in B/],
  'an extra node': [(scene) => scene.nodes.push(nodeOf('socket')), /^socket: only B has this node/],
  'user data': [
    (scene) => (scene.nodes[3].userData = { type: 'int', value: 7 }),
    /^aim: its user data has 0 bytes in A and 4 bytes in B/,
  ],
  'a frame rate': [(scene) => (scene.fps = 30), /^The frame rate is 24 in A and 30 in B/],
};

test.each(Object.keys(PLANTED))('%s is found, and nothing else', async (name) => {
  const [change, message] = PLANTED[name];
  const [usual, changed] = [await podOf(), await podOf(change)];
  expect(diffPods(usual, changed, 0.001).map((each) => each.message)).toEqual([expect.stringMatching(message)]);
  expect(diffPods(changed, usual, 0.001)).toHaveLength(1);
});

test.each([
  ['size', { fScale: 100 }, /^B is 100 times the size of A/],
  ['axes', { cS: 1 }, /^The coordinate system is OpenGL in A and DirectX in B/],
  ['V', { bFlipTextureV: true }, /^The V of the UVs is not flipped in A and flipped in B/],
])('another %s is said once for the scene', async (_name, options, message) => {
  const found = diffPods(await podOf(), await podOf(undefined, options), 0.001);
  expect(found.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
});

test('another order of nodes is one difference, and the largest comes first', async () => {
  const withNodes = (names) => (scene) => {
    scene.nodes.push(...names.map((name) => nodeOf(name)));
    scene.materials[0].opacity = names[0] === 'a' ? 0.75 : 0.74;
    scene.nodes[1].camera.fov[0] = names[0] === 'a' ? 0.7 : 0.4;
  };
  const found = diffPods(await podOf(withNodes(['a', 'b'])), await podOf(withNodes(['b', 'a'])), 0.001);
  expect(found.map(({ aspect }) => aspect)).toEqual(['camera', 'order', 'material']);
  expect(found[1].message).toBe('a: it is node 19 in A and node 20 in B. The index of 1 other node differs too.');
});

test('a wider tolerance passes a small change', async () => {
  const [usual, changed] = [await podOf(), await podOf(PLANTED['a moved vertex'][0])];
  expect(diffPods(usual, changed, 0.02)).toEqual([]);
});

test('the tree finds the point that a plain search finds', () => {
  const points = Float64Array.from({ length: 900 }, (_, i) => Math.round(Math.sin(i * i) * 5));
  const tree = new PointTree(
    points,
    Uint32Array.from({ length: 300 }, (_, i) => i),
  );
  for (let query = 0; query < 50; query++) {
    const from = [0, 1, 2].map((k) => Math.cos(query * 7 + k * query) * 7);
    const apart = (i) => Math.hypot(...from.map((value, k) => value - points[i * 3 + k]));
    let nearest = Infinity;
    tree.search(from, 0, Infinity, (_point, distance) => (nearest = distance));
    expect(nearest).toBeCloseTo(Math.min(...Array.from({ length: 300 }, (_, i) => apart(i))), 9);
  }
});
