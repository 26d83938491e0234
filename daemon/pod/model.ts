import type { PbrSlot, TextureSlot } from '../scene/material.ts';
import type { Rgb } from '../scene/scene.ts';
import type { PodClip } from './clip-table.ts';

/** A POD file's content, as stored. Indices count from 0, and -1 is none. */
export interface PodModel {
  options?: string;
  history?: string;
  metresPerUnit?: number;
  background: Rgb;
  ambient: Rgb;
  /** 0 for a still scene. */
  frameCount: number;
  fps: number;
  clips?: PodClip[];
  /** Scene-level reals are stored as 16.16. They are plain numbers here either way. */
  fixedPoint: boolean;
  userData?: Uint8Array;
  cameras: PodCamera[];
  lights: PodLight[];
  materials: PodMaterial[];
  meshes: PodMesh[];
  /** Mesh nodes, then one for each light, one for each camera, then the rest. */
  nodes: PodNode[];
  meshNodeCount: number;
  textures: string[];
}

/** Looks along its node's -Y. Up is -Z, or +Z in DirectX files. */
export interface PodCamera {
  target: number;
  fov: number;
  far: number;
  near: number;
  animatedFov?: Float32Array;
}

export const PodLightType = { point: 0, directional: 1, spot: 2 } as const;

export interface PodLight {
  target: number;
  colour: Rgb;
  type: number;
  attenuation?: [number, number, number];
  falloff?: { angle: number; exponent: number };
}

export interface PodBlending {
  /** Bit 0 switches blending on. */
  flags: number;
  /** Source RGB and alpha, destination RGB and alpha, then the two operations. */
  functions: number[];
  colour: number[];
  factor: number[];
}

/** The newest SDK's values, each absent when the file has no block for it. The first two multiply their textures. */
export const PBR_VALUES = ['metallicity', 'roughness', 'ior', 'emission'] as const;
export type PbrValue = (typeof PBR_VALUES)[number];

export interface PodMaterial extends Partial<Record<PbrValue, number>> {
  name: string;
  /** A PBR slot is absent when the file has no block for it. */
  textures: Record<TextureSlot, number> & Partial<Record<PbrSlot, number>>;
  opacity: number;
  ambient: Rgb;
  diffuse: Rgb;
  specular: Rgb;
  shininess: number;
  effectFile?: string;
  effectName?: string;
  blending: PodBlending;
  userData?: Uint8Array;
}

/** Element `i` starts at `offset + i × stride` of `bytes`, which the attributes of an interleaved mesh share. */
export interface PodData {
  type: number;
  /** Components as the file counts them: 1 for a packed type. */
  count: number;
  stride: number;
  offset: number;
  bytes: Uint8Array;
}

export interface PodBoneBatch {
  /** Node indices. */
  bones: number[];
  firstTriangle: number;
}

export const VERTEX_ATTRIBUTES = [
  'position',
  'normal',
  'tangent',
  'binormal',
  'colour',
  'boneIndex',
  'boneWeight',
] as const;
export type VertexAttribute = (typeof VERTEX_ATTRIBUTES)[number];

export interface PodMesh extends Partial<Record<VertexAttribute, PodData>> {
  vertexCount: number;
  triangleCount: number;
  /** Triangles in each strip. Empty for a list. */
  stripLengths: Uint32Array;
  interleaved?: Uint8Array;
  /** Absent when the vertices are laid out in drawing order. */
  indices?: PodData;
  adjacency?: PodData;
  /** A set that the file declares but leaves unused is `undefined`. */
  uvSets: (PodData | undefined)[];
  paletteSize: number;
  batches: PodBoneBatch[];
  unpackMatrix: ArrayLike<number>;
}

export const TRACK_WIDTHS = { position: 3, rotation: 4, scale: 7, matrix: 16 } as const;
export type TrackName = keyof typeof TRACK_WIDTHS;
export const TRACK_NAMES = Object.keys(TRACK_WIDTHS) as TrackName[];

export interface PodTrack {
  animated: boolean;
  keys: Float32Array;
  /** For each frame, where its key starts in `keys`. */
  offsets?: Uint32Array;
}

export interface PodNode extends Partial<Record<TrackName, PodTrack>> {
  name: string;
  /** Mesh, light or camera index. */
  index: number;
  material: number;
  parent: number;
  userData?: Uint8Array;
  /** Read from blocks that current readers no longer load. */
  obsoleteBlocks?: boolean;
}

/** The attributes that a mesh has. UV sets are named `uv0` and so on. */
export function attributesOf(mesh: PodMesh): { name: string; data: PodData }[] {
  const named = [
    ...VERTEX_ATTRIBUTES.map((name) => ({ name, data: mesh[name] })),
    ...mesh.uvSets.map((data, set) => ({ name: `uv${set}`, data })),
  ];
  return named.flatMap(({ name, data }) => (data ? [{ name, data }] : []));
}
