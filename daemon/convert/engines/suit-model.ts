import type { PodModel } from '../../pod/model.ts';
import { bonesWithContents } from '../../pod/traps/node-traps.ts';
import { meshNodesOf } from '../../pod/traps/trap.ts';
import type { Conversion } from '../conversion.ts';
import { convertMaterials } from '../materials/convert-materials.ts';
import type { Tracks } from '../motion/make-tracks.ts';
import { isFor, isForAnEngine } from './engine.ts';

/** Enough to keep the dot product of two float32 unit quaternions below 1, and too little to see. */
const JUST_UNDER_ONE = 1 - 2 ** -22;

/** Works around the engine's faults, in place. Nodes and materials are only added, after all others. */
export function suitModel(model: PodModel, identityTracks: Tracks, conversion: Conversion): void {
  const { options } = conversion;
  if (!isForAnEngine(options)) return;
  if (options.bExportMaterials) addDefaultMaterial(model, conversion);
  if (isFor(options, 'cocos3d')) addPlainBones(model, identityTracks);
  if (isFor(options, 'cocos3d') || isFor(options, 'sdk')) holdZooms(model, conversion);
  if (isFor(options, 'webgl')) shortenRotations(model);
}

function addDefaultMaterial(model: PodModel, { options, report }: Conversion): void {
  const bare = meshNodesOf(model).filter((node) => node.material < 0);
  if (bare.length === 0) return;
  // OpenGL's own defaults.
  const { materials } = convertMaterials(
    [{ name: 'default', ambient: [0.2, 0.2, 0.2], diffuse: [0.8, 0.8, 0.8] }],
    options,
    report,
  );
  for (const node of bare) node.material = model.materials.length;
  model.materials.push(materials[0]);
}

/** cocos3d makes bones of plain nodes only, so a child that stands where its parent does takes the part. */
function addPlainBones(model: PodModel, identityTracks: Tracks): void {
  const standIns = new Map<number, number>();
  for (const parent of bonesWithContents(model)) {
    standIns.set(parent, model.nodes.length);
    model.nodes.push({ name: `${model.nodes[parent].name}-bone`, index: -1, material: -1, parent, ...identityTracks });
  }
  for (const batch of model.meshes.flatMap((mesh) => mesh.batches))
    batch.bones = batch.bones.map((bone) => standIns.get(bone) ?? bone);
}

function holdZooms({ cameras, lights, nodes, meshNodeCount }: PodModel, { report }: Conversion): void {
  cameras.forEach((camera, index) => {
    if (!camera.animatedFov) return;
    camera.animatedFov = undefined;
    report.warn(
      'engine',
      "it zooms, which the engine cannot play, so its first frame's field of view was kept. Move the camera instead, or zoom in the game.",
      nodes[meshNodeCount + lights.length + index].name,
    );
  });
}

/** The WebGL SDK adds two keys whose dot product reaches 1. Still keys are included, since a clip's file may repeat them. */
function shortenRotations({ nodes, frameCount }: PodModel): void {
  if (frameCount === 0) return;
  for (const node of nodes) {
    node.rotation &&= { ...node.rotation, keys: node.rotation.keys.map((part) => part * JUST_UNDER_ONE) };
  }
}
