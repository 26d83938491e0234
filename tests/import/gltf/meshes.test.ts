import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { expect, test } from 'vitest';
import { placeTextures } from '../../../daemon/convert/materials/uvs/place-textures.ts';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import { Report } from '../../../daemon/report/report.ts';
import { areasOf, atCorners, readScene } from '../scene-reading.ts';
import { asGlb, asGltf, build, PNG, RIG, SQUARE, square } from './samples.ts';

const oneMesh = (primitives, more = {}) =>
  build((...tools) => ({ nodes: [{ mesh: 0 }], meshes: [{ primitives: primitives(...tools) }], ...more }));
const read = (file) => readScene('a.glb', asGlb(file));
const meshOf = async (...args) => (await read(oneMesh(...args))).meshes[0];

test('packed data is used where it lies in the file', async () => {
  const bytes = asGlb(
    oneMesh((data) => [square(data, { NORMAL: data(3, SQUARE) }, { indices: data(1, Uint32Array.of(0, 1, 2)) })]),
  );
  const [mesh] = (await readScene('a.glb', bytes)).meshes;
  for (const list of [mesh.positions, mesh.corners, mesh.normals.values]) expect(list.buffer).toBe(bytes.buffer);
  expect(mesh.normals.indices).toBe(mesh.corners);
});

test.each([
  [5, [0, 1, 3, 2]],
  [6, [0, 1, 2, 3]],
])('mode %i covers the square, facing up', async (mode, indices) => {
  expect(
    areasOf(await meshOf((data) => [square(data, {}, { mode, indices: data(1, Uint8Array.from(indices)) })])),
  ).toEqual([0.5, 0.5]);
});

test('primitives are joined, with a slot for each material and what each lacks', async () => {
  const { nodes, meshes, warnings } = await read(
    oneMesh(
      (data) => {
        const first = square(
          data,
          {
            NORMAL: data(
              3,
              SQUARE.map((_, at) => (at % 3 ? 0 : 1)),
            ),
            COLOR_0: data(3, SQUARE),
          },
          { material: 1 },
        );
        return [first, square(data, { COLOR_0: data(4, Array(16).fill(0.5)) }), first, { ...first, mode: 1 }];
      },
      { materials: [{}, {}] },
    ),
  );
  const [mesh] = meshes;
  expect([nodes[0].materials, [...mesh.triangleSlots], mesh.positions.length]).toEqual([
    [1, -1],
    [0, 0, 1, 1, 0, 0],
    24,
  ]);
  expect(atCorners(mesh, mesh.normals).slice(5, 7)).toEqual([
    [1, 0, 0],
    [0, 0, 1],
  ]);
  expect(atCorners(mesh, mesh.colours).slice(5, 7)).toEqual([
    [0, 1, 0, 1],
    [0.5, 0.5, 0.5, 0.5],
  ]);
  expect(warnings).toEqual(['unsupported: node0: POD cannot hold lines; they were left out.']);
});

test('quantised, interleaved data is unpacked, and V points up', async () => {
  const mesh = await meshOf((data, view) => {
    const bufferView = view(Int16Array.of(0, 0, 0, 0, 9, 0, 0, 0, 0, -9, 0, 0), { byteStride: 8 });
    const POSITION = data(3, new Int16Array(9), { bufferView });
    const NORMAL = data(3, Int8Array.of(0, 0, -128, 0, 0, 127, 0, 0, 127), { normalized: true });
    return [
      {
        attributes: {
          POSITION,
          NORMAL,
          TEXCOORD_0: data(2, Uint8Array.of(0, 0, 255, 51, 0, 255), { normalized: true }),
        },
      },
    ];
  });
  expect(atCorners(mesh)).toEqual([
    [0, 0, 0],
    [9, 0, 0],
    [0, -9, 0],
  ]);
  expect(atCorners(mesh, mesh.normals)[0]).toEqual([0, 0, -1]);
  expect(atCorners(mesh, mesh.uvSets[0])).toEqual([
    [0, 1],
    [1, 0.8],
    [0, 0],
  ]);
});

test('a sparse accessor with an offset changes only its own elements', async () => {
  const mesh = await meshOf((data, view) => {
    const sparse = {
      count: 1,
      indices: { bufferView: view(Uint16Array.of(1)), componentType: 5123 },
      values: { bufferView: view(Float32Array.of(7, 8, 9)) },
    };
    return [{ attributes: { POSITION: data(3, SQUARE, { byteOffset: 12, count: 3, sparse }) } }];
  });
  expect([...mesh.positions]).toEqual([1, 0, 0, 7, 8, 9, 0, 1, 0]);
});

