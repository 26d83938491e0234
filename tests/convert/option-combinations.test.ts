import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DATA_TYPES } from '../../daemon/pod/data/data-types.ts';
import { elements, exported } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface } from '../support/podcheck.ts';
import { expectedSurface, rigScene } from '../support/scenes.ts';

const EVERY_TYPE = Object.keys(DATA_TYPES).map(Number);
const SIGNED_FRACTIONS = [1, 8, 9, 12, 14, 19];
const FRACTIONS = [...SIGNED_FRACTIONS, 4, 5, 6, 15, 16, 18];
const WHOLE_NUMBERS = [1, 2, 3, 7, 9, 10, 11, 13, 17, 19];
const SWITCHES = [
  ...['bIndexed', 'bSortVertices', 'bInterleaved', 'bAlignData', 'bExportAdjacencyList', 'bExportBoneBatching'],
  ...['bFlipTextureV', 'bTangentSpace', 'bMikkTSpace', 'bExportMaterials', 'bExportAnimations', 'bIndexAnimations'],
  ...[
    'bExportModelSpace',
    'bExportMatrices',
    'bFixedPoint',
    'bBindPoseFrame',
    'bSkinAtRoot',
    'sVcOptCol.bExport',
    'psVcOptUVW[1].bExport',
  ],
];
const oneOf = (values) => fc.noBias(fc.constantFrom(...values));
const combination = fc.record({
  ...Object.fromEntries(SWITCHES.map((key) => [key, oneOf([true, false])])),
  ePrimType: oneOf([0, 1]),
  eTriSort: oneOf([0, 1, 2, 3]),
  uiPadDataTo: oneOf([1, 2, 4]),
  uiBoneLimit: oneOf([0, 4, 9, 30]),
  uiStaticFrame: oneOf([0, 3]),
  cS: oneOf([1, 2]),
  bUnpackMatrix: fc.constant(true),
  'sVcOptPos.eType': oneOf(EVERY_TYPE),
  'sVcOptNor.eType': oneOf(SIGNED_FRACTIONS),
  'sVcOptTan.eType': oneOf(SIGNED_FRACTIONS),
  'sVcOptBin.eType': oneOf(SIGNED_FRACTIONS),
  'sVcOptCol.eType': oneOf(FRACTIONS.filter((type) => type !== 8)),
  // Podcheck compares the first set more finely than a signed byte holds it.
  'psVcOptUVW[0].eType': oneOf(FRACTIONS.filter((type) => type !== 14)),
  'psVcOptUVW[1].eType': oneOf(FRACTIONS),
  'sVcOptBoneInd.eType': oneOf(WHOLE_NUMBERS),
  'sVcOptBoneWt.eType': oneOf(FRACTIONS),
});

/** The size of one step of a type, as a share of the range that it is stretched over. */
const step = (type) => (type === 19 ? 2 ** -11 : 1 / (DATA_TYPES[type].max - DATA_TYPES[type].min));

testNeeding('shared')('any combination of options is sound, and poses within the precision of its types', async () => {
  const scene = rigScene();
  const poses = async (options) => {
    const { path } = await exported(scene, options);
    const frame = options.bExportAnimations ? 4 : options.uiStaticFrame;
    const d3d = options.cS === 1;
    const tolerance =
      (options.bFixedPoint ? 3e-4 : 1e-5) + step(options['sVcOptPos.eType']) + step(options['sVcOptBoneWt.eType']) / 10;
    const podFrame = options.bExportAnimations ? frame + Number(options.bBindPoseFrame) : 0;
    const expected = expectedSurface(scene, frame, { d3d, flipV: options.bFlipTextureV });
    expect(compareSurface(path, expected, { frame: podFrame, d3d, tolerance })).toMatchObject({
      same: true,
      triangles: 392,
      normalsOff: 0,
      uvsOff: 0,
    });
  };
  await fc.assert(fc.asyncProperty(combination, poses), { seed: 2026, numRuns: 40, endOnFailure: true });
});

test.each(EVERY_TYPE)('weights of type %i sum to exactly 1', async (type) => {
  const [mesh] = (await exported(rigScene(), { 'sVcOptBoneWt.eType': type })).pod.meshes;
  const { scale } = DATA_TYPES[type];
  const stored = (weight) => (scale === 1 ? weight : Math.round(weight * scale));
  const sums = elements(mesh, mesh.boneWeight).map((weights) =>
    weights.reduce((sum, weight) => sum + stored(weight), 0),
  );
  expect(new Set(sums)).toEqual(new Set([scale]));
});
