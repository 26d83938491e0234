/** In one degree. */
export const RADIANS = Math.PI / 180;

/** Holds a share to 0..1. */
export function clamp(share: number): number {
  return Math.min(1, Math.max(0, share));
}

/** One coordinate of a cubic Bézier curve, `share` of the way along. */
export function bezier(a: number, b: number, c: number, d: number, share: number): number {
  const rest = 1 - share;
  return rest * rest * (rest * a + 3 * share * b) + share * share * (3 * rest * c + share * d);
}
