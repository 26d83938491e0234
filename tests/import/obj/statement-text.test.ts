import { expect, test } from 'vitest';
import { readName } from '../../../daemon/import/common/input/read-name.ts';
import { Report } from '../../../daemon/report/report.ts';
import { readScene } from '../scene-reading.ts';

const bytes = (latin1) => Buffer.from(latin1, 'latin1');
const VERTICES = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\n';
const read = (statements, library) =>
  readScene('a.obj', bytes(`${VERTICES}${statements}\nf 1 2 3\nf 2 4 3\n`), { files: { 'lib.mtl': bytes(library) } });

test.each([
  ['\x94\x5c', '能'],
  ['\x83\x5c\x83t\x83@01', 'ソファ01'],
  ['\x8d\xb6\x98r', '左腕'],
  ['mesh_\x93\xaa', 'mesh_頭'],
  ['\x98r.L', '腕.L'],
  ['Bob\x92s', 'Bob’s'],
  ['c\x9cur', 'cœur'],
  ['\x8aKODA', 'ŠKODA'],
  ['l\x92\xe9cran', 'l’écran'],
  ['Caf\xe9s', 'Cafés'],
])('a name that is not UTF-8, %j, is read as %s', (latin1, name) => {
  expect(readName(latin1, { name: 'a.fbx', report: new Report() })).toBe(name);
});

test.each([
  ['\x8b\x40\x94\x5c', '機能', 'Shift-JIS'],
  ['\xb3\x5c', '³\\', 'Windows-1252'],
])(
  'the name %j, whose last byte is that of a backslash, does not swallow the next line',
  async (latin1, name, encoding) => {
    const scene = await read(`mtllib lib.mtl\nusemtl ${latin1}`, `newmtl ${latin1}\nKd 0 1 0\n`);
    expect(scene.meshes[0].corners).toHaveLength(6);
    expect(scene.materials).toMatchObject([{ name, diffuse: [0, 1, 0] }]);
    expect(scene.warnings[0]).toContain(`read as ${encoding}`);
  },
);

test('a backslash after a UTF-8 letter still continues the line', async () => {
  expect((await read('o caf\xc3\xa9\\\nnoir', '')).nodes[0].name).toBe('café noir');
});

test.each([
  ['wood.png # from the scan', 'wood.png'],
  ['-bm 1 old wood.png\t#was oak.png', 'old wood.png'],
  ['"old wood.png" # quoted', 'old wood.png'],
  ['Map #12.png', 'Map #12.png'],
  ['Map # 12.png', 'Map # 12.png'],
])('map_Kd %s names %s', async (text, path) => {
  const { materials } = await read('mtllib lib.mtl\nusemtl a', `newmtl a\nmap_Kd ${text}\n`);
  expect(materials[0].textures.diffuse).toBe(path);
});

test.each([
  ['Oak # the pale one', 'Oak # pale', 'Oak'],
  ['Material #25', 'Material #25 # from Max', 'Material #25'],
  ['Material # 25', 'Material # 25', 'Material # 25'],
])('usemtl %s finds newmtl %s', async (used, defined, name) => {
  const scene = await read(`mtllib lib.mtl # shared\no Door # front\nusemtl ${used}`, `newmtl ${defined}\nKd 0 1 0\n`);
  expect(scene).toMatchObject({ nodes: [{ name: 'Door' }], materials: [{ name, diffuse: [0, 1, 0] }], warnings: [] });
});
