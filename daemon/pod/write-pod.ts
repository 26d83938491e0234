import { PBR_SLOTS, TEXTURE_SLOTS } from '../scene/material.ts';
import { type BlockWriter, writeBlocks } from './block-writer.ts';
import {
  CameraBlock,
  FileBlock,
  FORMAT_VERSION,
  LightBlock,
  MaterialBlock,
  NodeBlock,
  PBR_BLOCKS,
  SceneBlock,
  TEXTURE_BLOCKS,
  TextureBlock,
  TRACK_BLOCKS,
} from './blocks.ts';
import { encodeClips } from './clip-table.ts';
import {
  PBR_VALUES,
  type PodCamera,
  type PodLight,
  type PodMaterial,
  type PodModel,
  type PodNode,
  TRACK_NAMES,
} from './model.ts';
import { writeMesh } from './write-mesh.ts';

/** The file as pieces to put end to end. Blocks come in the original exporter's order, which readers depend on. */
export function writePod(model: PodModel): Uint8Array[] {
  return writeBlocks(model.fixedPoint, (out) => {
    out.text(FileBlock.version, FORMAT_VERSION);
    out.text(FileBlock.options, model.options);
    out.text(FileBlock.history, model.history);
    out.container(FileBlock.scene, () => writeScene(out, model));
  });
}

function writeScene(out: BlockWriter, model: PodModel): void {
  if (model.metresPerUnit !== undefined) out.float(SceneBlock.units, model.metresPerUnit);
  out.reals(SceneBlock.background, model.background);
  out.reals(SceneBlock.ambient, model.ambient);
  out.int(SceneBlock.cameraCount, model.cameras.length);
  out.int(SceneBlock.lightCount, model.lights.length);
  out.int(SceneBlock.meshCount, model.meshes.length);
  out.int(SceneBlock.nodeCount, model.nodes.length);
  out.int(SceneBlock.meshNodeCount, model.meshNodeCount);
  out.int(SceneBlock.textureCount, model.textures.length);
  out.int(SceneBlock.materialCount, model.materials.length);
  out.int(SceneBlock.frameCount, model.frameCount);
  if (model.frameCount > 0) out.int(SceneBlock.fps, model.fps);
  out.int(SceneBlock.flags, Number(model.fixedPoint));
  out.bytes(SceneBlock.userData, model.userData);
  out.text(SceneBlock.clips, encodeClips(model.clips));

  function each<Item>(
    id: number,
    items: Item[],
    write: (out: BlockWriter, item: Item) => void,
    nameOf: (index: number) => string,
  ): void {
    items.forEach((item, index) => {
      out.subject = nameOf(index);
      out.container(id, () => write(out, item));
    });
  }
  const { nodes, meshNodeCount, lights } = model;
  each(SceneBlock.camera, model.cameras, writeCamera, (i) => nodes[meshNodeCount + lights.length + i].name);
  each(SceneBlock.light, lights, writeLight, (i) => nodes[meshNodeCount + i].name);
  each(SceneBlock.material, model.materials, writeMaterial, (i) => model.materials[i].name);
  each(SceneBlock.mesh, model.meshes, writeMesh, (i) => `Mesh ${i}`);
  each(SceneBlock.node, nodes, writeNode, (i) => nodes[i].name);
  for (const name of model.textures) out.container(SceneBlock.texture, () => out.text(TextureBlock.name, name));
}

function writeCamera(out: BlockWriter, camera: PodCamera): void {
  out.int(CameraBlock.target, camera.target);
  out.reals(CameraBlock.fov, [camera.fov]);
  out.reals(CameraBlock.far, [camera.far]);
  out.reals(CameraBlock.near, [camera.near]);
  out.reals(CameraBlock.animatedFov, camera.animatedFov);
}

function writeLight(out: BlockWriter, light: PodLight): void {
  out.int(LightBlock.target, light.target);
  out.reals(LightBlock.colour, light.colour);
  out.int(LightBlock.type, light.type);
  for (const [i, value] of (light.attenuation ?? []).entries()) out.reals(LightBlock.firstAttenuation + i, [value]);
  if (!light.falloff) return;
  out.reals(LightBlock.falloffAngle, [light.falloff.angle]);
  out.reals(LightBlock.falloffExponent, [light.falloff.exponent]);
}

function writeMaterial(out: BlockWriter, material: PodMaterial): void {
  const { blending } = material;
  out.int(MaterialBlock.flags, blending.flags);
  out.text(MaterialBlock.name, material.name);
  for (const slot of TEXTURE_SLOTS) out.int(TEXTURE_BLOCKS[slot], material.textures[slot]);
  out.reals(MaterialBlock.opacity, [material.opacity]);
  out.reals(MaterialBlock.ambient, material.ambient);
  out.reals(MaterialBlock.diffuse, material.diffuse);
  out.reals(MaterialBlock.specular, material.specular);
  out.reals(MaterialBlock.shininess, [material.shininess]);
  out.text(MaterialBlock.effectFile, material.effectFile);
  out.text(MaterialBlock.effectName, material.effectName);
  for (const [i, value] of blending.functions.entries()) out.int(MaterialBlock.firstBlendFunction + i, value);
  out.reals(MaterialBlock.blendColour, blending.colour);
  out.reals(MaterialBlock.blendFactor, blending.factor);
  out.bytes(MaterialBlock.userData, material.userData);
  for (const name of PBR_VALUES) {
    const value = material[name];
    if (value !== undefined) out.float(PBR_BLOCKS[name], value);
  }
  for (const slot of PBR_SLOTS) {
    const texture = material.textures[slot];
    if (texture !== undefined) out.int(TEXTURE_BLOCKS[slot], texture);
  }
}

function writeNode(out: BlockWriter, node: PodNode): void {
  out.int(NodeBlock.index, node.index);
  out.text(NodeBlock.name, node.name);
  out.int(NodeBlock.material, node.material);
  out.int(NodeBlock.parent, node.parent);
  out.int(
    NodeBlock.flags,
    TRACK_NAMES.reduce((flags, name) => flags | (node[name]?.animated ? TRACK_BLOCKS[name].flag : 0), 0),
  );
  for (const name of TRACK_NAMES) {
    const track = node[name];
    if (!track) continue;
    const blocks = TRACK_BLOCKS[name];
    out.ints(blocks.offsets, track.offsets);
    out.reals(blocks.keys, track.keys);
  }
  out.bytes(NodeBlock.userData, node.userData);
}
