import { meshAt, type ProbedNode } from './probed-node.ts';

export interface Miscount {
  /** In the scene, or -1 for the triangles that have none. */
  material: number;
  inHost: number;
  written: number;
}

/** The first material whose number of triangles is not the host's. Without `byMaterial`, only the total counts. */
export function miscountOf(probed: ProbedNode, byMaterial: boolean): Miscount | undefined {
  const sent = probed.probes.find((probe) => probe.triangleCounts)?.triangleCounts;
  if (!sent) return undefined;
  const counts = new Map<number, Miscount>([[-1, { material: -1, inHost: 0, written: 0 }]]);
  for (const { material } of byMaterial ? sent : []) counts.set(material, { material, inHost: 0, written: 0 });
  // A material that the host did not count may be a default one, which stands for none.
  const countOf = (material: number): Miscount => counts.get(material) ?? (counts.get(-1) as Miscount);
  for (const { material, count } of sent) countOf(material).inHost += count;
  probed.drawing.materials.forEach((material, part) => {
    countOf(material).written += meshAt(probed, probed.drawer + part).triangleCount;
  });
  return [...counts.values()].findLast(({ inHost, written }) => inHost !== written);
}
