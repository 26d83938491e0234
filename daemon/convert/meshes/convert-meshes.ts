import { identity, invert, type Matrix, product } from '../../maths/matrix.ts';
import type { PodMesh } from '../../pod/model.ts';
import { checkLimit } from '../../report/limits.ts';
import { type SceneNode, triangleCount } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { type Conversion, writesSkins } from '../conversion.ts';
import { type ConvertedMesh, convertMesh, type MeshJob } from './convert-mesh.ts';
import { divideByMaterial, usedSlots } from './split-by-material.ts';
import { isIdentity } from './vertices/transform-vertices.ts';

/** What one scene node draws. */
export interface Drawing extends ConvertedMesh {
  /** The POD mesh of the first part; the others follow it. */
  firstMesh: number;
  /** The scene's material for each part, or -1. */
  materials: number[];
  /** Its vertices are in the world, to be drawn from nodes with no parent or transform. */
  atRoot: boolean;
}

export interface Drawings {
  meshes: PodMesh[];
  byNode: Map<number, Drawing>;
}

/** Converts each mesh once for all the nodes that can share it. `engineWorlds` lack any shear that was dropped. */
export function convertMeshes(
  nodes: (SceneNode | undefined)[],
  engineWorlds: Float64Array[],
  conversion: Conversion,
  onProgress: (fraction: number) => void,
): Drawings {
  const { scene, options, timeline } = conversion;
  const slotsOfMesh = scene.meshes.map(usedSlots);
  const jobs = new Map<string, MeshJob>();
  const uses: { job: MeshJob; index: number; materials: number[]; atRoot: boolean }[] = [];
  nodes.forEach((node, index) => {
    if (node?.mesh === undefined) return;
    const mesh = scene.meshes[node.mesh];
    const division = divideByMaterial(slotsOfMesh[node.mesh], (options.bExportMaterials && node.materials) || []);
    const atRoot = options.bSkinAtRoot && node.skin !== undefined && writesSkins(conversion);
    const offset = node.meshOffset ?? identity();
    const shareable = !timeline.worldSpace && engineWorlds[index] === node.world && !node.skin;
    const toStored = shareable
      ? offset
      : toOwnCopy(node, timeline.worldSpace || atRoot ? identity() : engineWorlds[index]);
    const key = shareable
      ? `${node.mesh} ${[...division.partOfSlot.values()]} ${spellOffset(offset)}`
      : `node ${index}`;
    const job = remember(jobs, key, () => ({ index, node, mesh, division, toStored }));
    uses.push({ job, index, materials: division.materials, atRoot });
  });
  const total = [...jobs.values()].reduce((sum, job) => sum + triangleCount(job.mesh), 0);
  checkLimit('triangles', total, 'The number of triangles, with each copy that the options call for,');

  const meshes: PodMesh[] = [];
  const converted = new Map<MeshJob, { mesh: ConvertedMesh; firstMesh: number }>();
  const byNode = new Map<number, Drawing>();
  let done = 0;
  for (const { job, index, materials: ofDivision, atRoot } of uses) {
    const { mesh, firstMesh } = remember(converted, job, () => {
      onProgress(done / total);
      done += triangleCount(job.mesh);
      const first = { mesh: convertMesh(job, conversion), firstMesh: meshes.length };
      for (const part of first.mesh.parts) meshes.push(part);
      return first;
    });
    const { parts, materialOfPart, rowOfVertex, rowsOfParts } = mesh;
    const materials = materialOfPart.map((at) => ofDivision[at]);
    byNode.set(index, { parts, materialOfPart, rowOfVertex, rowsOfParts, firstMesh, materials, atRoot });
  }
  return { meshes, byNode };
}

/** For a mesh that is stored for this node alone, and will be drawn with `drawnWith`. */
function toOwnCopy({ skin, world, meshOffset = identity() }: SceneNode, drawnWith: Matrix): Matrix {
  const fromWorld = invert(drawnWith) ?? identity();
  return skin ? fromWorld : product(fromWorld, world, meshOffset);
}

/** Rounded, since offsets that were worked out from two world matrices differ in their last digits. */
function spellOffset(offset: Matrix): string {
  if (isIdentity(offset)) return '';
  const scale = Math.max(...offset.subarray(0, 11).map(Math.abs));
  return `${scale.toPrecision(5)} ${offset.subarray(0, 15).map((value) => Math.round((value / scale) * 1e5))}`;
}
