import type { MapSlot } from '../scene/material.ts';
import type { PbrValue, TrackName, VertexAttribute } from './model.ts';

export const FORMAT_VERSION = 'AB.POD.2.0';
export const END_MARK = 0x80000000;
export const FIXED_ONE = 65536;

export const FileBlock = { version: 1000, scene: 1001, options: 1002, history: 1003 } as const;

export const SceneBlock = {
  background: 2000,
  ambient: 2001,
  cameraCount: 2002,
  lightCount: 2003,
  meshCount: 2004,
  nodeCount: 2005,
  meshNodeCount: 2006,
  textureCount: 2007,
  materialCount: 2008,
  frameCount: 2009,
  camera: 2010,
  light: 2011,
  mesh: 2012,
  node: 2013,
  texture: 2014,
  material: 2015,
  flags: 2016,
  fps: 2017,
  userData: 2018,
  units: 2019,
  /** Ours: the table of clips, as JSON. Every known reader steps over it. */
  clips: 2900,
} as const;

export const MaterialBlock = {
  name: 3000,
  opacity: 3002,
  ambient: 3003,
  diffuse: 3004,
  specular: 3005,
  shininess: 3006,
  effectFile: 3007,
  effectName: 3008,
  firstBlendFunction: 3018,
  blendColour: 3024,
  blendFactor: 3025,
  flags: 3026,
  userData: 3027,
} as const;

/** Floats even in a fixed-point file: no reader knows both. */
export const PBR_BLOCKS: Record<PbrValue, number> = { metallicity: 3028, roughness: 3029, ior: 3030, emission: 3036 };

export const TEXTURE_BLOCKS: Record<MapSlot, number> = {
  diffuse: 3001,
  ambient: 3009,
  specularColour: 3010,
  specularLevel: 3011,
  bump: 3012,
  emissive: 3013,
  glossiness: 3014,
  opacity: 3015,
  reflection: 3016,
  refraction: 3017,
  metallicity: 3040,
  roughness: 3041,
};

/** One, zero and add: what readers assume when the blocks are absent. */
export const OPAQUE_BLEND_FUNCTIONS = [1, 1, 0, 0, 0x8006, 0x8006];

export const TextureBlock = { name: 4000 } as const;

export const NodeBlock = {
  index: 5000,
  name: 5001,
  material: 5002,
  parent: 5003,
  flags: 5012,
  userData: 5017,
} as const;

export const TRACK_BLOCKS: Record<TrackName, { keys: number; offsets: number; flag: number; obsolete: number }> = {
  position: { keys: 5007, offsets: 5013, flag: 1, obsolete: 5004 },
  rotation: { keys: 5008, offsets: 5014, flag: 2, obsolete: 5005 },
  scale: { keys: 5009, offsets: 5015, flag: 4, obsolete: 5006 },
  matrix: { keys: 5011, offsets: 5016, flag: 8, obsolete: 5010 },
};

export const MeshBlock = {
  vertexCount: 6000,
  triangleCount: 6001,
  uvSetCount: 6002,
  indices: 6003,
  stripLengths: 6004,
  stripCount: 6005,
  uvSet: 6010,
  interleaved: 6014,
  batchBones: 6015,
  batchBoneCounts: 6016,
  batchOffsets: 6017,
  paletteSize: 6018,
  batchCount: 6019,
  unpackMatrix: 6020,
  type: 6021,
  adjacency: 6022,
} as const;

export const ATTRIBUTE_BLOCKS: Record<VertexAttribute, number> = {
  position: 6006,
  normal: 6007,
  tangent: 6008,
  binormal: 6009,
  colour: 6011,
  boneIndex: 6012,
  boneWeight: 6013,
};

export const LightBlock = {
  target: 7000,
  colour: 7001,
  type: 7002,
  firstAttenuation: 7003,
  falloffAngle: 7006,
  falloffExponent: 7007,
} as const;

export const CameraBlock = { target: 8000, fov: 8001, far: 8002, near: 8003, animatedFov: 8004 } as const;

export const DataBlock = { type: 9000, count: 9001, stride: 9002, data: 9003 } as const;
