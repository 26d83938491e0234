// Each case is one triangle whose UVs equal its X and Y, with the material Paint. A second UV set lies from 0.5 to 1.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertFile } from '../../daemon/index.ts';
import { podOf } from '../bridges/blender/export-all.ts';
import * as studio from '../import/3ds/write-3ds.ts';
import * as dae from '../import/collada/samples.ts';
import * as dxf from '../import/dxf/write-dxf.ts';
import { FbxFile } from '../import/fbx/fbx-file.ts';
import { asGltf, build, PNG } from '../import/gltf/samples.ts';
import { scratch } from '../support/run.ts';

const POINTS = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const UVS = [0, 0, 1, 0, 0, 1];
const ATLAS = [0.5, 0.5, 1, 0.5, 0.5, 1];

/** Converts the first of `files`, with paint.png beside it. */
export async function converted(files, options = {}) {
  const folder = scratch();
  for (const [name, bytes] of Object.entries({ ...files, 'paint.png': PNG })) writeFileSync(join(folder, name), bytes);
  const path = join(folder, 'out.pod');
  const { warnings } = await convertFile(join(folder, Object.keys(files)[0]), path, { options });
  return { pod: podOf({ path }), warnings: warnings.map(({ message }) => message) };
}

export function gltf(material = {}, { texture = {}, node = {}, sampler = {}, uri = 'paint.png', used = [] } = {}) {
  const { pbr = {}, ...rest } = material;
  const file = build((data) => ({
    extensionsUsed: ['KHR_texture_transform', 'KHR_node_visibility', ...used],
    nodes: [{ mesh: 0, ...node }],
    meshes: [
      {
        primitives: [
          {
            material: 0,
            attributes: {
              POSITION: data(3, POINTS),
              TEXCOORD_0: data(2, [0, 1, 1, 1, 0, 0]),
              ...(texture.texCoord && { TEXCOORD_1: data(2, [0.5, 0.5, 1, 0.5, 0.5, 0]) }),
            },
          },
        ],
      },
    ],
    materials: [
      { name: 'Paint', pbrMetallicRoughness: { baseColorTexture: { index: 0, ...texture }, ...pbr }, ...rest },
    ],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [sampler],
    images: [{ uri }],
  }));
  return { 'a.gltf': asGltf(file) };
}
const moved = (transform, more = {}) =>
  gltf({}, { texture: { extensions: { KHR_texture_transform: transform } }, ...more });

export const GLTF = {
  plain: () => gltf(),
  tint: () => gltf({ pbr: { baseColorFactor: [1, 0, 0, 1] } }),
  opacity: () => gltf({ alphaMode: 'BLEND', pbr: { baseColorFactor: [1, 1, 1, 0.25] } }),
  texture_alpha: () => gltf({ alphaMode: 'BLEND' }),
  cut_out: () => gltf({ alphaMode: 'MASK' }),
  uv_set: () => gltf({}, { texture: { texCoord: 1 } }),
  tiling: () => moved({ scale: [2, 4], offset: [0.25, -3] }),
  rotation: () => moved({ rotation: Math.PI / 2 }),
  pbr: () => gltf({ pbr: { metallicFactor: 0.75, metallicRoughnessTexture: { index: 0 } } }),
  emissive: () => gltf({ emissiveFactor: [0, 1, 0] }),
  glass: () =>
    gltf(
      { extensions: { KHR_materials_transmission: { transmissionFactor: 1 } } },
      { used: ['KHR_materials_transmission'] },
    ),
  altered: () => gltf({ normalTexture: { index: 0, scale: 0.5 } }),
  animated_uvs: () => gltf({}, { used: ['KHR_animation_pointer'] }),
  double_sided: () => gltf({ doubleSided: true }),
  clamped: () => moved({ scale: [2, 2] }, { sampler: { wrapS: 33071 } }),
  missing_image: () => gltf({}, { uri: 'gone.png' }),
  hidden: () => gltf({}, { node: { extensions: { KHR_node_visibility: { visible: false } } } }),
};

export function fbx(
  surface = {},
  { inputs = ['DiffuseColor'], path = 'paint.png', node = {}, edit = () => {}, ...properties } = {},
) {
  const file = new FbxFile();
  const layers = (properties.UVSet ? [UVS, ATLAS] : [UVS]).map((UV, set) => {
    const layer = file.layer('UV', 'ByPolygonVertex', { UV }, set);
    layer[2].push(['Name', [`map${set + 1}`]]);
    return layer;
  });
  const paint = file.material(
    'Paint',
    file.mesh('Card', { vertices: POINTS, faces: [[0, 1, 2]] }, layers, node).model,
    surface,
  );
  edit(file, ...inputs.map((input) => file.texture(path, paint, input, { properties })));
  return { 'a.fbx': file.binary() };
}

