import { LIMITS } from '../report/limits.ts';
import { orderParentsFirst } from '../scene/hierarchy.ts';
import { PBR_SLOTS, TEXTURE_SLOTS } from '../scene/material.ts';
import type { Rgb } from '../scene/scene.ts';
import { type Container, openPod } from './block-reader.ts';
import {
  CameraBlock,
  FileBlock,
  LightBlock,
  MaterialBlock,
  NodeBlock,
  OPAQUE_BLEND_FUNCTIONS,
  PBR_BLOCKS,
  SceneBlock,
  TEXTURE_BLOCKS,
  TextureBlock,
  TRACK_BLOCKS,
} from './blocks.ts';
import { decodeClips } from './clip-table.ts';
import {
  PBR_VALUES,
  type PodCamera,
  type PodLight,
  type PodMaterial,
  type PodModel,
  type PodNode,
  type PodTrack,
  TRACK_NAMES,
  TRACK_WIDTHS,
  type TrackName,
} from './model.ts';
import { readMesh } from './read-mesh.ts';

/** The options text embedded in a POD, if it has one. */
export function readPodOptions(bytes: Uint8Array, name: string): string | undefined {
  return openPod(bytes, name).text(FileBlock.options);
}

/** Reads and checks a POD. `name` is for messages. Vertex and index data stay views of `bytes`. */
export function readPod(bytes: Uint8Array, name = 'The input'): PodModel {
  const file = openPod(bytes, name);
  const scene = file.containers(FileBlock.scene)[0] ?? file.fail('it has no scene');
  const fixedPoint = (scene.int(SceneBlock.flags) & 1) === 1;
  if (fixedPoint) file.useFixedPoint();
  const frameCount = scene.count(SceneBlock.frameCount);
  if (frameCount > LIMITS.frames + 1) scene.fail(`it claims ${frameCount} frames`);

  function items<Item>(countId: number, id: number, read: (block: Container) => Item): Item[] {
    const blocks = scene.containers(id);
    if (blocks.length !== scene.int(countId)) scene.fail(`block ${countId} disagrees with the number of blocks ${id}`);
    return blocks.map(read);
  }
  const model: PodModel = {
    options: file.text(FileBlock.options),
    history: file.text(FileBlock.history),
    metresPerUnit: scene.float(SceneBlock.units),
    background: rgb(scene, SceneBlock.background),
    ambient: rgb(scene, SceneBlock.ambient),
    frameCount,
    fps: scene.int(SceneBlock.fps, 30),
    clips: decodeClips(scene.text(SceneBlock.clips), frameCount),
    fixedPoint,
    userData: scene.bytes(SceneBlock.userData),
    cameras: items(SceneBlock.cameraCount, SceneBlock.camera, (block) => readCamera(block, frameCount)),
    lights: items(SceneBlock.lightCount, SceneBlock.light, readLight),
    materials: items(SceneBlock.materialCount, SceneBlock.material, readMaterial),
    meshes: items(SceneBlock.meshCount, SceneBlock.mesh, readMesh),
    nodes: items(SceneBlock.nodeCount, SceneBlock.node, (block) => readNode(block, frameCount)),
    meshNodeCount: scene.count(SceneBlock.meshNodeCount),
    textures: items(SceneBlock.textureCount, SceneBlock.texture, (block) => block.text(TextureBlock.name) ?? ''),
  };
  checkLinks(model, scene);
  return model;
}

function rgb(block: Container, id: number): Rgb {
  return block.tuple(id, 3) as Rgb;
}

function readCamera(block: Container, frameCount: number): PodCamera {
  return {
    target: block.int(CameraBlock.target, -1),
    fov: block.real(CameraBlock.fov),
    far: block.real(CameraBlock.far),
    near: block.real(CameraBlock.near),
    animatedFov: block.has(CameraBlock.animatedFov) ? block.reals(CameraBlock.animatedFov, frameCount) : undefined,
  };
}

function readLight(block: Container): PodLight {
  const { firstAttenuation: first, falloffAngle, falloffExponent } = LightBlock;
  return {
    target: block.int(LightBlock.target, -1),
    colour: rgb(block, LightBlock.colour),
    type: block.int(LightBlock.type),
    attenuation: block.has(first) ? [block.real(first), block.real(first + 1), block.real(first + 2)] : undefined,
    falloff: block.has(falloffAngle)
      ? { angle: block.real(falloffAngle), exponent: block.real(falloffExponent) }
      : undefined,
  };
}

