// One case for each row of the options table. The first test fails when a row has none.

import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planFor } from '../../daemon/export/plan.ts';
import { product, rotation, scaling, translation } from '../../daemon/maths/matrix.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { UV_SETS } from '../../daemon/options/options.ts';
import { OPTION_TABLE } from '../../daemon/options/table.ts';
import { worldMatrices } from '../../daemon/pod/pose.ts';
import { cacheMissRatio, triangleIndices } from '../../daemon/pod/triangles.ts';
import { writePod } from '../../daemon/pod/write-pod.ts';
import { elements, exported, near } from '../support/export.ts';
import { writeProgram } from '../support/programs.ts';
import { scratch, WINDOWS } from '../support/run.ts';
import { gridMesh, nodeOf, probeOf, sceneOf, track } from '../support/scenes.ts';
import { bodyWith, changes, gridScene, named, ofBody, podWith, richScene, sceneWith } from './effect-support.ts';

async function merges(key) {
  const { pod, path } = await exported(richScene());
  Object.assign(pod.materials[0], { effectFile: 'skin.pfx', effectName: 'Skin', diffuse: [0, 0, 0] });
  Object.assign(pod.materials[1].blending, { flags: 1 });
  pod.materials[1].textures.bump = 1;
  pod.textures = ['skin.pvr', 'weave.pvr'];
  writeFileSync(path, Buffer.concat(writePod(pod)));
  const merged = await (key === 'bMerge'
    ? exported(richScene(), { bMerge: true }, path)
    : exported(richScene(), { bMerge: true, sMergeSrc: path }));
  expect(merged.pod.textures).toEqual(['skin.pvr', 'weave.pvr']);
  expect(merged.pod.materials).toMatchObject([
    { effectFile: 'skin.pfx', effectName: 'Skin', diffuse: near([0.9, 0.5, 0.4]) },
    { blending: { flags: 1 }, textures: { bump: 1 } },
  ]);
}

async function runsCommand() {
  const folder = realpathSync(scratch());
  const output = join(folder, WINDOWS ? "a 'b' $&; c.pod" : 'a "b" $&; c.pod');
  mkdirSync(join(folder, 'work'));
  writeFileSync(
    join(folder, 'note.cjs'),
    "require('fs').writeFileSync('ran.json', JSON.stringify(process.argv.slice(2)))",
  );
  const command = {
    sClPostTarget: process.execPath,
    sClPostArgs: '../note.cjs --in=%POD "two words"',
    sClPostCWD: join(folder, 'work'),
  };
  await exported(richScene(), command, output);
  expect(existsSync(join(folder, 'work/ran.json'))).toBe(false);
  await exported(richScene(), { ...command, bUsePostExportCL: true }, output);
  expect(JSON.parse(readFileSync(join(folder, 'work/ran.json'), 'utf8'))).toEqual([`--in=${output}`, 'two words']);
}

async function opensViewer() {
  const viewer = writeProgram(join(scratch(), 'viewer'), "fs.writeFileSync(args[0] + '.seen', '')");
  const { path } = await exported(richScene(), { bDisplayInShaman: true, sPathToShaman: viewer });
  await expect.poll(() => existsSync(`${path}.seen`), { timeout: 60_000 }).toBe(true);
  const missing = await exported(richScene(), { bDisplayInShaman: true, sPathToShaman: `${viewer}-gone` });
  expect(missing.warning('viewer')).toContain(`${viewer}-gone`);
}

function asksForScript() {
  const script = (changed) => planFor({ ...DEFAULT_OPTIONS, ...changed }).userDataScript;
  expect([{ sScriptFile: '/a.mel' }, { bExportUserData: true, sScriptFile: '/a.mel' }].map(script)).toEqual([
    null,
    '/a.mel',
  ]);
}

const tangents = { bTangentSpace: true };
const tangentOf = ofBody((mesh) => elements(mesh, mesh.tangent)[0]);
const withUvs =
  (...maps) =>
  () => {
    const mesh = gridMesh('grid', 2, 1);
    const [uvs] = mesh.uvSets;
    mesh.uvSets = maps.map((map) => ({
      ...uvs,
      values: uvs.values.map((_, i, all) => map(all[i & ~1], all[i | 1])[i & 1]),
    }));
    return gridScene(mesh);
  };
