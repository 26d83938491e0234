import { clamp } from '../../maths/numbers.ts';
import type { Material, Rgb, TextureSlot } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { EmbeddedFiles } from '../common/input/embedded-files.ts';
import { dataOfUri, decodeUri } from '../common/input/side-files.ts';
import { addLoss, addTexture, type TextureUse } from '../common/materials/texture-uses.ts';
import type { Geometry } from './meshes/geometry.ts';
import { placementOf } from './texture-placement.ts';
import type { Element } from './xml/element.ts';
import type { Library } from './xml/library.ts';
import { numberOf, numbersOf } from './xml/numbers.ts';

/** The `<newparam>` or `<setparam>` of each name. */
type Parameters = Map<string | undefined, Element>;

const SHADERS = ['phong', 'blinn', 'lambert', 'constant'];
/** The last few are not in the standard; exporters put them in `<extra>`. */
const MAPS = new Map<string, TextureSlot>([
  ['diffuse', 'diffuse'],
  ['ambient', 'ambient'],
  ['specular', 'specularColour'],
  ['emission', 'emissive'],
  ['shininess', 'glossiness'],
  ['transparent', 'opacity'],
  ['reflective', 'reflection'],
  ['bump', 'bump'],
  ['specularLevel', 'specularLevel'],
  ['spec_level', 'specularLevel'],
  ['refraction', 'refraction'],
]);
/** PVRGeoPOD writes a shininess of 25 as 0.25. */
const FULL_SHININESS = 100;
const LUMINANCE = [0.212671, 0.71516, 0.072169];

export class MaterialReader {
  readonly materials: Material[] = [];
  readonly embedded = new EmbeddedFiles();
  readonly #library: Library;
  readonly #indices = new Map<Element, number>();
  readonly #byName = new Map<string, Element>();
  readonly #effects = new Map<Element, Element[]>();
  readonly #paths = new Map<Element, string | undefined>();

  constructor(library: Library) {
    this.#library = library;
    for (const material of library.root.all('library_materials', 'material')) {
      this.#indexOf(material);
      this.#byName.set(material.name, material);
    }
  }

  /**
   * The material that an `<instance_geometry>` or `<instance_controller>` gives each symbol, and the UV set that it
   * gives each name in those materials' placements.
   */
  bind(
    instance: Element,
    { symbols, setNumbers, doubleSided }: Geometry,
  ): { materials: number[]; uvNames: Map<string, number> } {
    const uvNames = new Map<string, number>();
    const bindings = instance.all('bind_material', 'technique_common', 'instance_material');
    const bySymbol = new Map(bindings.map((binding) => [binding.attributes.symbol, binding]));
    const materials = symbols.map((symbol, slot) => {
      // A lone binding is meant for the whole mesh, even when an exporter spells its symbol differently.
      const binding = bySymbol.get(symbol) ?? (bindings.length === 1 && symbols.length === 1 ? bindings[0] : undefined);
      const material = binding
        ? this.#library.follow(binding, 'target', 'material')
        : (this.#library.find(instance, symbol, 'material') ?? this.#byName.get(symbol ?? ''));
      if (!material) return -1;
      const index = this.#indexOf(material);
      if (doubleSided) this.materials[index].doubleSided = true;
      const sets = new Map(
        binding
          ?.all('bind_vertex_input')
          .map(({ attributes }) => [uvName(index, attributes.semantic), Number(attributes.input_set)]),
      );
      for (const { uvSet } of Object.values(this.materials[index].placements ?? {})) {
        if (typeof uvSet === 'string') uvNames.set(uvSet, Math.max(0, setNumbers[slot].indexOf(sets.get(uvSet) ?? -1)));
      }
      return index;
    });
    return { materials, uvNames };
  }

  #indexOf(material: Element): number {
    return remember(
      this.#indices,
      material,
      () => this.materials.push(this.#read(material, this.materials.length)) - 1,
    );
  }

  #read(material: Element, index: number): Material {
    const { name } = material;
    const instance = material.child('instance_effect');
    const effect = instance && this.#library.follow(instance, 'url', 'effect');
    if (!effect) return { name };
    const parts = remember(this.#effects, effect, () => effect.subtree());
    const shader = parts.find(({ tag }) => SHADERS.includes(tag));
    if (!shader) {
      this.#library.context.report.warn(
        'material-unknown',
        'it has no common shader, so only its name is kept.',
        material.name,
      );
      return { name };
    }
    const parameters: Parameters = new Map();
    for (const each of parts) if (each.tag === 'newparam') parameters.set(each.attributes.sid, each);
    for (const each of instance.all('setparam')) parameters.set(each.attributes.ref, each);
    const read: Material = {
      name,
      ...coloursOf(shader, parameters),
      linear: isFromBlender(material) || undefined,
      doubleSided: parts.some((each) => each.tag === 'double_sided' && /^(1|true)$/.test(each.text)) || undefined,
      textures: {},
    };
    for (const each of parts) {
      const slot = MAPS.get(each.tag);
      const [texture, second] = slot ? each.all('texture') : [];
      if (!slot || !texture) continue;
      const uvSet = slot === 'reflection' ? undefined : uvName(index, texture.attributes.texcoord);
      addTexture(read, slot, { ...this.#textureUse(texture, parameters), uvSet });
      if (second) addLoss(read, { kind: 'mixed-images', slot });
    }
    return read;
  }

  #textureUse(texture: Element, parameters: Parameters): TextureUse {
    const sampler = parameters.get(texture.attributes.texture)?.children.find(({ tag }) => tag.startsWith('sampler'));
    const path = this.#texturePath(texture, sampler, parameters);
    return path ? { path, ...placementOf(texture, sampler) } : {};
  }

  /** A texture names a sampler, which names a surface (1.4) or an image (1.5). Many name the image at once. */
  #texturePath(texture: Element, sampler: Element | undefined, parameters: Parameters): string | undefined {
    const source = sampler?.child('source')?.text ?? texture.attributes.texture;
    const url =
      sampler?.child('instance_image')?.attributes.url ?? parameters.get(source)?.child('surface', 'init_from')?.text;
    const image = this.#library.find(texture, url ?? source, 'image');
    if (image) return remember(this.#paths, image, () => this.#imagePath(image));
    this.#library.context.report.warn(
      'repaired',
      texture.describe(`leads to no image ("${url ?? source}"); it was left out.`),
    );
    return undefined;
  }