function readMaterial(block: Container): PodMaterial {
  const slots = [...TEXTURE_SLOTS, ...PBR_SLOTS.filter((slot) => block.has(TEXTURE_BLOCKS[slot]))];
  const textures = slots.map((slot) => [slot, block.int(TEXTURE_BLOCKS[slot], -1)]);
  const pbrValues = PBR_VALUES.filter((name) => block.has(PBR_BLOCKS[name]));
  return {
    name: block.text(MaterialBlock.name) ?? '',
    textures: Object.fromEntries(textures),
    opacity: block.real(MaterialBlock.opacity),
    ambient: rgb(block, MaterialBlock.ambient),
    diffuse: rgb(block, MaterialBlock.diffuse),
    specular: rgb(block, MaterialBlock.specular),
    shininess: block.real(MaterialBlock.shininess),
    ...Object.fromEntries(pbrValues.map((name) => [name, block.float(PBR_BLOCKS[name])])),
    effectFile: block.text(MaterialBlock.effectFile),
    effectName: block.text(MaterialBlock.effectName),
    blending: {
      flags: block.int(MaterialBlock.flags),
      functions: OPAQUE_BLEND_FUNCTIONS.map((absent, i) => block.int(MaterialBlock.firstBlendFunction + i, absent)),
      colour: block.tuple(MaterialBlock.blendColour, 4),
      factor: block.tuple(MaterialBlock.blendFactor, 4),
    },
    userData: block.bytes(MaterialBlock.userData),
  };
}

function readNode(block: Container, frameCount: number): PodNode {
  const obsoleteBlocks = TRACK_NAMES.some((name) => block.has(TRACK_BLOCKS[name].obsolete));
  const node: PodNode = {
    name: block.text(NodeBlock.name) ?? '',
    index: block.int(NodeBlock.index),
    material: block.int(NodeBlock.material, -1),
    parent: block.int(NodeBlock.parent, -1),
    userData: block.bytes(NodeBlock.userData),
    obsoleteBlocks,
  };
  for (const name of TRACK_NAMES) {
    const flagged = obsoleteBlocks || (block.int(NodeBlock.flags) & TRACK_BLOCKS[name].flag) !== 0;
    node[name] = readTrack(block, name, flagged ? frameCount : 0);
  }
  return node;
}

function readTrack(block: Container, name: TrackName, frameCount: number): PodTrack | undefined {
  const ids = TRACK_BLOCKS[name];
  const width = TRACK_WIDTHS[name];
  if (!block.has(ids.keys)) {
    if (!block.has(ids.obsolete)) return undefined;
    const keys = new Float32Array(width);
    keys.set(block.tuple(ids.obsolete, name === 'scale' ? 3 : width));
    return { animated: false, keys };
  }
  if (frameCount === 0) return { animated: false, keys: block.reals(ids.keys, width) };
  if (!block.has(ids.offsets)) return { animated: true, keys: block.reals(ids.keys, width * frameCount) };
  const keys = block.reals(ids.keys, width);
  const offsets = block.ints(ids.offsets, frameCount);
  if (offsets.some((offset) => offset + width > keys.length)) block.fail(`block ${ids.offsets} points past its keys`);
  return { animated: true, keys, offsets };
}

function checkLinks(model: PodModel, scene: Container): void {
  const { nodes, meshNodeCount, materials } = model;
  const check = (index: number, least: number, count: number, what: string): void => {
    if (index < least || index >= count) scene.fail(`${what} is number ${index}, of ${count}`);
  };
  if (meshNodeCount + model.lights.length + model.cameras.length > nodes.length) scene.fail('it has too few nodes');
  for (const node of nodes) check(node.parent, -1, nodes.length, `the parent of ${node.name}`);
  for (const node of nodes.slice(0, meshNodeCount)) {
    check(node.index, 0, model.meshes.length, `the mesh of ${node.name}`);
    // The original writes material 0 into files that have none.
    if (materials.length === 0) node.material = -1;
    check(node.material, -1, materials.length, `the material of ${node.name}`);
  }
  for (const { target } of [...model.cameras, ...model.lights]) check(target, -1, nodes.length, 'a target');
  for (const { name, textures } of materials) {
    for (const texture of Object.values(textures)) check(texture, -1, model.textures.length, `a texture of ${name}`);
  }
  for (const { bones } of model.meshes.flatMap((mesh) => mesh.batches)) {
    for (const bone of bones) check(bone, 0, nodes.length, 'a bone');
  }
  orderParentsFirst(nodes, (node) => scene.fail(`${node.name} is its own ancestor`));
}
