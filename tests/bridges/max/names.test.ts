// Scripts and the bridge can use only what the stand-in has, so its names must all be real.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { SHARED } from '../../support/run.ts';
import { testWithPodcheck } from './support.ts';

/** Real names that the list lacks, by where they were seen. */
const UNLISTED = {
  "Edit Normals' source in the 3ds Max SDK": ['getnumnormals', 'setnormal', 'setnormalexplicit'],
  "a listing of a Standard material's properties": ['opacitymapenable', 'refractionmapenable', 'selfillummapenable'],
  'public scripts and exporters that read OpenPBR': [
    ...['emission_color', 'geometry_opacity', 'specular_color', 'specular_roughness'].flatMap((name) => [
      `${name}_map`,
      `${name}_map_on`,
    ]),
    'geometry_normal_map',
  ],
  "the glTF material's page in the MAXScript reference": [
    ...['gltfmaterial', 'alphamap', 'alphamode', 'basecolormap', 'doublesided', 'emissioncolor', 'emissionmap'],
    ...['metalnessmap', 'normalmap', 'roughnessmap'],
  ],
  "public scripts that read V-Ray's camera": ['vrayphysicalcamera', 'film_width', 'focal_length'],
  "public scripts that read XRefs, and a listing of XRef_Material's methods": [
    'getactivematerial',
    'getsourceobject',
    'unresolved',
  ],
  'public scripts that set the colour management': ['colorpipelinemgr'],
  'other public scripts': ['addnode', 'maxfilename', 'setparent', 'stretchtm', 'texmap_diffuse', 'vraymtl'],
};

testWithPodcheck('the stand-in has only names that 3ds Max has', async () => {
  const listed = readFileSync(join(SHARED, 'host-api/maxscript.txt'), 'utf8').split('\n');
  const globals = new Set(listed);
  const members = new Set(listed.map((name) => name.split('.')[1]));
  const { result } = await runMax('result = [built_in, names.members()]', {
    before: 'from standin import names; built_in = names.built_in_globals()',
    year: 2026,
  });
  const missing = [
    ...result[0].filter((name) => !globals.has(name)),
    ...result[1].filter((name) => !members.has(name)),
  ];
  expect(result.flat().length).toBeGreaterThan(300);
  expect(missing.sort()).toEqual(Object.values(UNLISTED).flat().sort());
});
