import { expect, test } from 'vitest';
import { readScene } from '../scene-reading.ts';

const model = (header) => `${header}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl Material #25\nf 1 2 3\n`;
const library = (body) => `newmtl Material #25\n${body}\n`;
const read = (body) => readScene('a.obj', model('mtllib b.mtl'), { files: { 'b.mtl': library(body) } });

test.each([
  ['Ka 0.1 0.2 0.3\nKD 0.5\nKs 1 1 0', { ambient: [0.1, 0.2, 0.3], diffuse: [0.5, 0.5, 0.5], specular: [1, 1, 0] }],
  ['Ns 32\nPr 0.5', { shininess: 0.25, roughness: 0.5 }],
  ['Ns 900', { shininess: 1 }],
  ['Tr 0.25', { opacity: 0.75 }],
  ['d -halo 0.5\nTr 1', { opacity: 0.5 }],
  ['Tr 1\nd 1', { opacity: 1 }],
  ['illum 2\nNi 1.5', { ior: 1.5 }],
  [
    'map_Kd -clamp on -o 0 0 -mm 0 1 -imfchan r 2 D:\\a b.png',
    { textures: { diffuse: '2 D:\\a b.png' }, losses: [{ kind: 'wrap', slot: 'diffuse' }] },
  ],
  ['map_Bump -bm 1,5 "n 1.png"\nmap_d -mask.png', { textures: { bump: 'n 1.png', opacity: '-mask.png' } }],
  ['refl -type sphere \\\n sky.png\nbump b.png -bm 2', { textures: { reflection: 'sky.png', bump: 'b.png' } }],
])('%j', async (body, expected) => {
  const { materials, warnings } = await read(body);
  expect([materials, warnings]).toEqual([[{ name: 'Material #25', ...expected }], []]);
});

test('what POD cannot hold, or cannot be read, is named', async () => {
  const { materials, warnings } = await read('map_Kd -mm 0.5 2 a.png\ndisp h.png\nKd spectral x.rfl');
  expect(materials[0].losses).toEqual([
    { kind: 'altered', slot: 'diffuse', detail: '-mm' },
    { kind: 'feature', detail: 'disp h.png' },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^unsupported: b\.mtl, line 4: "Kd spectral x\.rfl"/)]);
});

test.each([
  ['mtllib my yard.mtl', { 'my yard.mtl': library('d 0.5') }],
  ['mtllib x.mtl my yard.mtl', { 'x.mtl': '', 'my yard.mtl': library('d 0.5') }],
  ['mtllib "x.mtl" "my yard.mtl"', { 'x.mtl': library('d 0.5'), 'my yard.mtl': library('d 1') }],
  ['', { 'a.mtl': library('d 0.5') }],
])('the library is found from %j', async (header, files) => {
  const { materials, warnings } = await readScene('models/a.obj', model(header), { files });
  expect([materials[0].opacity, warnings]).toEqual([0.5, []]);
});

test('a missing library or material costs only the look', async () => {
  const missing = await readScene('a.obj', model('mtllib b.mtl'));
  expect(missing.materials).toEqual([{ name: 'Material #25' }]);
  expect(missing.warnings).toEqual([expect.stringMatching(/^missing-side-file: a\.obj: .* b\.mtl is missing/)]);
  const undefinedName = await readScene('a.obj', model('mtllib b.mtl'), { files: { 'b.mtl': 'newmtl other' } });
  expect(undefinedName.warnings).toEqual([expect.stringMatching(/^material-unknown: Material #25/)]);
});