test.each(['EXT_meshopt_compression', 'KHR_meshopt_compression'])('%s is unpacked', async (name) => {
  await MeshoptEncoder.ready;
  const packed = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(Float32Array.from(SQUARE).buffer), 4, 12, 'ATTRIBUTES');
  const file = oneMesh((data, view) => [square(data, { POSITION: data(3, SQUARE, { bufferView: view(packed) }) })], {
    extensionsUsed: [name],
    extensionsRequired: [name],
  });
  const [span] = file.json.bufferViews;
  file.json.buffers.push({ byteLength: 48 });
  file.json.bufferViews[0] = {
    buffer: 1,
    byteLength: 48,
    extensions: { [name]: { ...span, count: 4, byteStride: 12, mode: 'ATTRIBUTES' } },
  };
  const { meshes, warnings } = await read(file);
  expect([[...meshes[0].positions], warnings]).toEqual([SQUARE, []]);
  file.json.bufferViews[0].extensions[name].count = 100_000_000;
  await expect(read(file)).rejects.toThrow(/bufferViews\[0\] holds damaged meshopt data/);
});

test('more than four weights are kept', async () => {
  const set = (data, joint, weight) => [
    data(
      4,
      new Uint8Array(16).map((_, at) => joint + (at % 4)),
    ),
    data(4, Array(4).fill(weight).flat()),
  ];
  const mesh = await meshOf((data) => {
    const [[JOINTS_0, WEIGHTS_0], [JOINTS_1, WEIGHTS_1]] = [
      set(data, 0, [0.25, 0.25, 0.125, 0.125]),
      set(data, 4, [0, 0.25, 0, 0]),
    ];
    return [square(data, { JOINTS_0, WEIGHTS_0, JOINTS_1, WEIGHTS_1 })];
  });
  expect([mesh.influences.counts[0], ...mesh.influences.bones.subarray(0, 6)]).toEqual([5, 0, 1, 2, 3, 5, 0]);
});

test('morph targets give their default shape, with a warning', async () => {
  const { meshes, warnings } = await read(RIG);
  expect([...meshes[1].positions]).toEqual(SQUARE.with(8, 1));
  expect(warnings).toEqual([expect.stringMatching(/^unsupported: tiles: POD cannot hold blend shapes/)]);
});

test('a material keeps its colour and image, and its texture transform goes into the UVs', async () => {
  const scene = await read(RIG);
  const { materials, meshes, nodes, embeddedFiles } = placeTextures(scene, DEFAULT_OPTIONS, new Report());
  const mesh = meshes[nodes.find((node) => node.mesh !== undefined).mesh];
  expect(materials).toMatchObject([
    { name: 'Peau dorée', diffuse: [1, 0.5, 0.25], opacity: 0.75, roughness: 0.5, textures: { diffuse: 'skin.png' } },
  ]);
  expect(embeddedFiles.map(({ name, bytes }) => [name, Buffer.from(bytes)])).toEqual([['skin.png', PNG]]);
  expect(atCorners(mesh, mesh.uvSets[0]).slice(0, 3)).toEqual([
    [0.5, 1],
    [0.5, 3],
    [3.5, 3],
  ]);
});

test('images outside the file are only named, whichever extension leads to them', async () => {
  const file = oneMesh((data) => [square(data, {}, { material: 0 })], {
    extensionsUsed: ['EXT_texture_webp', 'KHR_materials_pbrSpecularGlossiness', 'KHR_materials_sheen'],
    extensionsRequired: ['EXT_texture_webp', 'KHR_materials_sheen'],
    images: [{ uri: 'maps/old%20oak.webp' }, { uri: 'n.png' }],
    textures: [{ extensions: { EXT_texture_webp: { source: 0 } } }, { source: 1 }],
    materials: [
      {
        normalTexture: { index: 1 },
        extensions: {
          KHR_materials_pbrSpecularGlossiness: {
            diffuseFactor: [0, 1, 0, 0.5],
            glossinessFactor: 0.75,
            diffuseTexture: { index: 0 },
          },
        },
      },
    ],
  });
  const { materials, embeddedFiles, warnings } = await readScene('a.gltf', asGltf(file));
  const textures = { diffuse: 'maps/old oak.webp', bump: 'n.png' };
  expect(materials).toEqual([
    {
      name: 'material0',
      diffuse: [0, 1, 0],
      specular: [1, 1, 1],
      emissive: [0, 0, 0],
      linear: true,
      roughness: 0.25,
      textures,
    },
  ]);
  expect([embeddedFiles, warnings]).toEqual([
    undefined,
    [expect.stringMatching(/^unsupported: .*: KHR_materials_sheen\.$/)],
  ]);
});

test('UV sets keep their order, and a second colour set is named', async () => {
  const uvs = (data, u) => data(2, Array(8).fill(u));
  const attributes = (data) => ({ TEXCOORD_2: uvs(data, 0.5), TEXCOORD_0: uvs(data, 0.25), COLOR_1: data(3, SQUARE) });
  const { meshes, warnings } = await read(oneMesh((data) => [square(data, attributes(data))]));
  expect(meshes[0].uvSets.map(({ values }) => values[0])).toEqual([0.25, 0.5]);
  expect(warnings).toEqual([expect.stringMatching(/^unsupported: node0: POD holds one colour set/)]);
});
