import { Matrix3, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { product, rotation, scaling } from '../../../daemon/maths/matrix.ts';
import { exported } from '../../support/export.ts';
import { probeOf, rigScene, vertexMatrices } from '../../support/scenes.ts';

const [BODY, FLAG] = [0, 4];

/** The rig, with probes of its normals, UVs and triangles as they are before `spoil` changes the scene. */
function probedScene(spoil = () => {}) {
  const scene = rigScene();
  scene.nodes[FLAG].meshOffset = product(rotation([1, 1, 0], 0.5), scaling(-1, 3, 0.5));
  scene.probes = [BODY, FLAG].flatMap((index) =>
    [0, 4].map((frame) => {
      const node = scene.nodes[index];
      const { normals, uvSets } = scene.meshes[node.mesh];
      const probe = probeOf(scene, index, frame, 2);
      const matrices = vertexMatrices(scene, node, frame);
      const each = (values) => Float32Array.from([...probe.vertices].flatMap(values));
      const turned = (v) =>
        new Vector3().fromArray(normals.values, v * 3).applyNormalMatrix(new Matrix3().getNormalMatrix(matrices[v]));
      const counts = index === BODY ? [352, 32] : [0, 8];
      return {
        ...probe,
        normals: each((v) => turned(v).toArray()),
        uvs: each((v) => [...uvSets[0].values.subarray(v * 2, v * 2 + 2)]),
        triangleCounts: counts.map((count, material) => ({ material, count })),
      };
    }),
  );
  spoil(scene);
  return scene;
}

const mismatches = async (scene, options = {}) =>
  (await exported(scene, options)).warnings
    .filter(({ code }) => code === 'probe-mismatch')
    .map(({ message }) => message);

test.each([
  {},
  { cS: 1, bFlipTextureV: true, ePrimType: 1 },
  { bIndexed: false, bTangentSpace: true, uiBoneLimit: 5 },
  { 'sVcOptNor.eType': 14, 'psVcOptUVW[0].eType': 15, bUnpackMatrix: true, 'sVcOptPos.eType': 3 },
  { bExportMaterials: false, 'sVcOptNor.bExport': false, bExportMappingChannels: false },
  { eEngine: 5, fScale: 0.01, bSkinAtRoot: true },
  { bExportAnimations: false, uiStaticFrame: 4, bExportModelSpace: false },
])('a true scene passes with %o', async (options) => {
  expect(await mismatches(probedScene(), options)).toEqual([]);
});

test('UVs that a texture has moved, or whose set it has replaced, are no mismatch', async () => {
  for (const placement of [{ transform: [2, 0, 0, 2, 0.5, 0] }, { uvSet: 1 }]) {
    const scene = probedScene(({ materials }) => Object.assign(materials[0], { placements: { diffuse: placement } }));
    expect(await mismatches(scene)).toEqual([]);
  }
});

test.each([
  [
    'one normal of a rigid mesh',
    ({ meshes }) => meshes[1].normals.values.set([0.2, 0, 1], 6),
    /^flag: its normals in the POD are \d+° from/,
  ],
  ["all of a skin's normals", ({ meshes }) => meshes[0].normals.values.reverse(), /^body: its normals/],
  ['a UV', ({ meshes }) => meshes[1].uvSets[0].values.set([0.75], 4), /^flag: its UVs in the POD are up to 0.25 from/],
  [
    "a triangle's material",
    ({ meshes }) => meshes[0].triangleSlots.set([0]),
    /^body: the POD has 31 triangles with the material "cloth", where the scene has 32/,
  ],
  [
    'a lost material',
    ({ nodes }) => nodes[FLAG].materials.pop(),
    /^flag: the POD has 0 triangles with the material "cloth"/,
  ],
])('%s is noticed', async (_name, spoil, message) => {
  expect(await mismatches(probedScene(spoil))).toEqual([expect.stringMatching(message)]);
});

test("a skin's normals may differ where it bends, as a host derives them afresh", async () => {
  expect(await mismatches(probedScene(({ probes }) => probes[1].normals.reverse()))).toEqual([]);
});

test('a position that is off names what the bridge suspects, and only then', async () => {
  const suspect = ({ probes }) => Object.assign(probes[0], { suspects: ['the blend shape "smile"', 'B-Bones'] });
  expect(await mismatches(probedScene(suspect))).toEqual([]);
  const scene = probedScene(suspect);
  scene.probes[1].positions[0] += 0.5;
  expect(await mismatches(scene)).toEqual([
    expect.stringMatching(/^body: at frame 4 .* cause is the blend shape "smile", or B-Bones.*bBakeDeformers=1/),
  ]);
});
