/** The host-neutral scene that bridges and importers both produce. Right-handed, counter-clockwise front faces. */

import type { Material } from './material.ts';
import type { Rgb, UserValue } from './values.ts';

export { type Material, TEXTURE_SLOTS, type TextureSlot } from './material.ts';
export type { Rgb, UserValue } from './values.ts';

export interface Scene {
  /** Goes into the POD's history, so it holds no path or date: `Blender 3.4.1`, `FBX 7.5`. */
  source: string;
  upAxis: 'y' | 'z';
  metresPerUnit: number;
  /** Length of the timeline or take, at least 1, even when only one frame was sampled. */
  frameCount: number;
  fps: number;
  /** Named ranges of the timeline. Clips that the source plays one by one are sampled end to end. */
  clips?: Clip[];
  /** With no `clips`: the clip that the whole timeline plays. */
  timelineName?: string;
  /** The names of the source's clips that were not sampled. */
  unreadClips?: string[];
  /** A frame outside every clip, with no clip applied. */
  restFrame?: number;
  /** How the source numbers its frames, for messages. Without it, the timeline and each clip count from 0. */
  frameNumbers?: FrameRun[];
  background?: Rgb;
  ambient?: Rgb;
  /** Those two and the colours of lights are linear light, which `bSrgbColours` converts. */
  linearColours?: boolean;
  nodes: SceneNode[];
  meshes: Mesh[];
  materials: Material[];
  userData?: UserValue;
  probes?: Probe[];
  /** What the scene has but was not read, because the options would not write it. */
  leftOut?: SceneFeature[];
  /** Images held inside the input, to write beside the output. Materials name them by `name`. */
  embeddedFiles?: EmbeddedFile[];
  fromPod?: PodOrigin;
}

/** How the POD that a scene was read from was written. The axes and V have been turned back; opacities have not. */
export interface PodOrigin {
  directX: boolean;
  flippedV: boolean;
  invertedTransparency: boolean;
  /** It had tangents or binormals, which a scene does not hold. */
  tangents: boolean;
}

/** Its frames are inclusive. */
export interface Clip {
  name: string;
  first: number;
  last: number;
}

/** The scene's frame `first` is the source's frame `number`. Both count on from there, up to the next run. */
export interface FrameRun {
  first: number;
  number: number;
}

export type SceneFeature = 'animation' | 'skin' | 'colours' | 'uvSets';

/** Holds at most one of `mesh`, `camera` and `light`. A parent may come after its child. */
export interface SceneNode {
  name: string;
  /** Node index, or -1. */
  parent: number;
  /** World matrices, column by column: one, or one for each frame. */
  world: Float64Array;
  /** Mesh index. Instances share one. */
  mesh?: number;
  /** The material index of each slot of the mesh. A missing slot or -1 has none. */
  materials?: number[];
  /** A matrix between the mesh and this node, which children do not inherit. */
  meshOffset?: Float64Array;
  skin?: Skin;
  /**
   * Where the source puts every vertex of `mesh`, with its skin and all other deformers applied, in the mesh's own space:
   * one array, or one for each frame. Frames and instances that are alike share theirs. Used by `bBakeDeformers` alone.
   */
  deformed?: Float32Array[];
  camera?: Camera;
  light?: Light;
  hidden?: boolean;
  /** A bone. Its `mesh`, if any, is its display shape, written only with `bExportBoneGeometry`. */
  bone?: boolean;
  userData?: UserValue;
}

/**
 * A weighted vertex lies at Σ weight × world(bone) × inverseBind × position, so each inverse bind includes
 * the mesh's own placement (and `meshOffset`) at bind time. A vertex with no weight follows the mesh's node.
 */
export interface Skin {
  /** Node indices. */
  bones: number[];
  /** One matrix for each bone. */
  inverseBinds: Float64Array;
}

/** A corner is one use of a vertex by a face. */
export interface Mesh {
  name: string;
  /** x, y, z of each vertex; undeformed when skinned. */
  positions: Float32Array;
  /** The vertex of each corner. */
  corners: Uint32Array;
  /** Three corners for each triangle. When absent, corners are taken three at a time. */
  triangles?: Uint32Array;
  /** The material slot of each triangle. When absent, all use slot 0. */
  triangleSlots?: Uint32Array;
  normals?: CornerData;
  /** Used when `normals` is absent: a mask for each triangle, 0 for flat. With neither, the mesh is flat. */
  smoothingGroups?: Uint32Array;
  /** Size 2 or 3, with V pointing up. */
  uvSets: CornerData[];
  /** The names by which materials ask for UV sets. A set may have several. */
  uvNames?: { name: string; set: number }[];
  /** Size 3 or 4, from 0 to 1. */
  colours?: CornerData;
  /** They are linear light, which `bSrgbColours` converts. */
  linearColours?: boolean;
  influences?: Influences;
}

export interface CornerData {
  size: number;
  values: Float32Array;
  /** The value of each corner; pass the mesh's `corners` itself for per-vertex data. When absent, one value a corner. */
  indices?: Uint32Array;
}

/** Any number of weights for each vertex, back to back. They need not be sorted or sum to 1. */
export interface Influences {
  counts: Uint32Array;
  /** Positions in the node's `skin.bones`. */
  bones: Uint32Array;
  weights: Float32Array;
}

/** Looks along its node's -Z, with +Y up. */
export interface Camera {
  /** Full vertical angle in radians: one, or one for each frame. */
  fov: Float64Array;
  /** The picture's width ÷ its height, which gives the horizontal angle. */
  aspect?: number;
  near: number;
  far: number;
  /** Node index. */
  target?: number;
  orthographic?: boolean;
}

export const LIGHT_TYPES = ['point', 'directional', 'spot', 'area', 'ambient'] as const;

/** Shines along its node's -Z. */
export interface Light {
  type: (typeof LIGHT_TYPES)[number];
  /** Includes a plain multiplier, but not a power in physical units. */
  colour: Rgb;
  /** Constant, linear and quadratic. When absent, 1, 0, 0. */
  attenuation?: [number, number, number];
  /** A spot's full angle in radians. */
  coneAngle?: number;
  falloffExponent?: number;
  /** Node index. */
  target?: number;
}

/** Where the host itself puts some vertices of a node's mesh at one frame. */
export interface Probe {
  node: number;
  frame: number;
  vertices: Uint32Array;
  /** World x, y, z of each, in the scene's own axes. */
  positions: Float64Array;
  /** For each of `vertices`, the world normal at one of its corners, or 0, 0, 0 for none. */
  normals?: Float32Array;
  /** For each of `vertices`, U and V of the mesh's first UV set at the same corner. */
  uvs?: Float32Array;
  /** How many triangles the host draws with each material, or with -1 for none. */
  triangleCounts?: { material: number; count: number }[];
  /** What the bridge can see that POD cannot follow, as in `the blend shape "smile"`. Named if a position is off. */
  suspects?: string[];
}

export interface EmbeddedFile {
  name: string;
  bytes: Uint8Array;
}

export function triangleCount(mesh: Mesh): number {
  return (mesh.triangles ?? mesh.corners).length / 3;
}
