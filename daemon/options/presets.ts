import { DEFAULT_OPTIONS } from './defaults.ts';
import type { Options } from './options.ts';
import { parseOptionValues } from './text/parse-options.ts';

export interface Preset {
  name: string;
  description: string;
  /** What differs from the defaults, by readable names. */
  changes: Record<string, string | number | boolean>;
}

const FOR_ANY_ENGINE = { 'skin-at-root': true, 'skin-keeps-name': true, colours: true, 'colour-type': 'ubyteN' };
/** The SDK's framework reads neither PNG nor JPEG. */
const FOR_THE_FRAMEWORK = { ...FOR_ANY_ENGINE, uv1: true, 'texture-extension': 'pvr' };
const FOR_OPENGL_ES_2 = { ...FOR_ANY_ENGINE, 'split-meshes': true };

export const PRESETS: readonly Preset[] = [
  { name: 'default', description: "The original's usual settings, with skin on", changes: {} },
  {
    name: 'compatible',
    description: 'Draws in every known engine: floats, 16-bit indices, one UV set, no matrices',
    changes: { engine: 'all', 'matrix-on-shear': false, 'skin-at-root': true, 'split-meshes': true, pbr: true },
  },
  {
    name: 'sdk',
    description: 'The newest PowerVR SDK: PBR materials, one draw call for a skin, and .pvr textures',
    changes: { engine: 'sdk', ...FOR_THE_FRAMEWORK, pbr: true, 'bone-batching': false, 'bone-index-type': 'ushort' },
  },
  {
    name: 'sdk17',
    description: 'PowerVR SDK 17.1: .pvr textures, and its own form of .cpp',
    changes: { engine: 'sdk17', ...FOR_THE_FRAMEWORK, 'split-meshes': true },
  },
  {
    name: 'sdk3',
    description: 'PowerVR SDK 3.x, and games built on its CPVRTModelPOD',
    changes: { engine: 'sdk3', ...FOR_OPENGL_ES_2, uv1: true },
  },
  {
    name: 'webgl',
    description: 'PowerVR WebGL SDK: 16-bit indices, one UV set, no matrices, and rotations that can rest',
    changes: { engine: 'webgl', ...FOR_OPENGL_ES_2, 'matrix-on-shear': false },
  },
  {
    name: 'cocos3d',
    description: 'cocos3d: 12 bones a batch, tangents, no matrices, and its own camera and spot angles',
    changes: {
      engine: 'cocos3d',
      ...FOR_OPENGL_ES_2,
      'matrix-on-shear': false,
      'bone-limit': 12,
      'tangent-space': true,
      binormals: false,
      pbr: true,
    },
  },
  {
    name: 'gles2',
    description: 'OpenGL ES 2: a palette that fits its 128 uniform vectors, and byte colours',
    changes: { 'bone-limit': 16, colours: true, 'colour-type': 'ubyteN', uv1: true },
  },
  {
    name: 'gles3-vulkan',
    description: 'OpenGL ES 3 and Vulkan: one draw call for a skin, and MikkTSpace tangents',
    changes: {
      'bone-batching': false,
      'bone-index-type': 'ushort',
      'skin-at-root': true,
      'skin-keeps-name': true,
      colours: true,
      'colour-type': 'ubyteN',
      uv1: true,
      'tangent-space': true,
      mikktspace: true,
      'tangent-handedness': true,
      binormals: false,
    },
  },
  {
    name: 'smallest',
    description: 'The fewest bytes: 8- and 16-bit vertices, indexed animation. Loads in PowerVR SDK 3.x and 17.1 only',
    changes: {
      'position-type': 'ushort',
      'unpack-matrix': true,
      'normal-type': 'byteN',
      'uv0-type': 'half',
      'bone-weight-type': 'ubyteN',
      'bone-limit': 64,
      'index-animation': true,
      'custom-optimisation': true,
      align: false,
    },
  },
];

export function presetOptions(preset: Preset): Options {
  return { ...DEFAULT_OPTIONS, ...parseOptionValues(preset.changes) };
}
