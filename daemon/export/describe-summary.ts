import type { Summary } from '../pod/summary.ts';
import { counted } from '../report/report.ts';
import { type BakedMesh, describeBaking } from './baking/baked-mesh.ts';

/** `3 nodes, 1 mesh, 12 triangles, 2,048 bytes`, leaving out what there is none of. */
export function describeSummary(summary: Summary & { baked?: BakedMesh[] }): string {
  const parts = [
    counted(summary.nodes, 'node'),
    counted(summary.meshes, 'mesh', 'meshes'),
    counted(summary.triangles, 'triangle'),
    counted(summary.materials, 'material'),
    counted(summary.cameras, 'camera'),
    counted(summary.lights, 'light'),
    counted(summary.frames, 'frame'),
    counted(summary.bytes, 'byte'),
  ];
  const contents = parts.filter((part) => !part.startsWith('0 ')).join(', ');
  return summary.baked ? `${contents}; ${describeBaking(summary.baked)}` : contents;
}
