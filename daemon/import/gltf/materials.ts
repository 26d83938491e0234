import type { GLTF } from '@gltf-transform/core';
import { scaled } from '../../maths/vector.ts';
import type { MapSlot } from '../../scene/material.ts';
import type { Material, Rgb, Scene } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { EmbeddedFiles } from '../common/input/embedded-files.ts';
import { dataOfUri, decodeUri } from '../common/input/side-files.ts';
import { addTexture, type TextureUse, uvTransform } from '../common/materials/texture-uses.ts';
import { badGltf } from './container.ts';
import { extensionOf } from './extensions.ts';
import type { GltfFile } from './open-file.ts';

const REPEAT = 10497;
const UNSEEN_STRENGTH = 0.01;
/** Each gives a texture another image, and the first that it has counts. */
const IMAGE_EXTENSIONS = ['KHR_texture_basisu', 'EXT_texture_webp', 'EXT_texture_avif'] as const;

export function readMaterials(file: GltfFile): Pick<Scene, 'materials' | 'embeddedFiles'> {
  const { json } = file;
  const embedded = new EmbeddedFiles();
  const paths = new Map<GLTF.IImage, string | undefined>();
  const withVertexAlpha = materialsWithVertexAlpha(file);
  const materials = (json.materials ?? []).map((source, index) => {
    const material: Material = { name: source.name || `material${index}`, ...valuesOf(source, json), textures: {} };
    for (const [slot, info] of mapsOf(source, json)) {
      if (!info) continue;
      const { image, repeats } = textureOf(info, index, file);
      if (!image) continue;
      const path = remember(paths, image, () => imagePath(image, file, embedded));
      addTexture(material, slot, { path, ...placementOf(info, json), losses: lossesOf(info, repeats) });
    }
    const mode = source.alphaMode ?? 'OPAQUE';
    const { textures = {} } = material;
    if (mode === 'OPAQUE' || !(textures.diffuse || withVertexAlpha.has(index))) return material;
    material.alpha = mode === 'MASK' ? 'cutout' : 'blend';
    // The hosts and the other formats name an image here when its alpha is used.
    addTexture(material, 'opacity', { path: textures.diffuse, ...material.placements?.diffuse });
    return material;
  });
  return { materials, embeddedFiles: embedded.list() };
}

function materialsWithVertexAlpha({ json, accessors }: GltfFile): Set<number | undefined> {
  const found = new Set<number | undefined>();
  for (const { primitives = [] } of json.meshes ?? []) {
    for (const { attributes, material } of primitives) {
      if (attributes?.COLOR_0 !== undefined && accessors[attributes.COLOR_0].size === 4) found.add(material);
    }
  }
  return found;
}

function textureOf(info: GLTF.ITextureInfo, material: number, { json, context }: GltfFile) {
  const texture = Number.isInteger(info.index) && json.textures?.[info.index];
  if (!texture) throw badGltf(context, `materials[${material}] uses a texture that does not exist.`);
  const sampler = texture.sampler === undefined ? {} : json.samplers?.[texture.sampler];
  if (!sampler) throw badGltf(context, `textures[${info.index}] uses a sampler that does not exist.`);
  const { source = -1 } = IMAGE_EXTENSIONS.map((name) => extensionOf(json, texture, name)).find(Boolean) ?? texture;
  const { wrapS = REPEAT, wrapT = REPEAT } = sampler;
  return { image: json.images?.[source], repeats: wrapS === REPEAT && wrapT === REPEAT };
}

/** A normal map calls its strength `scale`, and an occlusion map `strength`. */
function lossesOf(info: GLTF.IMaterialNormalTextureInfo & GLTF.IMaterialOcclusionTextureInfo, repeats: boolean) {
  const losses: TextureUse['losses'] = repeats ? [] : [{ kind: 'wrap' }];
  const strength = Number(info.scale ?? info.strength ?? 1);
  if (Math.abs(strength - 1) > UNSEEN_STRENGTH)
    losses.push({ kind: 'altered', detail: `a strength of ${Number(strength.toPrecision(3))}` });
  return losses;
}

/** glTF's V points down, so its transform is put between two flips of V. */
function placementOf(info: GLTF.ITextureInfo, json: GLTF.IGLTF): TextureUse {
  const moved = extensionOf(json, info, 'KHR_texture_transform') ?? {};
  const set = moved.texCoord ?? info.texCoord ?? 0;
  const { scale = [1, 1], offset: [u, v] = [0, 0], rotation: angle = 0 } = moved;
  const offset = [u + Math.sin(angle) * scale[1], 1 - v - Math.cos(angle) * scale[1]];
  return { uvSet: set > 0 ? `TEXCOORD_${set}` : undefined, transform: uvTransform(scale, offset, angle) };
}

function valuesOf(material: GLTF.IMaterial, json: GLTF.IGLTF): Omit<Material, 'name'> {
  const { pbrMetallicRoughness: metal = {}, alphaMode = 'OPAQUE', alphaCutoff = 0.5 } = material;
  const glossy = extensionOf(json, material, 'KHR_materials_pbrSpecularGlossiness');
  const refraction = extensionOf(json, material, 'KHR_materials_ior');
  const strength = extensionOf(json, material, 'KHR_materials_emissive_strength')?.emissiveStrength;
  const [red, green, blue, alpha] = (glossy ? glossy.diffuseFactor : metal.baseColorFactor) ?? [1, 1, 1, 1];
  // Under a mask, what is not cut out is opaque.
  const masked = alpha < alphaCutoff ? 0 : undefined;
  return {
    diffuse: [red, green, blue],
    specular: glossy && (glossy.specularFactor ?? [1, 1, 1]),
    emissive: scaled((material.emissiveFactor as Rgb | undefined) ?? [0, 0, 0], strength ?? 1),
    linear: true,
    opacity: alphaMode === 'BLEND' ? alpha : alphaMode === 'MASK' ? masked : undefined,
    doubleSided: material.doubleSided || undefined,
    roughness: glossy ? 1 - (glossy.glossinessFactor ?? 1) : (metal.roughnessFactor ?? 1),
    metallicity: glossy ? undefined : (metal.metallicFactor ?? 1),
    ior: refraction && (refraction.ior ?? 1.5),
    packedMaps: metal.metallicRoughnessTexture ? true : undefined,
  };
}

function mapsOf(material: GLTF.IMaterial, json: GLTF.IGLTF): [MapSlot, GLTF.ITextureInfo | undefined][] {
  const metal = material.pbrMetallicRoughness;
  const glossy = extensionOf(json, material, 'KHR_materials_pbrSpecularGlossiness');
  const specular = extensionOf(json, material, 'KHR_materials_specular');
  return [
    ['diffuse', glossy?.diffuseTexture],
    ['diffuse', metal?.baseColorTexture],
    ['metallicity', metal?.metallicRoughnessTexture],
    ['roughness', metal?.metallicRoughnessTexture],
    ['bump', material.normalTexture],
    ['emissive', material.emissiveTexture],
    ['ambient', material.occlusionTexture],
    ['specularColour', glossy?.specularGlossinessTexture],
    ['specularColour', specular?.specularColorTexture],
    ['specularLevel', specular?.specularTexture],
  ];
}

function imagePath(image: GLTF.IImage, { views }: GltfFile, embedded: EmbeddedFiles): string | undefined {
  const { uri, bufferView, name = '' } = image;
  const bytes = bufferView === undefined ? dataOfUri(uri ?? '') : views[bufferView];
  if (bytes) return embedded.add(name, bytes);
  return uri ? decodeUri(uri) : undefined;
}
