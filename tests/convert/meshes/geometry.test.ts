import fc from 'fast-check';
import { generateTangents } from 'mikktspace';
import { expect, test } from 'vitest';
import { stripify } from '../../../daemon/convert/meshes/triangles/stripify.ts';
import { decodeIndices, triangleIndices, unrollStrips } from '../../../daemon/pod/triangles.ts';
import { elements, exported, near } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { describePod } from '../../support/podcheck.ts';
import { gridMesh, nodeOf, sceneOf, tubeMesh } from '../../support/scenes.ts';

const only = async (mesh, changes = {}) => {
  const result = await exported(sceneOf({ meshes: [mesh], nodes: [nodeOf(mesh.name, { mesh: 0 })] }), changes);
  return { ...result, mesh: result.pod.meshes[0] };
};

/** Two quads that meet at a right angle, as six loose triangle corners each. */
const roof = (parts = {}) => ({
  name: 'roof',
  positions: Float32Array.of(-1, 0, 0, 0, 1, 0, 1, 0, 0, -1, 0, 1, -0, 1, 1, 1, 0, 1),
  corners: Uint32Array.of(0, 3, 4, 1, 1, 4, 5, 2),
  triangles: Uint32Array.of(0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7),
  uvSets: [],
  ...parts,
});

test('equal corners weld, also across source vertices and signed zeros', async () => {
  const { positions, corners, triangles } = roof();
  const loose = Float32Array.from(
    [...triangles].flatMap((corner) => [...positions.subarray(corners[corner] * 3).slice(0, 3)]),
  );
  loose[6] = 0;
  const soup = { name: 'soup', positions: loose, corners: triangles.map((_, i) => i), uvSets: [] };
  expect((await only(soup)).mesh.vertexCount).toBe(8);
  expect((await only(soup, { 'sVcOptNor.bExport': false })).mesh.vertexCount).toBe(6);
});

test('missing normals follow smoothing groups', async () => {
  const ridge = async (groups) => {
    const { mesh } = await only(roof({ smoothingGroups: Uint32Array.from(groups) }));
    const positions = elements(mesh, mesh.position);
    return elements(mesh, mesh.normal).filter((_, v) => positions[v][1] === 1);
  };
  expect(await ridge([0x80000001, 0x80000001, 0x80000002, 0x80000002])).toEqual([near([0, 1, 0]), near([0, 1, 0])]);
  expect(await ridge([1, 1, 2, 2])).toHaveLength(4);
  expect(await ridge([0, 0, 0, 0])).toHaveLength(4);
});

testNeeding('shared')('indices are 16 bits up to 65,535 vertices and 32 above, in cache order', async () => {
  const [narrow, wide] = await Promise.all([254, 255].map((columns) => only(gridMesh('grid', columns, 510 - columns))));
  expect(describePod(narrow.path).meshes[0]).toMatchObject({ vertices: 65535, indexType: 'ushort' });
  const { vertices, indexType, acmr } = describePod(wide.path).meshes[0];
  expect([vertices, indexType]).toEqual([65536, 'uint']);
  expect(acmr).toBeLessThan(0.65);
});

test('strips hold exactly the triangles given, each with its winding', () => {
  const spelt = (indices) =>
    Array.from(
      { length: indices.length / 3 },
      (_, t) => [0, 1, 2].map((turn) => [0, 1, 2].map((k) => indices[t * 3 + ((k + turn) % 3)]).join()).sort()[0],
    ).sort();
  const triangle = fc.tuple(fc.nat(7), fc.nat(7), fc.nat(7));
  const holds = (triangles) => {
    const { indices, lengths } = stripify(triangles);
    expect(spelt(unrollStrips(indices, lengths))).toEqual(spelt(triangles));
    return lengths.length;
  };
  fc.assert(
    fc.property(
      fc.array(triangle, { maxLength: 80, size: 'max' }),
      (list) => void holds(Uint32Array.from(list.flat())),
    ),
    { seed: 1 },
  );
  expect(holds(gridMesh('grid', 20, 10).corners)).toBeLessThanOrEqual(21);
});

test('adjacency crosses hard edges by position, and an open edge repeats the third corner', async () => {
  const { mesh } = await only(roof(), { bExportAdjacencyList: true, eTriSort: 0 });
  const positions = elements(mesh, mesh.position);
  const second = [...decodeIndices(mesh.adjacency, 24).subarray(6, 12)].map((vertex) => positions[vertex].join());
  expect(second).toEqual(['-1,0,0', '-1,0,1', '0,1,1', '1,0,1', '0,1,0', '0,1,1']);
});

