import { RADIANS } from '../maths/numbers.ts';
import { roundingOf } from '../pod/data/data-types.ts';
import type { PodData, PodMesh } from '../pod/model.ts';
import type { CornerData } from '../scene/scene.ts';
import { type Aspect, type Differences, rounded } from './difference.ts';
import { type Match, worstOf } from './match-vertices.ts';
import { distanceBetween } from './point-tree.ts';
import type { Side } from './side.ts';
import type { Surface } from './surface.ts';

interface Attribute {
  aspect: Aspect;
  /** Plural. */
  name: string;
  read(surface: Surface): CornerData | undefined;
  stored(mesh: PodMesh): PodData | undefined;
}

/** Programs derive normals in slightly different ways, and nobody can see this much. */
const LEAST_DEGREES = 2;

const ATTRIBUTES: Attribute[] = [
  { aspect: 'normals', name: 'normals', read: (surface) => surface.normals(), stored: (mesh) => mesh.normal },
  {
    aspect: 'colours',
    name: 'vertex colours',
    read: (surface) => surface.attribute((mesh) => mesh.colours, 4, 1),
    stored: (mesh) => mesh.colour,
  },
  ...Array.from(
    { length: 8 },
    (_, set): Attribute => ({
      aspect: 'uvs',
      name: set === 0 ? 'UVs' : `UVs of set ${set}`,
      read: (surface) => surface.attribute((mesh) => mesh.uvSets[set], 3, 0),
      stored: (mesh) => mesh.uvSets.filter(Boolean)[set],
    }),
  ),
];

/** Without `matches`, from A to B and back, it can only say what one side lacks. */
export function compareAttributes(
  a: Surface,
  b: Surface,
  sides: [Side, Side],
  matches: readonly [Match, Match] | undefined,
  found: Differences,
): void {
  const [meshesA, meshesB] = [a, b].map(({ nodes }, side) =>
    nodes.map((node) => sides[side].model.meshes[sides[side].model.nodes[node].index]),
  );
  const lacking = (aspect: Aspect, name: string, inA: boolean): void =>
    found.add(aspect, a.name, 0.5, `it has ${name} only in ${inA ? 'A' : 'B'}.`);
  for (const name of ['tangent', 'binormal'] as const) {
    const [inA, inB] = [meshesA, meshesB].map((meshes) => meshes.some((mesh) => mesh[name]));
    if (inA !== inB) lacking('normals', `${name}s`, inA);
  }
  for (const { aspect, name, read, stored } of ATTRIBUTES) {
    const [first, second] = [read(a), read(b)];
    if (!first !== !second) lacking(aspect, name, Boolean(first));
    if (!first || !second || !matches) continue;
    const rounding = Math.max(...[...meshesA, ...meshesB].map((mesh) => roundingOf(stored(mesh)?.type)));
    const isAngle = aspect === 'normals';
    const allowed = Math.max(found.tolerance, 2 * rounding, isAngle ? LEAST_DEGREES * RADIANS : 0);
    const apart = isAngle ? angleBetween : largestDifference;
    const results = [
      worstOf(matches[0], allowed, apart(first, second)),
      worstOf(matches[1], allowed, apart(second, first)),
    ];
    const [worst, share] = [
      Math.max(...results.map((each) => each.worst)),
      Math.max(...results.map((each) => each.share)),
    ];
    if (worst === 0) continue;
    const amount = isAngle ? `${Math.round(worst / RADIANS)}°` : rounded(worst);
    found.add(
      aspect,
      a.name,
      Math.min(1, worst) * Math.sqrt(share),
      `its ${name} differ by up to ${amount}, at ${Math.ceil(share * 100)}% of its vertices.`,
    );
  }
}

/** Of unit vectors. */
const angleBetween =
  (a: CornerData, b: CornerData) =>
  (vertex: number, other: number): number =>
    2 * Math.asin(Math.min(1, distanceBetween(a.values, vertex * 3, b.values, other * 3) / 2));

/** Past 1 it is a share, as half-floats round by a share. */
const largestDifference =
  ({ size, values }: CornerData, b: CornerData) =>
  (vertex: number, other: number): number => {
    let largest = 0;
    for (let k = 0; k < size; k++) {
      const value = values[vertex * size + k];
      largest = Math.max(largest, Math.abs(value - b.values[other * size + k]) / Math.max(1, Math.abs(value)));
    }
    return largest;
  };
