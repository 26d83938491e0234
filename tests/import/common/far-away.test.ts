import { expect, test } from 'vitest';
import { identity } from '../../../daemon/maths/matrix.ts';
import { exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { posedCorners } from '../../support/podcheck.ts';
import { vertexMatrices } from '../../support/scenes.ts';
import { document, geometry, morph, shapeNode, skeleton, skin } from '../collada/samples.ts';
import { FbxFile } from '../fbx/fbx-file.ts';
import { readScene, rounded } from '../scene-reading.ts';

const SITE = [500_000, 20, 5_400_000];
const OFFSETS = [0.1, 0, 0.1, 0.3, 0, 0.2, 0.1, 0.2, 0.7];
const POINTS = OFFSETS.map((offset, at) => offset + SITE[at % 3]);
const fromSite = (points) => rounded(points.map((value, at) => value - SITE[at % 3]));
const vertexLines = (points) =>
  [0, 3, 6]
    .map(
      (at) =>
        `v ${points
          .slice(at, at + 3)
          .map((value) => value.toFixed(2))
          .join(' ')}\n`,
    )
    .join('');

function fbx(points) {
  const file = new FbxFile();
  file.mesh('plot', { vertices: points, faces: [[0, 1, 2]] });
  return file.binary();
}

const FILES = {
  'a.obj': (points) => `${vertexLines(points)}f 1 2 3\n`,
  'a.dae': (points) => document(geometry('plot', points.join(' ')), shapeNode('plot')),
  'a.fbx': fbx,
};

function inWorld(scene, node) {
  const { positions } = scene.meshes[node.mesh];
  return vertexMatrices(scene, node, 0).flatMap(({ elements: m }, v) =>
    [0, 1, 2].map(
      (k) => m[k] * positions[v * 3] + m[4 + k] * positions[v * 3 + 1] + m[8 + k] * positions[v * 3 + 2] + m[12 + k],
    ),
  );
}

for (const [name, write] of Object.entries(FILES)) {
  testNeeding('shared')(`${name}: a survey's decimetres reach the POD`, async () => {
    const { path, warnings } = await exported(await readScene(name, write(POINTS)));
    expect([fromSite(posedCorners(path).flat()), warnings]).toEqual([OFFSETS, []]);
  });

  test(`${name}: a mesh that is only large keeps its node where it was`, async () => {
    const { nodes, meshes } = await readScene(name, write([200_000, 0, 0, -200_000, 0, 0, 0, 900_000, 0]));
    expect([[...nodes[0].world], meshes[0].positions[0]]).toEqual([[...identity()], 200_000]);
  });
}

test('each object of an OBJ has its own centre, and normals from its exact shape', async () => {
  const scene = await readScene(
    'a.obj',
    `o home\n${vertexLines(OFFSETS)}f 1 2 3\no plot\n${vertexLines(POINTS)}f 4 5 6\n`,
  );
  expect(rounded(inWorld(scene, scene.nodes[0]))).toEqual(OFFSETS);
  expect(fromSite(inWorld(scene, scene.nodes[1]))).toEqual(OFFSETS);
  const [home, plot] = scene.meshes.map(({ normals }) => rounded(normals.values.subarray(0, 3)));
  expect(plot).toEqual(home);
});

test('a far mesh with a morph and a skin lies where a near one does, moved', async () => {
  const read = async (site) => {
    const points = (lift) => [...OFFSETS, 0, 0, 0].map((offset, at) => offset + lift + site[at % 3]).join(' ');
    const libraries =
      geometry('base', points(0)) +
      geometry('swollen', points(0.1)) +
      morph('blend', 'base', 'swollen') +
      skin('skin', 'blend');
    const scene = await readScene(
      'a.dae',
      document(libraries, `${skeleton('rig')}<node id="body"><instance_controller url="#skin"/></node>`),
    );
    return inWorld(
      scene,
      scene.nodes.find((node) => node.skin),
    );
  };
  expect(fromSite(await read(SITE))).toEqual(rounded(await read([0, 0, 0])));
});
