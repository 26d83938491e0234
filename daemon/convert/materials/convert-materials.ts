import type { Options } from '../../options/options.ts';
import { OPAQUE_BLEND_FUNCTIONS } from '../../pod/blocks.ts';
import type { PodMaterial } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { someOf } from '../../report/some-of.ts';
import { MAP_SLOTS, type Material, TEXTURE_SLOTS } from '../../scene/material.ts';
import { fileName } from '../../utils/file-name.ts';
import { remember } from '../../utils/remember.ts';
import { encodeUserData } from '../encode-user-data.ts';
import { chooseMaps } from './choose-maps.ts';
import { MaterialWarnings } from './material-warnings.ts';
import { noteLosses } from './note-losses.ts';
import { noteInvisible, opacityOf } from './opacity.ts';
import { diffuseOf, pbrValuesOf, shininessOf } from './shading-values.ts';

/** Source alpha, its complement, and add. */
const ALPHA_BLEND_FUNCTIONS = [0x302, 0x302, 0x303, 0x303, 0x8006, 0x8006];

export function convertMaterials(
  materials: Material[],
  options: Options,
  report: Report,
): { materials: PodMaterial[]; textures: string[] } {
  const textures = new Map<string, { index: number; path: string }>();

  function textureIndex(spelt: string | undefined, material: string): number {
    const path = spelt?.replaceAll('\\', '/') ?? '';
    const name = fileName(path);
    if (!name) return -1;
    const texture = remember(textures, name, () => ({ index: textures.size, path }));
    if (texture.path !== path) {
      report.warn(
        'texture-name-clash',
        `${path} and ${texture.path} are both written as ${name}, since POD keeps no folders. Rename one if they differ.`,
        material,
      );
    }
    return texture.index;
  }

  const warnings = new MaterialWarnings();
  const converted = materials.map((material): PodMaterial => {
    noteLosses(material, options, warnings);
    const opacity = opacityOf(material, options);
    const maps = chooseMaps(material, options, warnings);
    const slots = Object.fromEntries(
      (options.bPbrMaterials ? MAP_SLOTS : TEXTURE_SLOTS).map((slot) => [
        slot,
        textureIndex(maps[slot], material.name),
      ]),
    );
    const blended = opacity < 1 || slots.opacity >= 0 || material.alpha !== undefined;
    return {
      name: material.name,
      textures: slots as PodMaterial['textures'],
      opacity,
      ambient: material.ambient ?? [0, 0, 0],
      diffuse: diffuseOf(material),
      specular: material.specular ?? [0, 0, 0],
      shininess: shininessOf(material),
      ...pbrValuesOf(material, options),
      blending: {
        flags: Number(blended),
        functions: blended ? ALPHA_BLEND_FUNCTIONS : OPAQUE_BLEND_FUNCTIONS,
        colour: [0, 0, 0, 0],
        factor: [0, 0, 0, 0],
      },
      userData: encodeUserData(material.userData, material.name),
    };
  });
  noteInvisible(materials, options, warnings);
  warnings.tell(report);
  warnAboutBackFaces(materials, report);
  return { materials: converted, textures: [...textures.keys()] };
}

/** One line for the file, since it is often only an exporter's default. */
function warnAboutBackFaces(materials: Material[], report: Report): void {
  const names = materials.filter(({ doubleSided }) => doubleSided).map(({ name }) => name);
  if (names.length === 0) return;
  report.warn(
    'double-sided',
    `POD cannot mark a material as double-sided (${someOf(names, 5)}). If its back faces should show, turn off culling for it in the game.`,
  );
}