  #imagePath(image: Element): string | undefined {
    const parts = image.subtree();
    const hex = parts.find(({ tag }) => tag === 'hex' || tag === 'data');
    const uri = (parts.find(({ tag }) => tag === 'ref') ?? parts.find(({ tag }) => tag === 'init_from'))?.text ?? '';
    const bytes = hex ? Buffer.from(hex.text.replace(/\s/g, ''), 'hex') : dataOfUri(uri);
    return bytes ? this.embedded.add(image.name, bytes) : decodeUri(uri) || undefined;
  }
}

/** A `texcoord` means something only within its material. */
function uvName(material: number, texcoord: string | undefined): string | undefined {
  return texcoord && `${material} ${texcoord}`;
}

function isFromBlender({ file }: Element): boolean {
  return file.root?.child('asset', 'contributor', 'authoring_tool')?.text.startsWith('Blender') === true;
}

function coloursOf(shader: Element, parameters: Parameters): Omit<Material, 'name'> {
  const holderOf = (tag: string): Element | undefined => {
    const property = shader.child(tag);
    const reference = property?.child('param');
    const holder = reference ? parameters.get(reference.attributes.ref) : property;
    return holder?.children.find((each) => /^(color|float\d?)$/.test(each.tag));
  };
  const rgbaOf = (tag: string): number[] | undefined => {
    const holder = holderOf(tag);
    const [red, green = red, blue = green, alpha = 1] = holder ? numbersOf(holder) : [];
    return red === undefined ? undefined : [red, green, blue, alpha];
  };
  // A texture takes the place of the colour, so the colour must not darken it.
  const rgbOf = (tag: string) =>
    (rgbaOf(tag)?.slice(0, 3) ?? (shader.child(tag, 'texture') && [1, 1, 1])) as Rgb | undefined;
  const shininess = numberOf(holderOf('shininess'));
  return {
    ambient: rgbOf('ambient'),
    diffuse: rgbOf('diffuse') ?? (shader.tag === 'constant' ? rgbOf('emission') : undefined),
    specular: rgbOf('specular'),
    emissive: shader.tag === 'constant' ? undefined : rgbOf('emission'),
    ior: numberOf(holderOf('index_of_refraction')) || undefined,
    shininess: shininess && clamp(shininess / FULL_SHININESS),
    opacity: opacityOf(shader.child('transparent'), rgbaOf('transparent'), numberOf(holderOf('transparency'))),
  };
}

/** The blending equations of the specification, with one opacity for all three channels. */
function opacityOf(transparent: Element | undefined, colour: number[] | undefined, factor: number | undefined) {
  const { opaque: mode = 'A_ONE' } = transparent?.attributes ?? {};
  const isReversed = mode.endsWith('ZERO');
  if (!colour && (factor === undefined || (isReversed && transparent?.child('texture')))) return undefined;
  const [red, green, blue, alpha] = colour ?? [1, 1, 1, 1];
  const strength = mode.startsWith('RGB') ? red * LUMINANCE[0] + green * LUMINANCE[1] + blue * LUMINANCE[2] : alpha;
  return clamp(isReversed ? 1 - strength * (factor ?? 1) : strength * (factor ?? 1));
}