export const FBX = {
  plain: () => fbx(),
  tint: () => fbx({ DiffuseColor: [1, 0, 0] }),
  opacity: () => fbx({ Opacity: 0.25 }),
  texture_alpha: () => fbx({ TransparencyFactor: 1 }, { inputs: ['DiffuseColor', 'TransparentColor'] }),
  cut_out: () =>
    fbx(
      { '3dsMax|main|baseColor': [1, 1, 1], '3dsMax|main|alphaMode': 2 },
      { inputs: ['3dsMax|main|baseColorMap', '3dsMax|main|AlphaMap'] },
    ),
  uv_set: () => fbx({}, { UVSet: 'map2' }),
  tiling: () => fbx({}, { Scaling: [2, 4, 1], Translation: [0.25, 0, 0] }),
  rotation: () => fbx({}, { Rotation: [0, 0, 90] }),
  pbr: () => fbx({ 'Maya|baseColor': [1, 1, 1], 'Maya|metalness': 0.75 }, { inputs: ['Maya|specularRoughness'] }),
  emissive: () => fbx({ EmissiveColor: [0, 1, 0] }),
  glass: () => fbx({ 'Maya|baseColor': [1, 1, 1], 'Maya|transmission': 0.5 }),
  double_sided: () => fbx({ '3dsMax|main|baseColor': [1, 1, 1], '3dsMax|main|DoubleSided': 1 }),
  procedural: () => fbx({}, { path: '' }),
  altered: () => fbx({}, { edit: (file, texture) => file.texture('paint.png', texture, 'over') }),
  projected: () => fbx({}, { CurrentMappingType: 2 }),
  clamped: () => fbx({}, { Scaling: [2, 2, 1], WrapModeU: 1 }),
  udim: () => fbx({}, { path: 'paint.<UDIM>.png' }),
  animated_uvs: () =>
    fbx(
      {},
      {
        edit: (file, texture) =>
          file.animate(file.take('Flow', 0, 4)(), texture, 'Translation', {
            X: [
              [0, 0],
              [4, 1],
            ],
          }),
      },
    ),
  missing_image: () => fbx({}, { path: 'gone.png' }),
  hidden: () => fbx({}, { node: { Visibility: 0 } }),
};

const extra = (settings) => `<extra><technique profile="MAYA">${settings}</technique></extra>`;
const TEXTURE = '<texture texture="image" texcoord="MAP"/>';
const bound = (set) =>
  dae.BIND_PAINT.replace(
    '/></tech',
    `><bind_vertex_input semantic="MAP" input_semantic="TEXCOORD" input_set="${set}"/></instance_material></tech`,
  );

/** Each of `sets` gives one instance, with its texture on that UV set. */
export function collada(
  shader = '',
  { placed = '', after = '', path = 'paint.png', sets = [0], node = '', more = '' } = {},
) {
  const atlas = sets.some(Boolean) ? dae.input('TEXCOORD', 'atlas', 0, 2) : '';
  const body = `${dae.source('uvs', UVS.join(' '), 2)}${dae.source('atlas', ATLAS.join(' '), 2)}
<triangles count="1" material="m">VERTEX${dae.input('TEXCOORD', 'uvs')}${atlas}<p>0 1 2</p></triangles>`;
  const diffuse = `<diffuse>${TEXTURE.replace('/>', `>${extra(placed)}</texture>`)}${more}</diffuse>`;
  const libraries = `<library_images><image id="image"><init_from>${path}</init_from></image></library_images>
${dae.material(`<phong>${diffuse}${shader}</phong>${extra(after)}`)}${dae.geometry('g', POINTS.join(' '), body)}`;
  const nodes = sets.map(
    (set) => `<node><instance_geometry url="#g">${bound(set)}</instance_geometry>${extra(node)}</node>`,
  );
  return { 'a.dae': dae.document(libraries, nodes.join('')) };
}
const animated = ({ 'a.dae': text }) => ({
  'a.dae': text.replace(
    '<library_visual',
    `${dae.animation('flow', 'effect/common/shift', '0 1', '0 1')}<library_visual`,
  ),
});

