import { diagonalOf } from '../maths/bounds.ts';
import { compareAttributes } from './compare-attributes.ts';
import { compareTriangles } from './compare-triangles.ts';
import type { Differences } from './difference.ts';
import { type Match, matchSpots, nearestSpots, Spots, worstOf } from './match-vertices.ts';
import { pairByName } from './pair-by-name.ts';
import { distanceBetween } from './point-tree.ts';
import type { Measure, Side } from './side.ts';
import type { Surface } from './surface.ts';

/** A small object is measured against this share of the scene, since its parents' rounding does not shrink with it. */
const LEAST_SHARE = 0.1;
/** Far from the origin, float32 alone gives this share of the distance. */
const PRECISION = 1e-6;
/** Vertices × frames that one object may take. Past this, frames are sampled evenly. */
const MOST_POSED_VERTICES = 10_000_000;
const LEAST_FRAMES = 12;

/** Returns the nodes of A that draw a surface which is elsewhere in B. */
export function compareSurfaces(a: Side, b: Side, measure: Measure, found: Differences): Set<number> {
  const displaced = new Set<number>();
  for (const [inA, inB] of pairByName(a.surfaces, b.surfaces).pairs) {
    const [first, second] = [a.surfaces[inA], b.surfaces[inB]];
    const shift = compareSurface(first, second, [a, b], measure, found);
    if (!shift) continue;
    const when = measure.frameCount > 1 ? ` at frame ${shift.frame}` : '';
    found.add(
      'surface',
      first.name,
      shift.distance / measure.size,
      `its surface is up to ${measure.spell(shift.distance)} apart${when}.`,
    );
    for (const node of first.nodes) displaced.add(node);
  }
  return displaced;
}

interface Shift {
  distance: number;
  frame: number;
}

function compareSurface(
  a: Surface,
  b: Surface,
  sides: [Side, Side],
  measure: Measure,
  found: Differences,
): Shift | undefined {
  const triangles = [a.triangles(), b.triangles()] as const;
  const spotsA = new Spots(a.positions(0, 1), triangles[0].vertices);
  const spotsB = new Spots(b.positions(0, measure.scaleOfB), triangles[1].vertices);
  const size = Math.max(diagonalOf(a.bounds), LEAST_SHARE * measure.size);
  const noise = PRECISION * Math.max(size, ...a.bounds.map(Math.abs));
  const allowed = Math.max(found.tolerance * size, 4 * noise);
  const nearest = nearestSpots(spotsA, spotsB, allowed);
  const distance = Math.max(nearest.distance, nearestSpots(spotsB, spotsA, allowed).distance);
  const isMatched = distance <= allowed;
  const reach = 2 * distance + noise;
  const shapes = [
    { surface: a, spots: spotsA, ...triangles[0] },
    { surface: b, spots: spotsB, ...triangles[1] },
  ] as const;
  compareTriangles(...shapes, isMatched ? { spots: nearest.spots, distance: reach } : undefined, found);
  const matches = isMatched
    ? ([matchSpots(spotsA, spotsB, reach), matchSpots(spotsB, spotsA, reach)] as const)
    : undefined;
  compareAttributes(a, b, sides, matches, found);
  if (!matches) return Number.isFinite(distance) ? { distance, frame: 0 } : undefined;
  return a.moves || b.moves ? largestShift(a, b, matches, allowed, measure) : undefined;
}

function largestShift(
  a: Surface,
  b: Surface,
  [forth, back]: readonly [Match, Match],
  allowed: number,
  measure: Measure,
): Shift | undefined {
  const last = measure.frameCount - 1;
  const count = Math.min(
    last,
    Math.max(LEAST_FRAMES, Math.floor(MOST_POSED_VERTICES / (a.vertexCount + b.vertexCount))),
  );
  let shift: Shift | undefined;
  for (let sample = 1; sample <= count; sample++) {
    const frame = Math.round((sample * last) / count);
    const [inA, inB] = [a.positions(frame, 1), b.positions(frame, measure.scaleOfB)];
    const distance = Math.max(
      worstOf(forth, allowed, (vertex, other) => distanceBetween(inA, vertex * 3, inB, other * 3)).worst,
      worstOf(back, allowed, (vertex, other) => distanceBetween(inB, vertex * 3, inA, other * 3)).worst,
    );
    if (distance > (shift?.distance ?? 0)) shift = { distance, frame };
  }
  return shift;
}
