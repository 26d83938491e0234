import type { Material as GltfMaterial, Texture, TextureInfo } from '@gltf-transform/core';
import type { EmissiveStrength, IOR, PBRSpecularGlossiness, Specular, Transform } from '@gltf-transform/extensions';
import { scaled } from '../../maths/vector.ts';
import type { MapSlot } from '../../scene/material.ts';
import type { Material, Rgb, Scene } from '../../scene/scene.ts';
import { EmbeddedFiles } from '../common/input/embedded-files.ts';
import { dataOfUri, decodeUri } from '../common/input/side-files.ts';
import { addTexture, type TextureUse, uvTransform } from '../common/materials/texture-uses.ts';
import type { GltfFile } from './open-document.ts';

type GltfMap = [slot: MapSlot, texture: Texture | null | undefined, info: TextureInfo | null | undefined];

const REPEAT = 10497;

export function readMaterials(file: GltfFile): Pick<Scene, 'materials' | 'embeddedFiles'> {
  const root = file.document.getRoot();
  const embedded = new EmbeddedFiles();
  const imageIndices = new WeakMap(root.listTextures().map((texture, index) => [texture, index]));
  const paths = new WeakMap<Texture, string | undefined>();
  const pathOf = (texture: Texture): string | undefined => {
    if (!paths.has(texture)) paths.set(texture, imagePath(file, imageIndices.get(texture) ?? 0, embedded));
    return paths.get(texture);
  };
  const withVertexAlpha = new Set(
    root
      .listMeshes()
      .flatMap((mesh) => mesh.listPrimitives())
      .filter((primitive) => primitive.getAttribute('COLOR_0')?.getElementSize() === 4)
      .map((primitive) => primitive.getMaterial()),
  );
  const materials = root.listMaterials().map((source, index) => {
    const material: Material = { name: source.getName() || `material${index}`, ...valuesOf(source), textures: {} };
    for (const [slot, texture, info] of mapsOf(source)) {
      if (texture && info) addTexture(material, slot, { path: pathOf(texture), ...placementOf(info) });
    }
    const mode = source.getAlphaMode();
    const { textures = {} } = material;
    if (mode === 'OPAQUE' || !(textures.diffuse || withVertexAlpha.has(source))) return material;
    material.alpha = mode === 'MASK' ? 'cutout' : 'blend';
    // The hosts and the other formats name an image here when its alpha is used.
    addTexture(material, 'opacity', { path: textures.diffuse, ...material.placements?.diffuse });
    return material;
  });
  return { materials, embeddedFiles: embedded.list() };
}

/** glTF's V points down, so its transform is put between two flips of V. */
function placementOf(info: TextureInfo): TextureUse {
  const moved = info.getExtension<Transform>('KHR_texture_transform');
  const set = moved?.getTexCoord() ?? info.getTexCoord();
  const [scale, [u, v], angle] = [moved?.getScale() ?? [1, 1], moved?.getOffset() ?? [0, 0], moved?.getRotation() ?? 0];
  const offset = [u + Math.sin(angle) * scale[1], 1 - v - Math.cos(angle) * scale[1]];
  return {
    uvSet: set > 0 ? `TEXCOORD_${set}` : undefined,
    transform: uvTransform(scale, offset, angle),
    losses: info.getWrapS() === REPEAT && info.getWrapT() === REPEAT ? [] : [{ kind: 'wrap' }],
  };
}

function glossinessOf(material: GltfMaterial): PBRSpecularGlossiness | null {
  return material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
}

function valuesOf(material: GltfMaterial): Omit<Material, 'name'> {
  const glossy = glossinessOf(material);
  const [red, green, blue, alpha] = glossy?.getDiffuseFactor() ?? material.getBaseColorFactor();
  const strength = material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength();
  // Under a mask, what is not cut out is opaque.
  const masked = alpha < material.getAlphaCutoff() ? 0 : undefined;
  return {
    diffuse: [red, green, blue],
    specular: glossy?.getSpecularFactor() as Rgb | undefined,
    emissive: scaled(material.getEmissiveFactor(), strength ?? 1),
    linear: true,
    opacity: { OPAQUE: undefined, MASK: masked, BLEND: alpha }[material.getAlphaMode()],
    doubleSided: material.getDoubleSided() || undefined,
    roughness: glossy ? 1 - glossy.getGlossinessFactor() : material.getRoughnessFactor(),
    metallicity: glossy ? undefined : material.getMetallicFactor(),
    ior: material.getExtension<IOR>('KHR_materials_ior')?.getIOR(),
    packedMaps: material.getMetallicRoughnessTexture() ? true : undefined,
  };
}

function mapsOf(material: GltfMaterial): GltfMap[] {
  const glossy = glossinessOf(material);
  const specular = material.getExtension<Specular>('KHR_materials_specular');
  return [
    ['diffuse', glossy?.getDiffuseTexture(), glossy?.getDiffuseTextureInfo()],
    ['diffuse', material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    ['metallicity', material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ['roughness', material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ['bump', material.getNormalTexture(), material.getNormalTextureInfo()],
    ['emissive', material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
    ['ambient', material.getOcclusionTexture(), material.getOcclusionTextureInfo()],
    ['specularColour', glossy?.getSpecularGlossinessTexture(), glossy?.getSpecularGlossinessTextureInfo()],
    ['specularColour', specular?.getSpecularColorTexture(), specular?.getSpecularColorTextureInfo()],
    ['specularLevel', specular?.getSpecularTexture(), specular?.getSpecularTextureInfo()],
  ];
}

function imagePath({ json, views }: GltfFile, index: number, embedded: EmbeddedFiles): string | undefined {
  const { uri, bufferView, name = '' } = json.images?.[index] ?? {};
  const bytes = bufferView === undefined ? dataOfUri(uri ?? '') : views[bufferView];
  if (bytes) return embedded.add(name, bytes);
  return uri ? decodeUri(uri) : undefined;
}
