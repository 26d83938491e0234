import { expect, test } from 'vitest';
import { readScene, refusalOf } from '../scene-reading.ts';
import { asGlb, asGltf, build, channels, RIG } from './samples.ts';

const [TEXT, GLB] = [asGltf(RIG), asGlb(RIG)];
const comparable = ({ embeddedFiles, ...scene }) => ({
  ...scene,
  images: embeddedFiles.map(({ bytes }) => [...bytes]),
});

test.each([
  ['JSON with its buffer inside', 'a.gltf', TEXT],
  ['JSON with its buffer beside it', 'a.gltf', asGltf(RIG, 'my%20rig.bin')],
  ['UTF-16', 'a.gltf', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['a byte-order mark', 'a.gltf', `\ufeff${TEXT}`],
  ['GLB named .gltf', 'a.gltf', GLB],
  ['GLB at an odd place in memory', 'a.glb', Buffer.concat([Buffer.alloc(1), GLB]).subarray(1)],
])('%s reads as the GLB does', async (_, name, content) => {
  const scene = await readScene(name, content, { files: { 'my rig.bin': RIG.binary } });
  expect(comparable(scene)).toEqual(comparable(await readScene('a.glb', GLB)));
});

function changed(change) {
  const json = structuredClone(RIG.json);
  change(json);
  return asGlb({ ...RIG, json });
}

/** One morphed primitive, used 2,000 times. */
const repeated = (indexCount, vertexCount) =>
  asGlb(
    build((data) => {
      const attributes = { POSITION: data(3, [], { bufferView: undefined, count: vertexCount }) };
      data(1, new Uint8Array(vertexCount));
      const primitive = { attributes, targets: [attributes], indices: data(1, new Uint8Array(indexCount)) };
      return { nodes: [{ mesh: 0 }], meshes: [{ weights: [1], primitives: Array(2000).fill(primitive) }] };
    }),
  );

const keyed = (times) =>
  asGlb(
    build((data) => ({
      nodes: [{}],
      animations: [channels(data, 'a', { node: 0, path: 'scale', times, values: [1, 1, 1, 2, 2, 2] })],
    })),
  );

test.each([
  [GLB.subarray(0, 500), /^bad-input: a\.glb: the file is cut off at offset 500/],
  [TEXT.slice(0, TEXT.indexOf('"scenes"')), /^bad-input: a\.glb, line \d\d: .*the file is cut off/],
  ['{\n"asset": {},,\n"a": 1}', /^bad-input: a\.glb, line 2: /],
  [TEXT.replace('"scene": 0', '"scene": zero'), /^bad-input: a\.glb, line 28: .*Unexpected token 'z'\.$/],
  ['[1]', /no asset\.version, so it is not glTF/],
  ['{"asset": {"version": "1.0"}}', /glTF version 1\.0\. Export it again as glTF 2\.0/],
  [asGltf(RIG, 'gone.bin'), /^missing-file: a\.glb: its buffer gone\.bin is missing/],
  [asGltf(RIG, 'short.bin'), /short\.bin is cut off at offset 3/],
  [
    changed((json) => Object.assign(json, { extensionsRequired: ['ACME_voxels'] })),
    /requires the extension ACME_voxels/,
  ],
  [
    changed((json) => Object.assign(json.nodes[0], { mesh: 2 })),
    /nodes\[0\]\.mesh is 2, but must be the index of one of the 2 meshes/,
  ],
  [
    changed((json) => Object.assign(json.nodes[2], { translation: [1, null, 0] })),
    /nodes\[2\]\.translation .* 3 numbers/,
  ],
  [changed((json) => Object.assign(json.nodes[2], { children: [1] })), /node "root" is its own ancestor/],
  [changed((json) => Object.assign(json.nodes[0], { children: [2] })), /node "tip" has two parents/],
  [
    changed((json) => Object.assign(json.accessors[0], { count: 2e9 })),
    /accessors\[0\] has 2,000,000,000 elements, which do not fit/,
  ],
  [
    changed((json) => Object.assign(json.accessors[0], { count: 2e9, bufferView: undefined })),
    /more than the file has data for/,
  ],
  [
    changed((json) => Object.assign(json.accessors[json.meshes[0].primitives[0].attributes.POSITION], { count: 3 })),
    /names vertex 3, but has only 3/,
  ],
  [repeated(3 * 50_000, 3), /^limit: a\.glb: the number of triangles is 100,000,000/],
  [repeated(3, 3 * 200_000), /^limit: a\.glb: with its arrays unpacked for each use/],
  [keyed([1, 0]), /the scale of .* has times out of order/],
  [keyed([0, 1e9]), /^limit: a\.glb: the number of frames/],
])('a fault is refused with its cause (%#)', async (content, message) => {
  expect(await refusalOf('a.glb', content, { files: { 'short.bin': 'abc' } })).toMatch(message);
});
