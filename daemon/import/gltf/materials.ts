import type { Material as GltfMaterial, Texture, TextureInfo } from '@gltf-transform/core';
import type { PBRSpecularGlossiness, Specular, Transform } from '@gltf-transform/extensions';
import type { Material, Rgb, Scene, TextureSlot } from '../../scene/scene.ts';
import { EmbeddedFiles } from '../common/input/embedded-files.ts';
import { dataOfUri, decodeUri } from '../common/input/side-files.ts';
import type { GltfFile } from './open-document.ts';

type TextureUse = [slot: TextureSlot, texture: Texture | null | undefined, info: TextureInfo | null | undefined];

export function readMaterials(file: GltfFile): Pick<Scene, 'materials' | 'embeddedFiles'> {
  const root = file.document.getRoot();
  const embedded = new EmbeddedFiles();
  const imageIndices = new WeakMap(root.listTextures().map((texture, index) => [texture, index]));
  const paths = new WeakMap<Texture, string | undefined>();
  const pathOf = (texture: Texture): string | undefined => {
    if (!paths.has(texture)) paths.set(texture, imagePath(file, imageIndices.get(texture) ?? 0, embedded));
    return paths.get(texture);
  };
  const materials = root.listMaterials().map((source, index) => {
    const name = source.getName() || `material${index}`;
    const textures: Material['textures'] = {};
    for (const [slot, texture] of mapsOf(source)) if (texture) textures[slot] ??= pathOf(texture);
    if (source.getMetallicRoughnessTexture()) {
      file.context.report.warn(
        'unsupported',
        'POD has no place for a metallic-roughness texture; it was left out.',
        name,
      );
    }
    return { name, ...coloursOf(source), textures };
  });
  return { materials, embeddedFiles: embedded.list() };
}

/** POD has no texture transforms, so that of the first texture to use a UV set is applied to the set. */
export function transformOfUvSet(material: GltfMaterial | null, set: number): Transform | undefined {
  for (const [, texture, info] of material ? mapsOf(material) : []) {
    const transform = info?.getExtension<Transform>('KHR_texture_transform') ?? undefined;
    if (texture && (transform?.getTexCoord() ?? info?.getTexCoord()) === set) return transform;
  }
  return undefined;
}

function glossinessOf(material: GltfMaterial): PBRSpecularGlossiness | null {
  return material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
}

function coloursOf(material: GltfMaterial): Omit<Material, 'name'> {
  const glossy = glossinessOf(material);
  const [red, green, blue, alpha] = glossy?.getDiffuseFactor() ?? material.getBaseColorFactor();
  return {
    diffuse: [red, green, blue],
    specular: glossy?.getSpecularFactor() as Rgb | undefined,
    opacity: material.getAlphaMode() === 'BLEND' ? alpha : undefined,
    roughness: glossy ? 1 - glossy.getGlossinessFactor() : material.getRoughnessFactor(),
  };
}

function mapsOf(material: GltfMaterial): TextureUse[] {
  const glossy = glossinessOf(material);
  const specular = material.getExtension<Specular>('KHR_materials_specular');
  return [
    ['diffuse', glossy?.getDiffuseTexture(), glossy?.getDiffuseTextureInfo()],
    ['diffuse', material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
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
