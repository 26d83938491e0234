import { weld } from '../vertices/weld.ts';
import { pairEdges, previousCorner } from './pair-edges.ts';

/**
 * Six indices for each triangle, as OpenGL takes them: each corner, then the vertex across the edge that follows it.
 * Neighbours are matched by position alone. An open edge repeats the triangle's own third corner.
 */
export function findAdjacency(triangles: Uint32Array, positions: Float32Array): Uint32Array {
  const places = weld(triangles, positions.length / 3, [{ size: 3, values: positions, indices: triangles }]).indices;
  const partners = pairEdges(places);
  const adjacency = new Uint32Array(triangles.length * 2);
  for (let corner = 0; corner < triangles.length; corner++) {
    adjacency[corner * 2] = triangles[corner];
    adjacency[corner * 2 + 1] = triangles[previousCorner(partners[corner] < 0 ? corner : partners[corner])];
  }
  return adjacency;
}