export const COLLADA = {
  plain: () => collada(),
  opacity: () => collada('<transparency><float>0.25</float></transparency>'),
  texture_alpha: () => collada(`<transparent>${TEXTURE}</transparent><transparency><float>0</float></transparency>`),
  uv_set: () => collada('', { sets: [2] }),
  tiling: () => collada('', { placed: '<repeatU>2</repeatU><repeatV>4</repeatV><offsetU>0.25</offsetU>' }),
  rotation: () => collada('', { placed: '<rotateUV>90</rotateUV>' }),
  emissive: () => collada('<emission><color>0 1 0 1</color></emission>'),
  double_sided: () => collada('', { after: '<double_sided>1</double_sided>' }),
  altered: () => collada('', { more: TEXTURE }),
  clamped: () => collada('', { placed: '<repeatU>2</repeatU><mirrorU>TRUE</mirrorU>' }),
  udim: () => collada('', { path: 'paint.%3CUDIM%3E.png' }),
  animated_uvs: () => animated(collada('', { placed: '<offsetU sid="shift">0</offsetU>' })),
  missing_image: () => collada('', { path: 'gone.png' }),
  hidden: () => collada('', { node: '<visibility>0</visibility>' }),
};

/** Each of `materials` is the body of one, and gets a triangle of its own. */
export function obj(...materials) {
  const names = materials.map((_, index) => `Paint${index || ''}`);
  const faces = names.map((name) => `usemtl ${name}\nf 1/1 2/2 3/3`).join('\n');
  return {
    'a.obj': `mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n${faces}\n`,
    'a.mtl': materials.map((body, index) => `newmtl ${names[index]}\n${body}\n`).join(''),
  };
}

export const OBJ = {
  plain: () => obj('map_Kd paint.png'),
  tint: () => obj('Kd 1 0 0\nmap_Kd paint.png'),
  opacity: () => obj('d 0.25\nmap_Kd paint.png'),
  texture_alpha: () => obj('d 0\nmap_Kd paint.png\nmap_d paint.png'),
  tiling: () => obj('map_Kd -s 2 4 1 -o 0.25 paint.png'),
  pbr: () => obj('Pm 0.75\nmap_Pr paint.png'),
  emissive: () => obj('Ke 0 1 0'),
  altered: () => obj('map_Kd -mm 0.5 2 paint.png'),
  clamped: () => obj('map_Kd -clamp on -s 2 2 paint.png'),
  udim: () => obj('map_Kd paint.<UDIM>.png'),
  missing_image: () => obj('map_Kd gone.png'),
};

const { chunk, f32 } = studio;
const painted = (...settings) => studio.map(0xa200, 'PAINT.PNG', ...settings);
const flags = (bits) => chunk(0xa351, Buffer.from([bits, 0]));
const studioFile = (settings, ...onMesh) => ({
  'a.3ds': studio.file3ds([
    studio.material('Paint', ...settings),
    studio.mesh('Card', { ...studio.TRIANGLE, uvs: UVS, materials: { Paint: [0] } }, ...onMesh),
  ]),
});

export const STUDIO = {
  plain: () => studioFile([painted()]),
  tint: () => studioFile([painted(), studio.colour(0xa020, 255, 0, 0)]),
  opacity: () => studioFile([painted(), studio.percent(0xa050, 75)]),
  texture_alpha: () => studioFile([painted(), studio.map(0xa210, 'PAINT.PNG'), studio.percent(0xa050, 100)]),
  tiling: () => studioFile([painted(chunk(0xa354, f32(2)), chunk(0xa356, f32(4)))]),
  offset: () => studioFile([painted(chunk(0xa358, f32(0.25)))]),
  rotation: () => studioFile([painted(chunk(0xa35c, f32(90)))]),
  emissive: () => studioFile([studio.percent(0xa084, 100)]),
  double_sided: () => studioFile([chunk(0xa081)]),
  altered: () => studioFile([painted(flags(0x8))]),
  clamped: () => studioFile([painted(flags(0x10), chunk(0xa354, f32(2)))]),
  missing_image: () => studioFile([studio.map(0xa200, 'GONE.PNG')]),
  hidden: () => studioFile([], chunk(0x4010)),
};

const drawn = (colour) => ({
  'a.dxf': dxf.textDxf(
    dxf.drawing({ layers: [dxf.layer('Paint', colour)], entities: [dxf.face(dxf.TRIANGLE, 8, 'Paint')] }),
  ),
});
export const DXF = { plain: () => drawn(1), hidden: () => drawn(-1) };
