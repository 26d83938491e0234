import type { PodModel } from '../../pod/model.ts';
import { isDirectX, recordsSwitch } from '../../pod/pose.ts';
import type { Scene } from '../../scene/scene.ts';
import { readMaterial } from './materials.ts';
import { readMesh } from './meshes.ts';
import { readNodes } from './nodes.ts';
import { asUserValue } from './user-data.ts';

const USUAL_FPS = 30;

/** Undoes a conversion. Nodes, meshes and materials keep their indices, and all mesh data is for each vertex. */
export function sceneOfPod(model: PodModel): Scene {
  const fromPod = {
    directX: isDirectX(model),
    flippedV: recordsSwitch(model, 'bFlipTextureV'),
    invertedTransparency: recordsSwitch(model, 'bInvertTransparency'),
    tangents: model.meshes.some((mesh) => mesh.tangent || mesh.binormal),
  };
  const names = new Map(model.nodes.slice(0, model.meshNodeCount).map(({ index, name }) => [index, name]));
  const meshes = model.meshes.map((mesh, index) => readMesh(mesh, names.get(index) ?? `mesh${index}`, fromPod));
  const clips = model.clips?.filter(({ suffix }) => suffix === undefined);
  const { metresPerUnit = 1, fps } = model;
  return {
    source: 'POD',
    upAxis: 'y',
    metresPerUnit: metresPerUnit > 0 && Number.isFinite(metresPerUnit) ? metresPerUnit : 1,
    frameCount: Math.max(1, model.frameCount),
    fps: fps > 0 ? fps : USUAL_FPS,
    clips: clips?.length ? clips : undefined,
    background: model.background,
    ambient: model.ambient,
    nodes: readNodes(
      model,
      meshes.map(({ bones }) => bones),
    ),
    meshes: meshes.map(({ mesh }) => mesh),
    materials: model.materials.map((material) => readMaterial(material, model.textures)),
    userData: asUserValue(model.userData),
    fromPod,
  };
}
