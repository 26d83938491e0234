import { expect, test } from 'vitest';
import { near, readScene } from '../read-scene.ts';
import { FbxFile, PNG, SQUARES } from './fbx-file.ts';

const read = (file) => readScene('a.fbx', file.binary());
const within = (prefix, values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}|${name}`, value]));

function withMaterial(properties = {}, shading = 'phong') {
  const file = new FbxFile();
  return Object.assign(file, { paint: file.material('paint', file.mesh('mesh').model, properties, shading) });
}

test.each([
  [
    'phong',
    { DiffuseColor: [1, 0.5, 0], DiffuseFactor: 0.5, SpecularColor: [1, 1, 0], ShininessExponent: 32 },
    { diffuse: [0.5, 0.25, 0], specular: [1, 1, 0], shininess: 0.25, opacity: 1 },
  ],
  [
    'phong',
    { Diffuse: [0, 1, 0], Shininess: 999, TransparentColor: [0.5, 0.5, 0.5], TransparencyFactor: 0.5 },
    { diffuse: [0, 1, 0], shininess: 1, opacity: 0.75 },
  ],
  ['lambert', { SpecularColor: [1, 1, 1], TransparencyFactor: 1, Opacity: 0.3 }, { specular: [0, 0, 0], opacity: 0.3 }],
  [
    'unknown',
    within('Maya', {
      base: 0.5,
      baseColor: [1, 0, 1],
      specular: 0.25,
      specularColor: [1, 1, 1],
      specularRoughness: 0.2,
      opacity: [0.5, 0.5, 0.5],
    }),
    { diffuse: [0.5, 0, 0.5], specular: [0.25, 0.25, 0.25], roughness: 0.2, opacity: 0.5 },
  ],
  [
    'unknown',
    within('3dsMax|Parameters', { base_color: [0, 0, 1, 1], roughness: 0.9, roughness_inv: 1, transparency: 0.25 }),
    { diffuse: [0, 0, 1], roughness: 0.1, opacity: 0.75 },
  ],
  [
    'unknown',
    within('3dsMax', {
      'main|baseColor': [0, 1, 1, 1],
      'extension|transmission': 1,
      'extension|enableTransmission': 0,
    }),
    { diffuse: [0, 1, 1], opacity: 1 },
  ],
])('the surface of a %s material, case %#', async (shading, properties, expected) => {
  expect((await read(withMaterial(properties, shading))).materials[0]).toMatchObject(near(expected));
});

test('textures find their slots, through layers and shader nodes, and the rest are named', async () => {
  const file = withMaterial({ '3dsMax|Parameters|cutout_map_on': 0 });
  const layers = file.link(file.add('LayeredTexture', '', 'stack'), file.paint, 'DiffuseColor');
  file.texture('under.png', layers);
  file.texture('over.png', layers);
  const shader = file.texture('', file.paint, '3dsMax|Parameters|bump_map');
  file.texture('..\\normal.tga', shader, '3dsMax|parameters|normal_map', { properties: { Scaling: [4, 4, 1] } });
  file.link(shader, shader, 'itself');
  file.texture('rough.png', file.paint, 'Maya|TEX_roughness_map');
  file.texture('off.png', file.paint, '3dsMax|Parameters|cutout_map');
  file.texture('height.png', file.paint, 'DisplacementColor');
  file.texture('', file.paint, 'EmissiveColor');
  const { materials } = await read(file);
  expect(materials[0].textures).toEqual({ diffuse: 'under.png', bump: '..\\normal.tga', roughness: 'rough.png' });
  expect(materials[0].placements).toEqual({ bump: { transform: [4, 0, 0, 4, 0, 0] } });
  expect(materials[0].losses).toMatchObject([
    { kind: 'mixed-images', slot: 'diffuse' },
    { kind: 'procedural', slot: 'emissive' },
    { kind: 'feature', detail: 'texture on DisplacementColor' },
  ]);
});

test('embedded images get safe, distinct names, and serve every texture with their path', async () => {
  const file = withMaterial();
  file.texture('../../up/skin.png', file.paint, 'DiffuseColor', { content: PNG });
  file.texture('../../up/skin.png', file.paint, 'AmbientColor');
  file.texture('C:\\other\\skin.png', file.paint, 'Bump', { content: Buffer.from('different') });
  const { materials, embeddedFiles } = await read(file);
  expect(materials[0].textures).toEqual({ diffuse: 'skin.png', ambient: 'skin.png', bump: 'skin-2.png' });
  expect(embeddedFiles.map(({ name }) => name)).toEqual(['skin.png', 'skin-2.png']);
});

test('FBX 6 keeps textures on the mesh', async () => {
  const file = new FbxFile(6100);
  const { model } = file.mesh('wall', SQUARES, [
    file.layer('Material', 'ByPolygon', { Materials: [0, 1] }),
    file.layer('Texture', 'ByPolygon', { TextureId: [1, 0] }),
    file.layer('BumpTextures', 'AllSame', { TextureId: [2] }),
  ]);
  const brick = file.material('brick', model);
  file.material('wood', model);
  for (const name of ['wood', 'brick', 'dents']) file.texture(`${name}.tga`, model);
  file.link(brick, file.mesh('plain').model);
  file.texture('only.tga', file.mesh('bare', SQUARES, [file.layer('Texture', 'AllSame', { TextureId: [0] })]).model);
  expect((await read(file)).materials.map(({ name, textures }) => [name, textures])).toEqual([
    ['brick', { diffuse: 'brick.tga', bump: 'dents.tga' }],
    ['wood', { diffuse: 'wood.tga', bump: 'dents.tga' }],
    ['brick', {}],
    ['bare', { diffuse: 'only.tga' }],
  ]);
});