const byteNormals = { 'sVcOptNor.eType': 14 };
const stride = ofBody((mesh) => mesh.position.stride);

const EFFECTS = {
  bExportGeometry: changes(false, (pod) => [pod.meshes.length, pod.materials.length], [3, 2], [0, 2]),
  ePrimType: changes(
    1,
    ofBody((mesh) => mesh.stripLengths.length > 0),
    false,
    true,
  ),
  bIndexed: changes(
    false,
    ofBody((mesh) => [!!mesh.indices, mesh.vertexCount]),
    [true, 1681],
    [false, 9600],
    { scene: gridScene },
  ),
  // It only unlocks the next four in dialogs: what is given always applies, and the POD then records the switch as on.
  async bUseCustomOptSettings() {
    const pod = await podWith({ bUseCustomOptSettings: false, bInterleaved: false });
    expect([pod.meshes[0].interleaved, pod.options]).toEqual([
      undefined,
      expect.stringContaining('bUseCustomOptSettings=1'),
    ]);
  },
  async eTriSort() {
    const shuffled = gridMesh('grid', 40, 40);
    shuffled.triangles = shuffled.corners.map((_, i) => ((Math.floor(i / 3) * 1237) % 3200) * 3 + (i % 3));
    const meshes = await Promise.all([0, 1, 2, 3].map((eTriSort) => bodyWith({ eTriSort }, gridScene(shuffled))));
    const [none, ...sorted] = meshes.map((mesh) => cacheMissRatio(triangleIndices(mesh), mesh.vertexCount));
    expect(none).toBeGreaterThan(2.5);
    expect(sorted.map((ratio, i) => ratio < [0.75, 0.75, 1.2][i])).toEqual([true, true, true]);
    expect(new Set(sorted).size).toBe(3);
  },
  async bSortVertices() {
    const sorted = triangleIndices(await bodyWith({}, gridScene()));
    expect([...new Set(sorted)]).toEqual([...new Array(1681).keys()]);
    const unsorted = await bodyWith({ bSortVertices: false }, gridScene());
    expect(elements(unsorted, unsorted.position).flat()).toEqual([...gridScene().meshes[0].positions]);
  },
  bInterleaved: changes(
    false,
    ofBody((mesh) => [!!mesh.interleaved, mesh.normal.stride]),
    [true, 48],
    [false, 12],
  ),
  bAlignData: changes(false, stride, 24, 23, { given: byteNormals, scene: gridScene }),
  uiPadDataTo: changes(2, stride, 24, 22, { given: { ...byteNormals, 'sVcOptNor.nEnable': 1 }, scene: gridScene }),
  bExportVisible: changes(
    true,
    (pod) => ['flag', 'bone3', 'lamp'].map((name) => pod.nodes.some((node) => node.name === name)),
    [true, true, true],
    [false, true, false],
    {
      scene: sceneWith(({ nodes }) => [2, 4, 8].map((index) => Object.assign(nodes[index], { hidden: true }))),
    },
  ),
  bExportAdjacencyList: changes(
    true,
    ofBody((mesh) => mesh.adjacency?.bytes.length),
    undefined,
    3200 * 12,
    { scene: gridScene },
  ),
  bExportSkin: changes(
    false,
    ofBody((mesh) => [mesh.batches.length > 0, !!mesh.boneWeight]),
    [true, true],
    [false, false],
  ),
  uiBoneLimit: changes(
    20,
    ofBody((mesh) => [mesh.paletteSize, mesh.batches.length]),
    [9, 2],
    [20, 1],
  ),
  bExportBoneBatching: changes(
    false,
    ofBody((mesh) => [mesh.paletteSize, mesh.batches.length]),
    [9, 2],
    [12, 1],
  ),
  bExportBoneGeometry: changes(
    true,
    named('bone0', (node) => node.index),
    -1,
    2,
    { scene: sceneWith(({ nodes }) => Object.assign(nodes[5], { mesh: 1 })) },
  ),
  bExportMappingChannels: changes(
    false,
    ofBody((mesh) => mesh.uvSets.length),
    1,
    0,
  ),
  bFlipTextureV: changes(
    true,
    ofBody((mesh) => elements(mesh, mesh.uvSets[0])[0]),
    [0.5, 0.25],
    [0.5, 0.75],
    { scene: withUvs(() => [0.5, 0.25]) },
  ),
  bTangentSpace: changes(
    true,
    ofBody((mesh) => [mesh.tangent?.count, mesh.binormal?.count]),
    [undefined, undefined],
    [3, 3],
  ),
  uiTSUseUVW: changes(1, tangentOf, [1, 0, 0], [0, 1, 0], {
    given: tangents,
    scene: withUvs(
      (u, v) => [u, v],
      (u, v) => [v, u],
    ),
  }),
  fTangentSpaceVtxSplit: changes(
    -1,
    ofBody((mesh) => mesh.vertexCount),
    8,
    6,
    { given: tangents, scene: withUvs((u, v) => [Math.abs(u - 0.5), v]) },
  ),
  // With sheared UVs, the original keeps the binormal true to V, and MikkTSpace keeps the tangent true to U.
  bMikkTSpace: changes(true, tangentOf, near([Math.SQRT1_2, Math.SQRT1_2, 0]), near([1, 0, 0]), {
    given: tangents,
    scene: withUvs((u, v) => [u + v, v]),
  }),
  bTangentHandedness: changes(true, tangentOf, [-1, 0, 0], [-1, 0, 0, -1], {
    given: tangents,
    scene: withUvs((u, v) => [-u, v]),
  }),
  bExportMaterials: changes(
    false,
    (pod) => [pod.materials.length, pod.textures.length, pod.nodes[0].material],
    [2, 1, 0],
    [0, 0, -1],
  ),
  bInvertTransparency: changes(true, (pod) => pod.materials.map(({ opacity }) => opacity), [0.75, 1], [0.25, 1]),
  bMerge: merges,
  sMergeSrc: merges,
  bExportAnimations: changes(false, (pod) => pod.frameCount, 5, 0),
  bIndexAnimations: changes(
    true,
    named('hop', ({ position }) => [position.keys.length, position.offsets?.join()]),
    [12, undefined],
    [6, '0,3,0,3'],
    {
      scene: () =>
        sceneOf({
          frameCount: 4,
          nodes: [nodeOf('hop', { world: track(4, (frame) => translation(frame % 2, 0, 0)) })],
        }),
    },
  ),
  cS: changes(
    1,
    named('eye', (node) => [...node.position.keys]),
    [0, 3, 9],
    [0, 3, -9],
  ),
  bExportModelSpace: changes(
    false,
    named('flag', (node) => [node.parent >= 0, !!node.position, !!node.matrix]),
    [true, true, false],
    [false, false, false],
    { given: { bExportAnimations: false } },
  ),
  async uiStaticFrame() {
    const pod = await podWith({ bExportAnimations: false, uiStaticFrame: 3 });
    expect([...worldMatrices(pod, 0)[2]]).toEqual(near(richScene().nodes[4].world.subarray(48, 64), 4));
    await expect(podWith({ bExportAnimations: false, uiStaticFrame: 5 })).rejects.toThrow(
      /uiStaticFrame is 5.* 0 to 4/,
    );
  },
  bExportMatrices: changes(
    true,
    named('bone1', (node) => [!!node.rotation, node.matrix?.keys.length]),
    [true, undefined],
    [false, 80],
  ),
  bUnpackMatrix: changes(
    true,
    ofBody((mesh) => [Math.max(...elements(mesh, mesh.position).flat()), mesh.unpackMatrix[0]]),
    [1, 1],
    [65535, Math.fround(1 / 65535)],
    { given: { 'sVcOptPos.eType': 3 }, scene: gridScene },
  ),
  bFixedPoint: changes(
    true,
    (pod) => [pod.fixedPoint, pod.cameras[0].near],
    [false, Math.fround(0.1)],
    [true, 6554 / 65536],
  ),
  bSkinAtRoot: changes(
    true,
    named('body-submesh1', (node) => node.parent),
    5,
    -1,
  ),
  bBindPoseFrame: changes(true, (pod) => pod.frameCount, 5, 6),
  bMatrixOnShear: changes(
    false,
    named('aim', (node) => !!node.matrix),
    true,
    false,
    {
      scene: sceneWith(({ nodes }) =>
        Object.assign(nodes[3], { world: product(scaling(1, 2, 3), rotation([1, 1, 1], 1)) }),
      ),
    },
  ),
  async eExpFormat() {
    const written = async (eExpFormat) =>
      (await exported(richScene(), { eExpFormat }, join(scratch(), 'rig'))).bytes.toString('latin1');
    expect(await written(0)).toContain('AB.POD.2.0');
    expect(await written(1)).toContain('static const int _rig_pod_size');
    expect(await written(2)).toContain('RegisterFile_rig_pod("rig.pod"');
  },
  bDisplayInShaman: opensViewer,
  sPathToShaman: opensViewer,
  bUsePostExportCL: runsCommand,
  sClPostTarget: runsCommand,
  sClPostArgs: runsCommand,
  sClPostCWD: runsCommand,
  bExportUserData: asksForScript,
  sScriptFile: asksForScript,
  async bVerify() {
    const scene = { ...richScene(), probes: [probeOf(richScene(), 0, 2)] };
    const counts = await Promise.all(
      [true, false].map(async (bVerify) => (await exported(scene, { bVerify })).summary.probes),
    );
    expect(counts).toEqual([33, 0]);
  },
};