/** A flat strip whose right half mirrors the left half's U. */
function mirrored() {
  const mesh = gridMesh('mirrored', 2, 1);
  mesh.uvSets[0].values = mesh.uvSets[0].values.map((value, i) => (i % 2 ? value : 1 - Math.abs(value * 2 - 1)));
  return mesh;
}

test('tangents follow U, binormals follow V, and a mirrored seam splits with opposite handedness', async () => {
  for (const bMikkTSpace of [false, true]) {
    const { mesh } = await only(mirrored(), { bTangentSpace: true, bTangentHandedness: true, bMikkTSpace });
    const frames = elements(mesh, mesh.tangent).map((tangent, v) =>
      [...tangent, ...elements(mesh, mesh.binormal)[v]].map((value) => Number(value.toFixed(5))).join(),
    );
    expect(frames.sort()).toEqual([...new Array(4).fill('-1,0,0,-1,0,1,0'), ...new Array(4).fill('1,0,0,1,0,1,0')]);
  }
});

test('a mesh with collapsed UVs still gets unit tangents, and one with none gets a warning', async () => {
  const flat = gridMesh('flat', 1, 1);
  flat.uvSets[0].values.fill(0.5);
  const { mesh } = await only(flat, { bTangentSpace: true });
  expect(elements(mesh, mesh.tangent).map((tangent) => Math.hypot(...tangent))).toEqual(near([1, 1, 1, 1]));
  const bare = await only(roof(), { bTangentSpace: true });
  expect([bare.mesh.tangent, bare.warning('no-tangents')]).toEqual([undefined, expect.stringMatching(/^roof: /)]);
});

test('MikkTSpace tangents agree with the reference implementation, whether or not V is flipped', async () => {
  const source = tubeMesh('tube', 7, 5, 2);
  source.uvSets[0].values = source.uvSets[0].values.map((value, i, all) => value + 0.1 * Math.sin(3 * all[i ^ 1]));
  const perCorner = (mesh, data) =>
    Float32Array.from([...triangleIndices(mesh)].flatMap((v) => elements(mesh, data)[v]));
  const changes = { bTangentSpace: true, bTangentHandedness: true, bMikkTSpace: true };
  const { mesh } = await only(source, changes);
  const reference = generateTangents(
    ...[mesh.position, mesh.normal, mesh.uvSets[0]].map((data) => perCorner(mesh, data)),
  );
  expect([...perCorner(mesh, mesh.tangent)]).toEqual(near(reference, 4));
  const flipped = (await only(source, { ...changes, bFlipTextureV: true })).mesh;
  expect(perCorner(flipped, flipped.tangent)).toEqual(perCorner(mesh, mesh.tangent));
});

test('values that do not fit are refused with the mesh, the range and the cure; colours are clamped', async () => {
  const large = gridMesh('large', 1, 1, (u, v) => [u * 400 - 100, v, 0, 0, 0, -1]);
  await expect(only(large, { 'sVcOptPos.eType': 13 })).rejects.toThrow(
    /^large: its positions run from -100 to 300, but byte holds -128 to 127\. Set bUnpackMatrix=1/,
  );
  await expect(only(large, { 'sVcOptNor.eType': 15 })).rejects.toThrow(
    /^large: its normals run from -1 to 0.*Set sVcOptNor.eType=float/,
  );
  await expect(only(large, { 'sVcOptNor.eType': 8, 'sVcOptNor.nEnable': 15 })).rejects.toThrow(
    /DEC3N holds 3 components/,
  );

  large.colours = { size: 3, values: Float32Array.of(2, -1, 0.5), indices: new Uint32Array(6) };
  const { mesh, warning } = await only(large, { 'sVcOptCol.bExport': true });
  expect(elements(mesh, mesh.colour)[0]).toEqual(near([1, 0, 128 / 255, 1]));
  expect(warning('precision')).toMatch(/^large: its colours run from -1 to 2.*clamped/);
});

test('rounding is to nearest, and coarse rounding is named', async () => {
  const { mesh, warning } = await only(
    gridMesh('small', 1, 1, (u, v) => [u * 2.6, -v * 1.7, 0.4, 0, 0, 1]),
    { 'sVcOptPos.eType': 11 },
  );
  expect(elements(mesh, mesh.position).map(String).sort()).toEqual(['0,-2,0', '0,0,0', '3,-2,0', '3,0,0']);
  expect(warning('precision')).toMatch(/^small: short rounds its positions by up to 0.4/);
});
