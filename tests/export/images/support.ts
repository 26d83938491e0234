import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { quad } from '../../cli/project.ts';
import { writeProgram } from '../../support/programs.ts';
import { scratch } from '../../support/run.ts';
import { gridMesh, nodeOf, sceneOf } from '../../support/scenes.ts';

/** One quad for each image path. `embedded` maps names to the text that stands for their pixels. */
export const texturedScene = (paths, embedded = {}) =>
  sceneOf({
    meshes: [gridMesh('quad', 1, 1)],
    materials: paths.map((diffuse, index) => ({ name: `material${index}`, textures: { diffuse } })),
    nodes: paths.map((_, index) => nodeOf(`quad${index}`, { mesh: 0, materials: [index] })),
    embeddedFiles: Object.entries(embedded).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
  });

export const embedding = (text) => texturedScene(['skin.png'], { 'skin.png': text });

/** What an engine would find for each texture that the POD names. */
export const imagesOf = (pod) =>
  readPod(readFileSync(pod)).textures.map((name) => readFileSync(join(dirname(pod), name), 'utf8'));

/** A glTF that holds one image, called skin.png. `copies` of its triangle make it slower to read, and `clip` moves it. */
export function gltfHolding(text, copies = 1, clip = undefined) {
  const corners = Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer);
  const accessor = { bufferView: 0, componentType: 5126, count: 3 };
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [...Array(copies).keys()] }],
    nodes: Array.from({ length: copies }, (_, index) => ({ name: `part${index}`, mesh: 0 })),
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0 }],
    images: [{ name: 'skin.png', uri: `data:image/png;base64,${btoa(text)}` }],
    accessors: [
      { ...accessor, type: 'VEC3', min: [0, 0, 0], max: [1, 1, 0] },
      { ...accessor, type: 'VEC2' },
      { ...accessor, type: 'SCALAR', byteOffset: 8, count: 2, min: [0], max: [1] },
      { ...accessor, type: 'VEC3', count: 2 },
    ],
    animations: clip && [
      {
        name: clip,
        samplers: [{ input: 2, output: 3 }],
        channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
      },
    ],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36, uri: `data:application/octet-stream;base64,${corners.toString('base64')}` }],
  });
}

export const crateUsing = (map) => ({ 'crate.obj': quad('crate.mtl'), 'crate.mtl': `newmtl paint\nmap_Kd ${map}\n` });

/** A converter that writes its input in capitals. `runs` gives the inputs that it has had since it was last asked. */
export function converter(before = '') {
  const log = join(scratch(), 'log');
  const path = writeProgram(
    join(scratch(), 'my converter'),
    `const text = fs.readFileSync(args[0], 'utf8');
     fs.appendFileSync(${JSON.stringify(log)}, text + '\\n');
     const log = () => fs.readFileSync(${JSON.stringify(log)}, 'utf8');
     ${before}
     fs.writeFileSync(args[1], text.toUpperCase());`,
  );
  let seen = 0;
  const runs = () => {
    const lines = readFileSync(log, { encoding: 'utf8', flag: 'a+' }).split('\n').slice(seen, -1);
    seen += lines.length;
    return lines.sort();
  };
  return { command: `"${path}" %IN %OUT`, runs };
}
