// The small game that the manual's examples are run in.
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { convertFile } from '../../daemon/index.ts';
import { paint, project, quad } from '../cli/project.ts';

const ORANGE_PIXEL = Buffer.from(
  '89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de0000000c49444154789c63f8dfc0000004010180c52a185d0000000049454e44ae426082',
  'hex',
);
const FPS = 30;
const RINGS = 5;
const AROUND = [
  [1, 0],
  [0, -1],
  [-1, 0],
  [0, 1],
];

/** A glTF document with one node, `name`, whose mesh is an upright tube 2 m tall. */
function tubeModel(name, materialName) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values, Kind = Float32Array) =>
    document.createAccessor().setType(type).setArray(Kind.from(values)).setBuffer(buffer);
  const eachVertex = (make) => [...Array(RINGS).keys()].flatMap((ring) => AROUND.flatMap((side) => make(ring, side)));
  const corners = [...Array((RINGS - 1) * 4).keys()].flatMap((at) => {
    const next = at - (at % 4) + ((at + 1) % 4);
    return [at, next, next + 4, at, next + 4, at + 4];
  });
  const material = document.createMaterial(materialName).setMetallicFactor(0);
  const primitive = document.createPrimitive().setMaterial(material);
  const attribute = (semantic, type, make, Kind = undefined) =>
    primitive.setAttribute(semantic, accessor(type, eachVertex(make), Kind));
  primitive.setIndices(accessor('SCALAR', corners, Uint16Array));
  attribute('POSITION', 'VEC3', (ring, [x, z]) => [x / 4, ring / 2, z / 4]);
  attribute('NORMAL', 'VEC3', (_, [x, z]) => [x, 0, z]);
  attribute('TEXCOORD_0', 'VEC2', (ring, side) => [AROUND.indexOf(side) / 3, ring / (RINGS - 1)]);
  const node = document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive));
  const scene = document.createScene().addChild(node);
  const paintWith = (image) =>
    material.setBaseColorTexture(document.createTexture(image).setImage(ORANGE_PIXEL).setMimeType('image/png'));
  /** `valueAt` is given a phase that runs from 0 to 1 and back. */
  function animate(clip, target, path, frames, valueAt) {
    const numbers = [...Array(frames).keys()];
    const values = numbers.flatMap((frame) => valueAt(Math.sin((Math.PI * frame) / (frames - 1))));
    const times = numbers.map((frame) => frame / FPS);
    const sampler = document.createAnimationSampler().setInput(accessor('SCALAR', times));
    sampler.setOutput(accessor(path === 'rotation' ? 'VEC4' : 'SCALAR', values));
    const channel = document.createAnimationChannel().setTargetNode(target).setTargetPath(path).setSampler(sampler);
    document.createAnimation(clip).addSampler(sampler).addChannel(channel);
  }
  return { document, scene, node, primitive, accessor, eachVertex, attribute, paintWith, animate };
}

function knight() {
  const { document, scene, node, accessor, attribute, paintWith, animate } = tubeModel('Knight', 'Armour');
  paintWith('armour');
  attribute('JOINTS_0', 'VEC4', () => [0, 1, 0, 0], Uint8Array);
  attribute('WEIGHTS_0', 'VEC4', (ring) => [1 - ring / 4, ring / 4, 0, 0]);
  const chest = document.createNode('Chest').setTranslation([0, 1, 0]);
  const hips = document.createNode('Hips').addChild(chest);
  scene.addChild(hips);
  const lowered = (height) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -height, 0, 1];
  const binds = accessor('MAT4', [...lowered(0), ...lowered(1)]);
  node.setSkin(document.createSkin().addJoint(hips).addJoint(chest).setInverseBindMatrices(binds));
  const turn = (most) => (phase) => [Math.sin(most * phase), 0, 0, Math.cos(most * phase)];
  animate('Idle', chest, 'rotation', 40, turn(0.05));
  animate('Walk', chest, 'rotation', 30, turn(0.2));
  animate('Run', chest, 'rotation', 20, turn(0.4));
  return document;
}

function face() {
  const { document, node, primitive, accessor, eachVertex, animate } = tubeModel('Face', 'Skin');
  const offsets = eachVertex((ring, [x]) => [ring === 2 ? x / 10 : 0, 0, 0]);
  primitive.addTarget(document.createPrimitiveTarget('Smile').setAttribute('POSITION', accessor('VEC3', offsets)));
  animate('Smile', node, 'weights', 11, (phase) => [phase]);
  return document;
}

function tree() {
  const { document, paintWith } = tubeModel('Tree', 'Leaf');
  paintWith('leaf').setBaseColorFactor([0.2, 0.8, 0.2, 1]).setAlphaMode('BLEND').setEmissiveFactor([0, 0.1, 0]);
  return document;
}

const prop = (name) => `o ${name}\n${quad(`${name.toLowerCase()}.mtl`)}`;

export async function exampleProject() {
  const glb = (document) => new NodeIO().writeBinary(document);
  const made = project({
    'knight.glb': await glb(knight()),
    'face.glb': await glb(face()),
    'tree.glb': await glb(tree()),
    'crate.obj': prop('Crate'),
    'crate.mtl': `${paint()}map_Kd maps/wood.png\n`,
    'maps/wood.png': ORANGE_PIXEL,
    'models/barrel.obj': prop('Barrel'),
    'models/barrel.mtl': paint(),
    'models/props/lamp.obj': prop('Lamp'),
    'models/props/lamp.mtl': paint(),
  });
  await convertFile(join(made.cwd, 'crate.obj'), join(made.cwd, 'old.pod'));
  return made;
}