const ATTRIBUTES = {
  sVcOptPos: (mesh) => mesh.position,
  sVcOptNor: (mesh) => mesh.normal,
  sVcOptTan: (mesh) => mesh.tangent,
  sVcOptBin: (mesh) => mesh.binormal,
  sVcOptCol: (mesh) => mesh.colour,
  sVcOptBoneInd: (mesh) => mesh.boneIndex,
  sVcOptBoneWt: (mesh) => mesh.boneWeight,
  ...Object.fromEntries(UV_SETS.map((set) => [`psVcOptUVW[${set}]`, (mesh) => mesh.uvSets[0]])),
};
for (const [prefix, dataOf] of Object.entries(ATTRIBUTES)) {
  const on = { ...tangents, 'psVcOptUVW[0].bExport': false, [`${prefix}.bExport`]: true, [`${prefix}.eType`]: 1 };
  const valuesWith = async (changed) => {
    const mesh = await bodyWith({ ...on, ...changed });
    return elements(mesh, dataOf(mesh));
  };
  EFFECTS[`${prefix}.bExport`] = changes(
    false,
    ofBody((mesh) => !!dataOf(mesh)),
    true,
    false,
    { given: on },
  );
  EFFECTS[`${prefix}.eType`] = async (key) => {
    expect(dataOf(await bodyWith({ ...on, [key]: 9 })).type).toBe(9);
    expect((await valuesWith({ [key]: 9 })).flat()).toEqual(near((await valuesWith({})).flat(), 4));
  };
  EFFECTS[`${prefix}.nEnable`] = async (key) => {
    if (prefix.includes('Bone')) return expect((await valuesWith({ [key]: 3 }))[0]).toHaveLength(2);
    // Y, then minus X.
    expect(await valuesWith({ [key]: 0x2210003 })).toEqual((await valuesWith({})).map(([x, y]) => [y, -x]));
  };
}

for (const more of Object.values(import.meta.glob('./effects/*.ts', { eager: true })))
  Object.assign(EFFECTS, more.EFFECTS);

test('every row of the table has a test of its effect', () => {
  expect(Object.keys(EFFECTS).sort()).toEqual(OPTION_TABLE.map((row) => row.key).sort());
});

test.each(Object.keys(EFFECTS))('%s', (key) => EFFECTS[key](key));
