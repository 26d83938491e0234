import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromHalf, toHalf } from '../../daemon/pod/data/half-float.ts';
import { inspectPod } from '../../daemon/pod/inspect-pod.ts';
import { worldMatrices } from '../../daemon/pod/pose.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { writePod } from '../../daemon/pod/write-pod.ts';
import { exported, near } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { describePod } from '../support/podcheck.ts';
import { SHARED } from '../support/run.ts';
import { gridMesh, nodeOf, rigScene, sceneOf } from '../support/scenes.ts';

const vendorPod = (name) => join(SHARED, 'vendor-pods', name);

testNeeding('shared')("the original's files read and pose as podcheck has them", () => {
  const names = readdirSync(vendorPod('')).filter((name) => name.endsWith('.pod'));
  expect(names.length).toBeGreaterThan(7);
  for (const name of names) {
    const bytes = readFileSync(vendorPod(name));
    const model = readPod(bytes, name);
    const frame = model.frameCount >> 1;
    const theirs = describePod(vendorPod(name), { frame, strict: false });
    expect(worldMatrices(model, frame).map((world) => [...world])).toEqual(
      theirs.nodes.map(({ world }) => near(world, 3)),
    );
    expect(inspectPod(bytes).meshes).toMatchObject(
      theirs.meshes.map(({ vertices, triangles, batches, acmr }) => ({
        vertices,
        triangles,
        batches,
        cacheMissRatio: acmr,
      })),
    );
  }
});

testNeeding('shared')("the original's files are written back byte for byte, but for the newer mesh-type block", () => {
  const meshType = Buffer.from('8517000004000000000000008517008000000000', 'hex').toString('latin1');
  for (const name of ['beachball.pod', 'balls-planar.pod', 'rocks-matrices.pod', 'glass-tangents.pod']) {
    const bytes = readFileSync(vendorPod(name));
    const written = Buffer.concat(writePod(readPod(bytes))).toString('latin1');
    expect(written.replaceAll(meshType, '') === bytes.toString('latin1'), name).toBe(true);
  }
});

test('a cut-off or foreign file is named, with the place', async () => {
  const { bytes } = await exported(rigScene());
  expect(() => readPod(bytes.subarray(0, 5000), 'cut.pod')).toThrow(/^cut\.pod .*cut off.*byte \d+/);
  expect(() => readPod(Buffer.from('solid cube'), 'cube.pod')).toThrow(/^cube\.pod is not a POD file/);
});

test('half-floats have the standard bits, round to even, and all survive a round trip', () => {
  expect([1, -2, 65504, 2 ** -24, 1 / 3, 1 + 2 ** -11, 1 + 3 * 2 ** -11, 2 - 2 ** -12].map(toHalf)).toEqual([
    0x3c00, 0xc000, 0x7bff, 1, 0x3555, 0x3c00, 0x3c02, 0x4000,
  ]);
  const finite = [...new Array(0x7c00).keys()];
  expect(finite.filter((bits) => toHalf(fromHalf(bits)) !== bits)).toEqual([]);
});

test.each([
  [{}, []],
  [{ bInterleaved: false }, ['sdk17', 'newest']],
  [{ bExportMatrices: true }, ['webgl', 'cocos3d']],
  [{ 'sVcOptNor.eType': 19 }, ['cocos3d']],
  [{ 'sVcOptPos.eType': 11, bUnpackMatrix: true }, ['cocos3d']],
  [{ bIndexed: false }, ['sdk17', 'webgl', 'newest']],
])('with %o, the readers in trouble are %j', async (changes, readers) => {
  const { bytes } = await exported(
    sceneOf({ meshes: [gridMesh('grid', 1, 1)], nodes: [nodeOf('grid', { mesh: 0 })] }),
    changes,
  );
  expect(
    inspectPod(bytes)
      .readers.filter(({ problems }) => problems.length > 0)
      .map(({ id }) => id),
  ).toEqual(readers);
});

test('sizes by attribute add up to the mesh', async () => {
  const { bytes } = await exported(
    sceneOf({ meshes: [gridMesh('grid', 1, 1)], nodes: [nodeOf('grid', { mesh: 0 })] }),
    { 'sVcOptNor.eType': 14 },
  );
  expect(inspectPod(bytes).meshes).toMatchObject([
    {
      name: 'grid',
      bytes: 108,
      indexBytes: 12,
      paddingBytes: 4,
      attributes: [{ bytes: 48 }, { type: 'byteN', bytes: 12 }, { name: 'uv0', bytes: 32 }],
    },
  ]);
});
