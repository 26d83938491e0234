import { clamp } from '../../maths/numbers.ts';
import type { Options } from '../../options/options.ts';
import { OPAQUE_BLEND_FUNCTIONS } from '../../pod/blocks.ts';
import type { PodMaterial } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { type Material, TEXTURE_SLOTS } from '../../scene/scene.ts';
import { fileName } from '../../utils/file-name.ts';
import { remember } from '../../utils/remember.ts';
import { encodeUserData } from '../encode-user-data.ts';

/** Source alpha, its complement, and add. */
const ALPHA_BLEND_FUNCTIONS = [0x302, 0x302, 0x303, 0x303, 0x8006, 0x8006];
const LARGEST_EXPONENT = 128;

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

  const converted = materials.map((material): PodMaterial => {
    const opacity = opacityOf(material, options, report);
    const slots = Object.fromEntries(
      TEXTURE_SLOTS.map((slot) => [slot, textureIndex(material.textures?.[slot], material.name)]),
    );
    const blended = opacity < 1 || slots.opacity >= 0;
    return {
      name: material.name,
      textures: slots as PodMaterial['textures'],
      opacity,
      ambient: material.ambient ?? [0, 0, 0],
      diffuse: material.diffuse ?? [0.8, 0.8, 0.8],
      specular: material.specular ?? [0, 0, 0],
      shininess: clamp(material.shininess ?? shininessOf(material.roughness ?? 1)),
      blending: {
        flags: Number(blended),
        functions: blended ? ALPHA_BLEND_FUNCTIONS : OPAQUE_BLEND_FUNCTIONS,
        colour: [0, 0, 0, 0],
        factor: [0, 0, 0, 0],
      },
      userData: encodeUserData(material.userData, material.name),
    };
  });
  return { materials: converted, textures: [...textures.keys()] };
}

function opacityOf({ name, opacity }: Material, options: Options, report: Report): number {
  if (opacity === undefined) return 1;
  const stored = clamp(options.bInvertTransparency ? 1 - opacity : opacity);
  if (stored === 0) {
    report.warn(
      'material-invisible',
      `its opacity is 0. If it should be opaque, set bInvertTransparency=${Number(!options.bInvertTransparency)}.`,
      name,
    );
  }
  return stored;
}

/** The Blinn-Phong exponent with the same highlight as a microfacet roughness (Walter and others, 2007). */
function shininessOf(roughness: number): number {
  const alpha = roughness * roughness;
  return (2 / (alpha * alpha) - 2) / LARGEST_EXPONENT;
}
