import type { UvTransform } from '../../../scene/material.ts';
import { type CornerData, type Mesh, triangleCount } from '../../../scene/scene.ts';
import { gather } from '../../meshes/vertices/weld.ts';
import type { UvSource } from './plan-uvs.ts';

/** The mesh with each UV set made as `plans` say for each material slot. */
export function bakeUvs(source: Mesh, plans: Map<number, UvSource[]>, sets: number[]): Mesh {
  const [first, ...others] = plans.values();
  const isUniform = (set: number) => others.every((plan) => JSON.stringify(plan[set]) === JSON.stringify(first[set]));
  const mesh = sets.every(isUniform) || !slotsShareCorners(source) ? source : withOwnCorners(source);
  const uvSets = mesh.uvSets.map((uvs, set) => {
    if (!sets.includes(set)) return uvs;
    return isUniform(set) ? transformed(mesh.uvSets[first[set].set], first[set].transform) : bySlot(mesh, plans, set);
  });
  return { ...mesh, uvSets };
}

/** Whether a texture is read outside its image, on the faces of one slot. */
export function leavesImage(mesh: Mesh, slot: number, { set, transform }: UvSource): boolean {
  if (!mesh.uvSets[set]) return false;
  const { size, values, indices } = mesh.uvSets[set];
  const uv = new Float32Array(2);
  for (let at = 0; at < triangleCount(mesh) * 3; at++) {
    if ((mesh.triangleSlots?.[(at / 3) | 0] ?? 0) !== slot) continue;
    const corner = mesh.triangles?.[at] ?? at;
    place(values, (indices?.[corner] ?? corner) * size, transform, uv, 0);
    if (Math.abs(uv[0] - 0.5) > 0.505 || Math.abs(uv[1] - 0.5) > 0.505) return true;
  }
  return false;
}

function place(from: Float32Array, at: number, by: UvTransform | undefined, to: Float32Array, toAt: number): void {
  const u = from[at];
  const v = from[at + 1];
  to[toAt] = by ? by[0] * u + by[2] * v + by[4] : u;
  to[toAt + 1] = by ? by[1] * u + by[3] * v + by[5] : v;
}

function transformed(uvs: CornerData, transform: UvTransform | undefined): CornerData {
  if (!transform) return uvs;
  const values = uvs.values.slice();
  for (let at = 0; at < values.length; at += uvs.size) place(values, at, transform, values, at);
  return { ...uvs, values };
}

function bySlot(mesh: Mesh, plans: Map<number, UvSource[]>, set: number): CornerData {
  const size = mesh.uvSets.reduce((most, uvs) => Math.max(most, uvs.size), 2);
  const values = new Float32Array(mesh.corners.length * size);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const source = plans.get(mesh.triangleSlots?.[triangle] ?? 0)?.[set];
    const uvs = mesh.uvSets[source?.set ?? set];
    for (let at = triangle * 3; at < triangle * 3 + 3; at++) {
      const corner = mesh.triangles?.[at] ?? at;
      const from = (uvs.indices?.[corner] ?? corner) * uvs.size;
      place(uvs.values, from, source?.transform, values, corner * size);
      if (uvs.size === 3) values[corner * size + 2] = uvs.values[from + 2];
    }
  }
  return { size, values };
}

function slotsShareCorners({ corners, triangles, triangleSlots }: Mesh): boolean {
  if (!triangles || !triangleSlots) return false;
  const slotOfCorner = new Int32Array(corners.length).fill(-1);
  for (let at = 0; at < triangles.length; at++) {
    const slot = triangleSlots[(at / 3) | 0];
    if (slotOfCorner[triangles[at]] >= 0 && slotOfCorner[triangles[at]] !== slot) return true;
    slotOfCorner[triangles[at]] = slot;
  }
  return false;
}

function withOwnCorners(mesh: Mesh): Mesh {
  const { triangles } = mesh;
  if (!triangles) return mesh;
  const unshare = (data: CornerData): CornerData => ({
    ...data,
    indices: data.indices ? gather(data.indices, triangles) : triangles,
  });
  return {
    ...mesh,
    corners: gather(mesh.corners, triangles),
    triangles: undefined,
    normals: mesh.normals && unshare(mesh.normals),
    colours: mesh.colours && unshare(mesh.colours),
    uvSets: mesh.uvSets.map(unshare),
  };
}
