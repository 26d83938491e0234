// Small models whose look is easy to check.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { scratch } from '../support/run.ts';

/** Red above and blue below, 8 × 8, stored bottom row first as blue, green, red. */
const PIXELS = Buffer.from(Array.from({ length: 64 }, (_, i) => (i < 32 ? [255, 0, 0] : [0, 0, 255])).flat());
export const TGA = Buffer.concat([Buffer.from([0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 8, 0, 24, 0]), PIXELS]);
export const BMP = Buffer.concat([
  Buffer.from('BM'),
  Buffer.from(new Uint32Array([54 + PIXELS.length, 0, 54, 40, 8, 8, 0x180001, 0, PIXELS.length, 0, 0, 0, 0]).buffer),
  PIXELS,
]);

/** An upright square with a texture, as OBJ, MTL and an image in a folder of its own. */
export function writeSign(name = 'sign', image = 'paint.tga') {
  const folder = scratch();
  const [model, materials, texture] = ['sign.obj', 'sign.mtl', `images/${image}`].map((file) => join(folder, file));
  const vertices = ['v 0 0 0', 'v 1 0 0', 'v 1 1 0', 'v 0 1 0', 'vt 0 0', 'vt 1 0', 'vt 1 1', 'vt 0 1'];
  writeFileSync(model, ['mtllib sign.mtl', `o ${name}`, ...vertices, 'usemtl paint', 'f 1/1 2/2 3/3 4/4\n'].join('\n'));
  writeFileSync(materials, `newmtl paint\nKd 1 1 1\nmap_Kd images/${image}\n`);
  mkdirSync(join(folder, 'images'));
  writeFileSync(texture, image.endsWith('.tga') ? TGA : BMP);
  return { folder, model, materials, texture };
}

/** A square of `side` × `side` quads. */
export function writeField(side) {
  const path = join(scratch(), 'field.obj');
  const lines = [];
  for (let i = 0; i < (side + 1) ** 2; i++) lines.push(`v ${i % (side + 1)} 0 ${Math.floor(i / (side + 1))}`);
  for (let i = 0; i < side * side; i++) {
    const corner = i + Math.floor(i / side) + 1;
    lines.push(`f ${corner} ${corner + side + 1} ${corner + side + 2} ${corner + 1}`);
  }
  writeFileSync(path, lines.join('\n'));
  return path;
}

/** A ribbon on a chain of six bones that curls out of its plane in a second, and a camera. */
export async function writeRibbon() {
  const document = new Document();
  const buffer = document.createBuffer();
  const data = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const levels = [0, 1, 2, 3, 4, 5];
  const eachVertex = (valuesAt) => levels.flatMap((level) => [0, 1].flatMap((side) => valuesAt(level, side)));
  const primitive = document
    .createPrimitive()
    .setIndices(
      data('SCALAR', Uint16Array.from(levels.slice(1).flatMap((y) => [-2, -1, 1, -2, 1, 0].map((i) => 2 * y + i)))),
    )
    .setAttribute('POSITION', data('VEC3', Float32Array.from(eachVertex((y, x) => [x, y, 0]))))
    .setAttribute('NORMAL', data('VEC3', Float32Array.from(eachVertex(() => [0, 0, 1]))))
    .setAttribute('TEXCOORD_0', data('VEC2', Float32Array.from(eachVertex((y, x) => [x, y / 5]))))
    .setAttribute('JOINTS_0', data('VEC4', Uint8Array.from(eachVertex((y) => [y, Math.max(y - 1, 0), 0, 0]))))
    .setAttribute(
      'WEIGHTS_0',
      data('VEC4', Float32Array.from(eachVertex((y) => (y ? [0.6, 0.4, 0, 0] : [1, 0, 0, 0])))),
    );

  const bones = levels.map((y) => document.createNode(`bone${y}`).setTranslation([0, Math.min(y, 1), 0]));
  const inverseBinds = levels.flatMap((y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1]);
  const skin = document.createSkin().setInverseBindMatrices(data('MAT4', Float32Array.from(inverseBinds)));
  const curl = document
    .createAnimationSampler()
    .setInput(data('SCALAR', Float32Array.of(0, 1)))
    .setOutput(data('VEC4', Float32Array.of(0, 0, 0, 1, 0.1, 0, 0.1, Math.sqrt(0.98))));
  const animation = document.createAnimation('curl').addSampler(curl);
  for (const [y, bone] of bones.entries()) {
    bones[y - 1]?.addChild(bone);
    skin.addJoint(bone);
    animation.addChannel(
      document.createAnimationChannel().setTargetNode(bone).setTargetPath('rotation').setSampler(curl),
    );
  }
  const ribbon = document.createNode('ribbon').setSkin(skin).setMesh(document.createMesh().addPrimitive(primitive));
  const lens = document.createCamera().setYFov(0.6).setZNear(0.1).setZFar(100);
  const eye = document.createNode('eye').setCamera(lens).setTranslation([-2, 0, 20]);
  document.createScene().addChild(bones[0]).addChild(ribbon).addChild(eye);
  const path = join(scratch(), 'ribbon.glb');
  await new NodeIO().write(path, document);
  return path;
}
