import { clipLength } from '../scene/clips.ts';
import { MAP_SLOTS, type MapSlot } from '../scene/material.ts';
import type { PodClip } from './clip-table.ts';
import { type ReaderVerdict, readerVerdicts } from './compatibility.ts';
import { componentCount, DATA_TYPES } from './data/data-types.ts';
import {
  attributesOf,
  type PbrValue,
  type PodMaterial,
  type PodMesh,
  type PodModel,
  type PodNode,
  TRACK_NAMES,
  type TrackName,
} from './model.ts';
import { isDirectX } from './pose.ts';
import { readPod } from './read-pod.ts';
import { type Summary, summarise } from './summary.ts';
import { cacheMissRatio, triangleIndices } from './triangles.ts';

/** Plain data, fit for JSON. User data is in hexadecimal. */
export interface Inspection {
  summary: Summary;
  history?: string;
  options?: string;
  fps: number;
  metresPerUnit?: number;
  directX: boolean;
  fixedPoint: boolean;
  userData?: string;
  animationBytes: number;
  clips: ClipInspection[];
  nodes: NodeInspection[];
  meshes: MeshInspection[];
  materials: MaterialInspection[];
  textures: string[];
  readers: ReaderVerdict[];
}

export type ClipInspection = PodClip & { frames: number };

export interface NodeInspection {
  name: string;
  kind: 'mesh' | 'light' | 'camera' | 'bone' | 'other';
  parent: number;
  /** Of its mesh, light or camera, or -1. */
  index: number;
  material: number;
  animated: TrackName[];
  userData?: string;
}

export interface MeshInspection {
  /** That of the first node to draw it: POD meshes have no names. */
  name: string;
  instances: number;
  vertices: number;
  triangles: number;
  strips: number;
  interleaved: boolean;
  /** 0 when unindexed. */
  indexBits: number;
  /** The number of bones in each batch. */
  batches: number[];
  /** Vertices transformed for each triangle, with a 16-entry FIFO cache. */
  cacheMissRatio: number;
  bytes: number;
  indexBytes: number;
  adjacencyBytes: number;
  paddingBytes: number;
  attributes: { name: string; type: string; components: number; bytes: number }[];
}

export interface MaterialInspection extends Partial<Record<PbrValue, number>> {
  name: string;
  diffuse: number[];
  opacity: number;
  blended: boolean;
  textures: Partial<Record<MapSlot, string>>;
  effectFile?: string;
  userData?: string;
}

export function inspectPod(bytes: Uint8Array, name?: string): Inspection {
  return inspectModel(readPod(bytes, name), bytes.length);
}

export function inspectModel(model: PodModel, byteCount: number): Inspection {
  const users = model.meshes.map((): PodNode[] => []);
  for (const node of model.nodes.slice(0, model.meshNodeCount)) users[node.index].push(node);
  const tracks = model.nodes.flatMap((node) =>
    TRACK_NAMES.flatMap((name) => (node[name]?.animated ? [node[name]] : [])),
  );
  return {
    summary: summarise(model, byteCount),
    history: model.history,
    options: model.options,
    fps: model.fps,
    metresPerUnit: model.metresPerUnit,
    directX: isDirectX(model),
    fixedPoint: model.fixedPoint,
    userData: hex(model.userData),
    animationBytes: tracks.reduce((sum, track) => sum + track.keys.byteLength + (track.offsets?.byteLength ?? 0), 0),
    clips: (model.clips ?? []).map((clip) => ({ ...clip, frames: clipLength(clip) })),
    nodes: inspectNodes(model),
    meshes: model.meshes.map((mesh, i) => inspectMesh(mesh, users[i][0]?.name ?? `mesh ${i}`, users[i].length)),
    materials: model.materials.map((material) => inspectMaterial(material, model.textures)),
    textures: model.textures,
    readers: readerVerdicts(model),
  };
}

function hex(bytes: Uint8Array | undefined): string | undefined {
  return bytes && Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function inspectNodes({ nodes, meshes, meshNodeCount, lights, cameras }: PodModel): NodeInspection[] {
  const bones = new Set(meshes.flatMap((mesh) => mesh.batches.flatMap((batch) => batch.bones)));
  const kindOf = (i: number): NodeInspection['kind'] => {
    if (i < meshNodeCount) return 'mesh';
    if (i < meshNodeCount + lights.length) return 'light';
    if (i < meshNodeCount + lights.length + cameras.length) return 'camera';
    return bones.has(i) ? 'bone' : 'other';
  };
  return nodes.map((node, i) => ({
    name: node.name,
    kind: kindOf(i),
    parent: node.parent,
    index: node.index,
    material: node.material,
    animated: TRACK_NAMES.filter((name) => node[name]?.animated),
    userData: hex(node.userData),
  }));
}

function inspectMesh(mesh: PodMesh, name: string, instances: number): MeshInspection {
  const attributes = attributesOf(mesh).map(({ name, data }) => ({
    name,
    type: DATA_TYPES[data.type].name,
    components: componentCount(data),
    bytes: DATA_TYPES[data.type].bytes * data.count * mesh.vertexCount,
  }));
  const attributeBytes = attributes.reduce((sum, attribute) => sum + attribute.bytes, 0);
  const vertexBytes = mesh.interleaved?.length ?? attributeBytes;
  const indexBytes = mesh.indices?.bytes.length ?? 0;
  const adjacencyBytes = mesh.adjacency?.bytes.length ?? 0;
  return {
    name,
    instances,
    vertices: mesh.vertexCount,
    triangles: mesh.triangleCount,
    strips: mesh.stripLengths.length,
    interleaved: mesh.interleaved !== undefined,
    indexBits: mesh.indices ? DATA_TYPES[mesh.indices.type].bytes * 8 : 0,
    batches: mesh.batches.map((batch) => batch.bones.length),
    cacheMissRatio: cacheMissRatio(triangleIndices(mesh), mesh.vertexCount),
    bytes: vertexBytes + indexBytes + adjacencyBytes,
    indexBytes,
    adjacencyBytes,
    paddingBytes: vertexBytes - attributeBytes,
    attributes,
  };
}

function inspectMaterial(material: PodMaterial, textureNames: string[]): MaterialInspection {
  const { name, diffuse, opacity, metallicity, roughness, ior, emission, effectFile } = material;
  const filled = MAP_SLOTS.filter((slot) => (material.textures[slot] ?? -1) >= 0);
  const textures = Object.fromEntries(filled.map((slot) => [slot, textureNames[material.textures[slot] ?? -1]]));
  const blended = (material.blending.flags & 1) === 1;
  return {
    name,
    diffuse,
    opacity,
    blended,
    metallicity,
    roughness,
    ior,
    emission,
    textures,
    effectFile,
    userData: hex(material.userData),
  };
}
