/** The lowest x, y and z, then the highest. Empty when there is no finite point. */
export function boundsOf(points: ArrayLike<number>): number[] {
  const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    if (!Number.isFinite(points[i])) continue;
    bounds[i % 3] = Math.min(bounds[i % 3], points[i]);
    bounds[3 + (i % 3)] = Math.max(bounds[3 + (i % 3)], points[i]);
  }
  return bounds.every(Number.isFinite) ? bounds : [];
}

export function diagonalOf(bounds: number[]): number {
  return Math.hypot(bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]) || 0;
}
