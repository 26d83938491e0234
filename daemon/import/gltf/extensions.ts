import type { GLTF } from '@gltf-transform/core';
import type { Light, Rgb } from '../../scene/scene.ts';
import type { ImportContext } from '../importer.ts';
import { badGltf } from './container.ts';

export interface GltfLight {
  type: Light['type'];
  color?: Rgb;
  spot?: { outerConeAngle?: number };
}

/** What is read of each extension. */
interface Extensions {
  EXT_mesh_gpu_instancing: { attributes: Record<string, number> };
  EXT_texture_avif: { source: number };
  EXT_texture_webp: { source: number };
  KHR_lights_punctual: { light?: number; lights?: GltfLight[] };
  KHR_materials_emissive_strength: { emissiveStrength?: number };
  KHR_materials_ior: { ior?: number };
  KHR_materials_pbrSpecularGlossiness: {
    diffuseFactor?: number[];
    specularFactor?: Rgb;
    glossinessFactor?: number;
    diffuseTexture?: GLTF.ITextureInfo;
    specularGlossinessTexture?: GLTF.ITextureInfo;
  };
  KHR_materials_specular: { specularTexture?: GLTF.ITextureInfo; specularColorTexture?: GLTF.ITextureInfo };
  KHR_node_visibility: { visible?: boolean };
  KHR_texture_basisu: { source: number };
  KHR_texture_transform: { offset?: number[]; scale?: number[]; rotation?: number; texCoord?: number };
}

const READ: (keyof Extensions)[] = [
  'EXT_mesh_gpu_instancing',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_ior',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_specular',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
];
/** Undone as the buffers are read, or of no consequence. */
const OTHERS_UNDERSTOOD =
  /^(KHR_mesh_quantization|(EXT|KHR)_meshopt_compression|KHR_xmp\w*|KHR_draco_mesh_compression)$/;
/** Even when a file requires one of these, its shapes are right without it. */
const APPEARANCE_ONLY = /_(materials?|textures?|techniques?|lights)_|KHR_animation_pointer/;

/** An extension counts only in a file that declares it. */
export function extensionOf<Name extends keyof Extensions>(
  json: GLTF.IGLTF,
  owner: GLTF.IProperty,
  name: Name,
): Extensions[Name] | undefined {
  const found = owner.extensions?.[name];
  return found && json.extensionsUsed?.includes(name) ? (found as Extensions[Name]) : undefined;
}

export function checkExtensions(json: GLTF.IGLTF, context: ImportContext): void {
  const { extensionsUsed = [], extensionsRequired = [] } = json;
  const isKnown = (name: string) => OTHERS_UNDERSTOOD.test(name) || READ.some((read) => read === name);
  const needed = extensionsRequired.find((name) => !isKnown(name) && !APPEARANCE_ONLY.test(name));
  if (needed) {
    throw badGltf(context, `it requires the extension ${needed}, which geopod does not read. Export it without.`);
  }
  const ignored = extensionsUsed.filter((name) => !isKnown(name));
  if (ignored.length === 0) return;
  context.report.warn(
    'unsupported',
    `${context.name}: POD cannot hold what these extensions add: ${ignored.join(', ')}.`,
  );
}
