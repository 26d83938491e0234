import type { Mesh } from '../../scene/scene.ts';
import { groupBy } from '../../utils/group-by.ts';

/** How one node's materials divide a mesh. Slots that hold the same material share a part. */
export interface Division {
  /** The material of each part, or -1. */
  materials: number[];
  /** The part of each slot in `usedSlots`. */
  partOfSlot: Map<number, number>;
}

/** The slots that have triangles, rising. */
export function usedSlots({ triangleSlots }: Mesh): number[] {
  if (!triangleSlots) return [0];
  const slots = new Set<number>();
  for (let t = 0; t < triangleSlots.length; t++)
    if (triangleSlots[t] !== triangleSlots[t - 1]) slots.add(triangleSlots[t]);
  return [...slots].sort((a, b) => a - b);
}

export function divideByMaterial(slots: number[], slotMaterials: number[]): Division {
  const partOfMaterial = new Map<number, number>();
  const partOfSlot = new Map<number, number>();
  for (const slot of slots) {
    const material = slotMaterials[slot] ?? -1;
    const part = partOfMaterial.get(material) ?? partOfMaterial.size;
    partOfMaterial.set(material, part);
    partOfSlot.set(slot, part);
  }
  return { materials: [...partOfMaterial.keys()], partOfSlot };
}

/** The triangles of each part. */
export function splitByMaterial(
  indices: Uint32Array,
  triangleSlots: Uint32Array | undefined,
  division: Division,
): Uint32Array[] {
  if (!triangleSlots || division.materials.length === 1) return [indices];
  const partOfTriangle = triangleSlots.map((slot) => division.partOfSlot.get(slot) ?? 0);
  return splitTriangles(indices, partOfTriangle, division.materials.length);
}

/** Deals triangles out to groups, keeping their order. */
export function splitTriangles(indices: Uint32Array, groupOfTriangle: Uint32Array, groupCount: number): Uint32Array[] {
  const { starts, members } = groupBy(groupOfTriangle, groupCount);
  const sorted = new Uint32Array(indices.length);
  for (let t = 0; t < members.length; t++) for (let k = 0; k < 3; k++) sorted[t * 3 + k] = indices[members[t] * 3 + k];
  return Array.from({ length: groupCount }, (_, group) => sorted.subarray(starts[group] * 3, starts[group + 1] * 3));
}
