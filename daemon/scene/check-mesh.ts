import { GeopodError } from '../report/errors.ts';
import { formatCount, type Report } from '../report/report.ts';
import { extended } from '../utils/extended.ts';
import { type CornerData, type Influences, type Mesh, triangleCount } from './scene.ts';

type Check = (sound: boolean, cause: string) => void;

/** Refuses a mesh whose arrays do not fit together, and returns one without bad numbers. */
export function checkMesh(mesh: Mesh, report: Report): Mesh {
  const check: Check = (sound, cause) => {
    if (!sound) throw new GeopodError('bad-input', `${mesh.name}: ${cause}.`);
  };
  const vertexCount = mesh.positions.length / 3;
  const triangles = triangleCount(mesh);
  check(Number.isInteger(vertexCount), 'its positions are not in threes');
  check(Number.isInteger(triangles), 'its triangle corners are not in threes');
  if (!allBelow(mesh.corners, vertexCount))
    check(false, `a face uses a vertex past the ${formatCount(vertexCount)} that it has`);
  check(
    !mesh.triangles || allBelow(mesh.triangles, mesh.corners.length),
    'a triangle uses a corner that does not exist',
  );
  check(
    (mesh.triangleSlots?.length ?? triangles) === triangles,
    'it does not have one material slot for each triangle',
  );
  check(
    (mesh.smoothingGroups?.length ?? triangles) === triangles,
    'it does not have one smoothing group for each triangle',
  );

  function checked(data: CornerData, what: string, sizes: number[]): CornerData {
    const count = data.values.length / data.size;
    if (!sizes.includes(data.size) || !Number.isInteger(count))
      check(false, `its ${what} do not have ${sizes.join(' or ')} numbers each`);
    check((data.indices?.length ?? count) === mesh.corners.length, `its ${what} do not cover its corners`);
    const knownToFit = data.indices === mesh.corners && count >= vertexCount;
    check(!data.indices || knownToFit || allBelow(data.indices, count), `a face uses ${what} that do not exist`);
    if (allFinite(data.values)) return data;
    report.warn('repaired', `some ${what} are not numbers and were reset. Clean up the mesh.`, mesh.name);
    return { ...data, values: data.values.map((value) => (Number.isFinite(value) ? value : 0)) };
  }
  const sound: Mesh = extended(mesh, {
    normals: mesh.normals && checked(mesh.normals, 'normals', [3]),
    colours: mesh.colours && checked(mesh.colours, 'colours', [3, 4]),
    uvSets: mesh.uvSets.map((uvSet) => checked(uvSet, 'UVs', [2, 3])),
    influences: mesh.influences && checkInfluences(mesh, mesh.influences, check, report),
  });
  warnOfCollapsedTriangles(mesh, report);
  return allFinite(mesh.positions) ? sound : dropUnplacedTriangles(sound, report);
}

export function allBelow(values: Uint32Array, limit: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] >= limit) return false;
  return true;
}

export function allFinite(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function checkInfluences(mesh: Mesh, influences: Influences, check: Check, report: Report): Influences {
  const { counts, bones, weights } = influences;
  const total = counts.reduce((sum, count) => sum + count, 0);
  check(counts.length * 3 === mesh.positions.length, 'it does not have one weight count for each vertex');
  check(bones.length === total && weights.length === total, 'its bone weights do not match their counts');
  const usable = (weight: number): boolean => weight >= 0 && weight < Number.POSITIVE_INFINITY;
  if (weights.every(usable)) return influences;
  report.warn('repaired', 'some bone weights are negative or not numbers, and were set to 0.', mesh.name);
  return { counts, bones, weights: weights.map((weight) => (usable(weight) ? weight : 0)) };
}

/** They are kept, as other readers keep them, so that triangle numbers still match the source's. */
function warnOfCollapsedTriangles(mesh: Mesh, report: Report): void {
  const { corners, triangles } = mesh;
  const count = triangleCount(mesh);
  let collapsed = 0;
  for (let at = 0; at < count * 3; at += 3) {
    const a = corners[triangles ? triangles[at] : at];
    const b = corners[triangles ? triangles[at + 1] : at + 1];
    const c = corners[triangles ? triangles[at + 2] : at + 2];
    if (a === b || b === c || c === a) collapsed++;
  }
  if (collapsed === 0) return;
  const share = `${formatCount(collapsed)} of ${formatCount(count)} triangles`;
  report.warn(
    'repaired',
    `${share} are degenerate: they use one vertex twice, and will draw nothing. Clean up the mesh.`,
    mesh.name,
  );
}

function dropUnplacedTriangles(mesh: Mesh, report: Report): Mesh {
  const { corners, positions } = mesh;
  const triangles = mesh.triangles ?? corners.map((_, corner) => corner);
  const isPlaced = (corner: number): boolean =>
    allFinite(positions.subarray(corners[corner] * 3, corners[corner] * 3 + 3));
  const all = new Uint32Array(triangleCount(mesh)).map((_, t) => t);
  const kept = all.filter((t) => triangles.subarray(t * 3, t * 3 + 3).every(isPlaced));
  if (kept.length < all.length) {
    const share = `${formatCount(all.length - kept.length)} of ${formatCount(all.length)} triangles`;
    report.warn('repaired', `${share} have a position that is not a number, and were left out.`, mesh.name);
  }
  const pick = (values: Uint32Array | undefined) => values && kept.map((t) => values[t]);
  return {
    ...mesh,
    positions: positions.map((value) => (Number.isFinite(value) ? value : 0)),
    triangles: new Uint32Array(kept.length * 3).map((_, i) => triangles[kept[Math.floor(i / 3)] * 3 + (i % 3)]),
    triangleSlots: pick(mesh.triangleSlots),
    smoothingGroups: pick(mesh.smoothingGroups),
  };
}
