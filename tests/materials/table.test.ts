// Holds the table of docs/materials.md true: each cell is an export, and a dash is a case that cannot be built.
import { expect, test } from 'vitest';
import { exportAll, podOf, scenesIn } from '../bridges/blender/export-all.ts';
import { readDoc } from '../support/docs.ts';
import { elements } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { COLLADA, converted, DXF, FBX, GLTF, OBJ, STUDIO } from './file-cases.ts';
import { fromMax, fromMaya, MAX, MAYA } from './host-cases.ts';

const isNear = (values, wanted) => values.every((value, at) => Math.abs(value - wanted[at]) < 1e-5);
const blends = ({ materials: [paint] }) => paint.blending.flags === 1 && paint.blending.functions[2] === 0x303;

/** The UVs at the origin, and how they change along X and along Y. */
function uvsOf({ meshes: [mesh] }) {
  const [points, uvs] = [mesh.position, mesh.uvSets[0]].map((data) => elements(mesh, data));
  const [origin, alongX, alongY] = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ].map((point) => uvs[points.findIndex((each) => isNear(each, point))]);
  return { origin, steps: [alongX, alongY].flatMap(([u, v]) => [u - origin[0], v - origin[1]]) };
}

/** By the table's label: the case, how to tell that it was kept, and what its warning says. */
const ROWS = {
  'A tint on a texture': {
    name: 'tint',
    kept: ({ materials: [paint] }) => isNear(paint.diffuse, [1, 0, 0]) && paint.textures.diffuse === 0,
  },
  'Opacity on a texture': { name: 'opacity', kept: (pod) => pod.materials[0].opacity === 0.25 && blends(pod) },
  "A texture's alpha": { name: 'texture_alpha', kept: (pod) => pod.materials[0].opacity === 1 && blends(pod) },
  'A cut-out': { name: 'cut_out', said: /cut-out is blended/, also: blends },
  'A texture on a later UV set': { name: 'uv_set', kept: (pod) => isNear(uvsOf(pod).origin, [0.5, 0.5]) },
  Tiling: { name: 'tiling', kept: (pod) => isNear(uvsOf(pod).steps, [2, 0, 0, 4]) },
  Offset: {
    name: 'offset',
    or: 'tiling',
    kept: (pod) => isNear(uvsOf(pod).origin, [0.25, 0]),
    said: /misplaced.*offset/,
  },
  Rotation: { name: 'rotation', kept: (pod) => isNear(uvsOf(pod).steps, [0, 1, -1, 0]), said: /misplaced.*rotation/ },
  'Metallicity and roughness, with `--pbr`': {
    name: 'pbr',
    options: { bPbrMaterials: true },
    kept: ({ materials: [{ metallicity, roughness, textures }] }) =>
      isNear([metallicity, roughness, textures.roughness, textures.glossiness], [0.75, 1, 0, -1]),
  },
  'An emissive colour': { name: 'emissive', said: /no emissive colour/ },
  Glass: { name: 'glass', said: /no glass|KHR_materials_transmission/ },
  'Double-sidedness': { name: 'double_sided', said: /double-sided/ },
  'A procedural texture': { name: 'procedural', said: /procedural/ },
  'An altered or mixed image': { name: 'altered', said: /what alters it|images that are mixed/ },
  'Projected coordinates': { name: 'projected', said: /projected/ },
  'Clamping or mirroring': { name: 'clamped', said: /clamped or mirrored/ },
  'UDIM tiles': { name: 'udim', said: /UDIM tiles/ },
  'Animated UVs': { name: 'animated_uvs', said: /animated UVs|animat.*shift|KHR_animation_pointer/ },
  'A missing image': { name: 'missing_image', said: /image is missing.*(gone|paint)\.png/i },
  'Unsaved painting': { name: 'unsaved_painting', said: /unsaved changes/ },
  'A hidden object': { name: 'hidden', said: /hidden but was written/ },
};

const fromBlender = exportAll('shading');
const file = (cases) => ({ test, cases, run: (make, options) => converted(make(), options) });
const SOURCES = {
  glTF: file(GLTF),
  FBX: file(FBX),
  COLLADA: file(COLLADA),
  OBJ: file(OBJ),
  '3DS': file(STUDIO),
  DXF: file(DXF),
  Blender: {
    test: testNeeding('blender'),
    cases: Object.fromEntries(scenesIn('shading').map((name) => [name, name])),
    run: (name) => ({ pod: podOf(fromBlender(name)), warnings: fromBlender(name).warnings }),
  },
  Maya: { test: testNeeding('python3'), cases: MAYA, run: fromMaya },
  '3ds Max': { test: testNeeding('python3'), cases: MAX, run: fromMax },
};

const lines = readDoc('docs/materials.md')
  .match(/^\| In the source.*\n(\|.*\n)+/m)[0]
  .trim()
  .split('\n');
const [header, , ...table] = lines.map((line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim()),
);
/** A UV set that is not written is always named, whatever the material does. */
const aboutTheLook = (warnings) => warnings.filter((warning) => !warning.includes('further UV sets'));

async function cellOf({ cases, run }, { name, or, options = {}, kept, said, also }) {
  const given = cases[name] ?? cases[or];
  if (!given) return '–';
  const { pod, warnings } = await run(given, options);
  if (warnings.some((warning) => said?.test(warning)) && also?.(pod) !== false) return 'warned';
  return kept?.(pod) && aboutTheLook(warnings).length === 0 ? 'kept' : `neither: ${warnings}`;
}

test('the table has a column for each source, and a row for each case', () => {
  expect([header.slice(1), table.map(([label]) => label)]).toEqual([Object.keys(SOURCES), Object.keys(ROWS)]);
});

for (const [title, source] of Object.entries(SOURCES)) {
  source.test(`the column of ${title} is true, and a plain material gets no warning`, async () => {
    const found = [];
    for (const [label, row] of Object.entries(ROWS)) found.push([label, await cellOf(source, row)]);
    expect(found).toEqual(table.map((cells) => [cells[0], cells[header.indexOf(title)]]));
    const { pod, warnings } = await source.run(source.cases.plain, {});
    expect([blends(pod), aboutTheLook(warnings)]).toEqual([false, []]);
  });
}
