import { NodeIO } from '@gltf-transform/core';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco3d from 'draco3dgltf';
import { expect, test } from 'vitest';
import { atCorners, readScene, refusalOf } from '../scene-reading.ts';
import { asGlb, asGltf, build, SQUARE, square } from './samples.ts';

const PLAIN = build((data) => ({
  scenes: [{ nodes: [0, 1, 2] }],
  nodes: [{ mesh: 0, skin: 0 }, { name: 'hip' }, { name: 'knee' }],
  skins: [{ joints: [1, 2] }],
  meshes: [
    {
      primitives: [
        square(data, {
          NORMAL: data(3, [0, 0, 1, 0, 0, 1, 0, 1, 0, 1, 0, 0]),
          TEXCOORD_0: data(2, [0, 0, 1, 0, 1, 0.5, 0, 0.5]),
          COLOR_0: data(4, Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 51, 51, 51, 51), {
            normalized: true,
          }),
          JOINTS_0: data(4, Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)),
          WEIGHTS_0: data(4, [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]),
        }),
      ],
    },
  ],
}));

/** Packed by glTF-Transform, with Google's encoder. */
async function packed() {
  const io = new NodeIO().registerExtensions([KHRDracoMeshCompression]);
  io.registerDependencies({ 'draco3d.encoder': await draco3d.createEncoderModule() });
  const document = await io.readBinary(asGlb(PLAIN));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  const { json, resources } = await io.writeJSON(document);
  return { json, binary: Buffer.from(Object.values(resources)[0]) };
}
const PACKED = await packed();

const changed = (change) => {
  const file = { json: structuredClone(PACKED.json), binary: Buffer.from(PACKED.binary) };
  change(file.json, file.json.meshes[0].primitives[0].extensions.KHR_draco_mesh_compression, file.binary);
  return asGltf(file);
};

/** Every corner with all its values, in an order that packing does not change. */
function cornersOf({ meshes: [mesh] }) {
  const bones = { size: 1, values: mesh.influences.bones, indices: mesh.corners };
  const columns = [undefined, mesh.normals, mesh.uvSets[0], mesh.colours, bones].map((data) => atCorners(mesh, data));
  return columns[0]
    .map((_, corner) =>
      columns
        .flatMap((column) => column[corner])
        .map((value) => Math.round(value * 50))
        .join(),
    )
    .sort();
}

test('a packed mesh has the corners of the plain one, whatever count its accessors state', async () => {
  const expected = cornersOf(await readScene('a.glb', asGlb(PLAIN)));
  const scene = await readScene('a.gltf', asGltf(PACKED));
  expect([cornersOf(scene), scene.warnings]).toEqual([expected, []]);
  const miscounted = changed(({ accessors }) =>
    accessors.map((accessor) => Object.assign(accessor, { count: 3_000_000 })),
  );
  expect(cornersOf(await readScene('a.gltf', miscounted))).toEqual(expected);
});

test('a plain copy beside the packed one is read in its place', async () => {
  const file = build((data, view) => {
    const extensions = {
      KHR_draco_mesh_compression: { bufferView: view(Uint8Array.of(1, 2, 3)), attributes: { POSITION: 0 } },
    };
    const meshes = [{ primitives: [square(data, {}, { extensions })] }];
    return { extensionsUsed: ['KHR_draco_mesh_compression'], scenes: [{ nodes: [0] }], nodes: [{ mesh: 0 }], meshes };
  });
  expect([...(await readScene('a.glb', asGlb(file))).meshes[0].positions]).toEqual(SQUARE);
});

test.each([
  [
    ({ bufferViews }, { bufferView }) => Object.assign(bufferViews[bufferView], { byteLength: 40 }),
    /damaged Draco data/,
  ],
  [({ bufferViews }, { bufferView }, bytes) => bytes.fill(7, bufferViews[bufferView].byteOffset), /damaged Draco data/],
  [
    (_, { attributes }) => Object.assign(attributes, { NORMAL: 99 }),
    /damaged Draco data \(it has no NORMAL of type VEC3\)/,
  ],
  [(_, draco) => Object.assign(draco, { bufferView: 99 }), /KHR_draco_mesh_compression.bufferView is 99/],
])('damage %# is refused, naming the primitive', async (change, cause) => {
  const refusal = await refusalOf('a.gltf', changed(change));
  expect(refusal).toMatch(/^bad-input: a\.gltf: meshes\[0\]\.primitives\[0\]/);
  expect(refusal).toMatch(cause);
});

test('a byteStride of 0 means that the elements are packed', async () => {
  const json = { ...PLAIN.json, bufferViews: PLAIN.json.bufferViews.map((view) => ({ ...view, byteStride: 0 })) };
  expect([...(await readScene('a.glb', asGlb({ ...PLAIN, json }))).meshes[0].positions]).toEqual(SQUARE);
});
