import type { Mesh } from '../../../scene/scene.ts';
import { type Smoothing, smoothFaces } from '../polygons/smooth-faces.ts';
import { triangulate } from '../polygons/triangulate.ts';

export type { Smoothing };

/** A mesh whose faces may have any number of corners. Faces with fewer than three give no triangles. */
export interface Polygons extends Omit<Mesh, 'triangles' | 'triangleSlots' | 'smoothingGroups'> {
  /** The number of corners of each face. They add up to the length of `corners`. */
  faceSizes: Uint32Array;
  /** The material slot of each face. */
  faceSlots?: Uint32Array;
  /** Non-zero for a face that is a hole, of either winding, in the last face before it that is not one. */
  holes?: Uint8Array;
  /** Used when `normals` is absent. With neither, each face is flat. */
  smoothing?: Smoothing;
}

/** Triangulates, and supplies missing normals. Corners keep their numbers, so no attribute is copied. */
export function polygonMesh(polygons: Polygons): Mesh {
  const { faceSizes, faceSlots, holes, smoothing, ...mesh } = polygons;
  const cut = triangulate(polygons);
  return Object.assign(mesh, cut, { normals: mesh.normals ?? smoothFaces(polygons) });
}
