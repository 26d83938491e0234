import { cure } from '../../report/parts.ts';
import { TEXTURE_SLOTS } from '../../scene/scene.ts';
import { PodLightType, type PodMaterial, type PodModel } from '../model.ts';
import { meshNodesOf, type Trap, wasExportedWith } from './trap.ts';

const SDK_IMAGE = /\.(pvr|ktx|dds|ddx|tga|bmp)$/i;
const BAD_INDEX = 'make its examples read outside the list of materials';
const NO_MATERIAL = { legacy: BAD_INDEX, sdk17: BAD_INDEX, webgl: BAD_INDEX, newest: BAD_INDEX };
const AS_VERTICAL = 'are taken as vertical by its examples';
/** `eEngine` as the embedded options spell it. */
const FOR_COCOS3D = 'eEngine=5';

const materialsWhere =
  (test: (material: PodMaterial) => boolean) =>
  (model: PodModel): string[] =>
    model.materials.filter(test).map((material) => material.name);

function bareMeshes(model: PodModel, materialsWereOff: boolean): string[] {
  if (wasExportedWith(model, 'bExportMaterials=0') !== materialsWereOff) return [];
  return meshNodesOf(model).flatMap((node) => (model.materials[node.material] ? [] : [node.name]));
}

/** cocos3d makes sense of a colour map, with or without a normal map. It multiplies by any other. */
function hasExtraLayers({ textures }: PodMaterial): boolean {
  return TEXTURE_SLOTS.some(
    (slot) => textures[slot] >= 0 && slot !== 'diffuse' && (slot !== 'bump' || textures.diffuse < 0),
  );
}

function normalMapsWithoutTangents(model: PodModel): string[] {
  return meshNodesOf(model)
    .filter(({ material, index }) => model.materials[material]?.textures.bump >= 0 && !model.meshes[index].tangent)
    .map((node) => node.name);
}

/** Nothing in a POD says which way an angle is measured, but our own options do. */
function hasUsualAngles(model: PodModel): boolean {
  const isOurs = model.history?.startsWith('geopod') === true;
  return isOurs && !wasExportedWith(model, FOR_COCOS3D) && !wasExportedWith(model, 'bLikeOriginal=1');
}

function camerasWhere(model: PodModel, test: (index: number) => boolean): string[] {
  const first = model.meshNodeCount + model.lights.length;
  return model.cameras.flatMap((_, index) => (test(index) ? [model.nodes[first + index]?.name ?? ''] : []));
}

function spotLights({ lights, nodes, meshNodeCount }: PodModel): string[] {
  return lights.flatMap(({ type }, index) =>
    type === PodLightType.spot ? [nodes[meshNodeCount + index]?.name ?? ''] : [],
  );
}

export const LOOK_TRAPS: Trap[] = [
  {
    feature: 'Meshes with no material',
    find: (model) => bareMeshes(model, false),
    effects: NO_MATERIAL,
    dependsOnGame: true,
  },
  {
    feature: 'Meshes with no material',
    find: (model) => bareMeshes(model, true),
    effects: NO_MATERIAL,
    cure: cure('use bExportMaterials=1'),
    dependsOnGame: true,
  },
  {
    feature: 'Textures other than pvr, ktx, dds, tga and bmp',
    find: (model) => model.textures.filter((name) => !SDK_IMAGE.test(name)),
    effects: { sdk17: 'cannot be loaded', newest: 'cannot be loaded' },
    cure: `${cure('use sTextureExtension=pvr')}, and convert them`,
  },
  {
    feature: 'Materials with more than a colour map and its normal map',
    find: materialsWhere(hasExtraLayers),
    effects: { cocos3d: 'are drawn with each map as one more layer of colour' },
  },
  {
    feature: 'Materials that are black under a texture',
    find: materialsWhere(({ textures, diffuse }) => textures.diffuse >= 0 && diffuse.every((part) => part === 0)),
    effects: { cocos3d: 'are drawn black' },
    cure: 'use a white diffuse colour',
  },
  {
    feature: 'Normal maps on meshes with no tangents',
    find: normalMapsWithoutTangents,
    effects: { cocos3d: 'are taken as object-space maps' },
    cure: `for a tangent-space one, unwrap the mesh and ${cure('use bTangentSpace=1')}`,
    dependsOnGame: true,
  },
  {
    feature: 'Animated fields of view',
    find: (model) => camerasWhere(model, (index) => model.cameras[index].animatedFov !== undefined),
    effects: { newest: 'are written out of bounds', cocos3d: 'are ignored' },
    cure: 'use a camera that does not zoom',
  },
  {
    feature: 'Vertical fields of view',
    find: (model) => camerasWhere(model, () => hasUsualAngles(model)),
    effects: { cocos3d: 'are taken as horizontal, which magnifies the picture' },
    dependsOnGame: true,
  },
  {
    feature: 'Horizontal fields of view',
    find: (model) => camerasWhere(model, () => wasExportedWith(model, FOR_COCOS3D)),
    effects: { legacy: AS_VERTICAL, sdk17: AS_VERTICAL, webgl: AS_VERTICAL, newest: AS_VERTICAL },
    dependsOnGame: true,
  },
  {
    feature: 'The full angles of spot lights',
    find: (model) => hasUsualAngles(model) && spotLights(model),
    effects: { cocos3d: 'are taken as half angles, which doubles the cone' },
    dependsOnGame: true,
  },
];
