// Normals and UVs. A probe names a vertex but not which of its corners, so the nearest of them counts.
import { transformNormal, type Vector } from '../../maths/matrix.ts';
import { RADIANS } from '../../maths/numbers.ts';
import { cross, dot, length } from '../../maths/vector.ts';
import { componentReader } from '../../pod/data/decode-data.ts';
import type { Probe } from '../../scene/scene.ts';
import { meshAt, type Place, type ProbedNode } from './probed-node.ts';

type Corners = Map<number, Place[]>;

/** For normals that the host gave, stored finely. */
const EXACT_DEGREES = 3;
/** A host derives these normals afresh from the deformed faces, or weights the faces in its own way. */
const ROUGH_DEGREES = 20;

/** By how many degrees the normals are off, if that is more than can be expected. */
export function normalsOff(probed: ProbedNode, corners: Corners, isRough: boolean): number | undefined {
  const frames = probed.probes.map((probe) => anglesAt(probe, probed, corners)).filter((angles) => angles.length > 0);
  if (frames.length === 0) return undefined;
  // Deformation turns some normals at some frames. A fault turns most of them at every frame.
  const degrees = isRough ? Math.min(...frames.map(median)) : frames.flat().reduce((a, b) => Math.max(a, b));
  return degrees > (isRough ? ROUGH_DEGREES : EXACT_DEGREES) ? degrees : undefined;
}

function anglesAt({ frame, vertices, normals }: Probe, probed: ProbedNode, corners: Corners): number[] {
  if (!normals) return [];
  return [...vertices].flatMap((source, i) => {
    const wanted = transformNormal(probed.toPod, normals[i * 3], normals[i * 3 + 1], normals[i * 3 + 2]);
    const places = corners.get(source);
    if (!places || !(length(wanted) > 0)) return [];
    return least(places, ({ node, vertex }) =>
      degreesBetween(wanted, probed.poser.normal(node, vertex, probed.podFrame(frame))),
    );
  });
}

/** How far the first UV set is off, if that is more than its data type rounds. */
export function uvsOff(probed: ProbedNode, corners: Corners, flipsV: boolean, step: number): number | undefined {
  let worst: number | undefined;
  for (const { vertices, uvs } of probed.probes) {
    if (!uvs) continue;
    vertices.forEach((source, i) => {
      const [u, v] = [uvs[i * 2], flipsV ? 1 - uvs[i * 2 + 1] : uvs[i * 2 + 1]];
      const places = corners.get(source);
      if (!places || !Number.isFinite(u + v)) return;
      const apart = least(places, ({ node, vertex }) => {
        const [stored] = meshAt(probed, node).uvSets;
        const read = stored ? componentReader(stored) : () => 0;
        return Math.max(Math.abs(read(vertex, 0) - u), Math.abs(read(vertex, 1) - v));
      });
      if (apart > step * Math.max(1, Math.abs(u), Math.abs(v))) worst = Math.max(worst ?? 0, apart);
    });
  }
  return worst;
}

const least = (places: Place[], measure: (place: Place) => number): number =>
  places.reduce((best, place) => Math.min(best, measure(place)), Number.POSITIVE_INFINITY);

const degreesBetween = (a: Vector, b: Vector): number => Math.atan2(length(cross(a, b)), dot(a, b)) / RADIANS;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
