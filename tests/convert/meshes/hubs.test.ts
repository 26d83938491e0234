import { generateTangents } from 'mikktspace';
import { expect, test } from 'vitest';
import { withoutHubs } from '../../../daemon/convert/meshes/triangles/hubs.ts';
import { TriangleSort } from '../../../daemon/options/options.ts';
import { triangleIndices } from '../../../daemon/pod/triangles.ts';
import { elements, exported } from '../../support/export.ts';
import { gridMesh, nodeOf, sceneOf } from '../../support/scenes.ts';

const SPOKES = 400;

/** A cone of three rings round one smooth tip. Its UVs fold over, so that parts of it are mirrored. */
function coneScene() {
  const mesh = gridMesh('cone', SPOKES, 3, (u, v) => {
    const [x, y] = [Math.cos, Math.sin].map((along) => v * along(2 * Math.PI * (u % 1)));
    return [x, y, -v * v, ...[2 * x, 2 * y, 1].map((value) => value / Math.hypot(2 * v, 1))];
  });
  const { positions, uvSets } = mesh;
  uvSets[0].values = uvSets[0].values.map((_, at) => {
    const [x, y] = positions.subarray((at >> 1) * 3);
    return at % 2 ? y + 0.2 * Math.sin(3 * x) : Math.abs(x);
  });
  return sceneOf({ meshes: [mesh], nodes: [nodeOf('cone', { mesh: 0 })] });
}

test('MikkTSpace round a hub agrees with the reference implementation', async () => {
  const [mesh] = (await exported(coneScene(), { bTangentSpace: true, bTangentHandedness: true, bMikkTSpace: true })).pod
    .meshes;
  const corners = [...triangleIndices(mesh)];
  const [positions, normals, uvs, tangents] = [mesh.position, mesh.normal, mesh.uvSets[0], mesh.tangent].map((data) => {
    const values = elements(mesh, data);
    return Float32Array.from(corners.flatMap((vertex) => values[vertex]));
  });
  const reference = generateTangents(positions, normals, uvs);
  const isTip = (corner) => positions[corner * 3 + 2] === 0;
  // A triangle with two corners at the tip has no area, and takes any neighbour's tangent.
  const hasArea = (corner) => [0, 1, 2].filter((k) => isTip(corner - (corner % 3) + k)).length < 2;
  const compared = [...corners.keys()].filter(hasArea);
  expect(compared.filter(isTip).length).toBe(SPOKES);
  expect(new Set(compared.map((corner) => reference[corner * 4 + 3]))).toEqual(new Set([1, -1]));
  expect(
    compared.filter((corner) =>
      [0, 1, 2, 3].some((k) => Math.abs(tangents[corner * 4 + k] - reference[corner * 4 + k]) > 1e-3),
    ),
  ).toEqual([]);
});

test('the D3DX sort is never shown a hub, and keeps every triangle', async () => {
  const fan = Uint32Array.from([...Array(SPOKES).keys()].flatMap((at) => [0, at + 1, at + 2]));
  const back = withoutHubs(fan, (spread) => {
    expect(spread.filter((vertex) => vertex === spread[0]).length).toBeLessThanOrEqual(32);
    return spread.toReversed();
  });
  expect(back).toEqual(fan.toReversed());
  const trianglesWith = async (eTriSort) => {
    const [mesh] = (await exported(coneScene(), { eTriSort })).pod.meshes;
    const [indices, positions] = [triangleIndices(mesh), elements(mesh, mesh.position)];
    return Array.from({ length: indices.length / 3 }, (_, at) =>
      [0, 1, 2].map((k) => positions[indices[at * 3 + k]]).join(),
    ).sort();
  };
  expect(await trianglesWith(TriangleSort.d3dx)).toEqual(await trianglesWith(TriangleSort.none));
});
