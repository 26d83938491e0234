import { clamp } from '../../maths/numbers.ts';
import type { Material, Rgb, TextureSlot } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { EmbeddedFiles } from '../common/input/embedded-files.ts';
import { dataOfUri, decodeUri } from '../common/input/side-files.ts';
import type { Element } from './element.ts';
import type { Library } from './library.ts';
import { numberOf, numbersOf } from './numbers.ts';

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

  /** The material that an `<instance_geometry>` or `<instance_controller>` gives each symbol. */
  bind(instance: Element, symbols: (string | undefined)[]): number[] {
    const bindings = instance.all('bind_material', 'technique_common', 'instance_material');
    const bySymbol = new Map(bindings.map((binding) => [binding.attributes.symbol, binding]));
    return symbols.map((symbol) => {
      // A lone binding is meant for the whole mesh, even when an exporter spells its symbol differently.
      const binding = bySymbol.get(symbol) ?? (bindings.length === 1 && symbols.length === 1 ? bindings[0] : undefined);
      const material = binding
        ? this.#library.follow(binding, 'target', 'material')
        : (this.#library.find(instance, symbol, 'material') ?? this.#byName.get(symbol ?? ''));
      return material ? this.#indexOf(material) : -1;
    });
  }

  #indexOf(material: Element): number {
    return remember(
      this.#indices,
      material,
      () => this.materials.push({ name: material.name, ...this.#read(material) }) - 1,
    );
  }

  #read(material: Element): Omit<Material, 'name'> {
    const instance = material.child('instance_effect');
    const effect = instance && this.#library.follow(instance, 'url', 'effect');
    if (!effect) return {};
    const parts = remember(this.#effects, effect, () => effect.subtree());
    const shader = parts.find(({ tag }) => SHADERS.includes(tag));
    if (!shader) {
      this.#library.context.report.warn(
        'material-unknown',
        'it has no common shader, so only its name is kept.',
        material.name,
      );
      return {};
    }
    const parameters: Parameters = new Map();
    for (const each of parts) if (each.tag === 'newparam') parameters.set(each.attributes.sid, each);
    for (const each of instance.all('setparam')) parameters.set(each.attributes.ref, each);
    const textures: Material['textures'] = {};
    for (const each of parts) {
      const slot = MAPS.get(each.tag);
      const texture = slot && each.child('texture');
      const path = texture && this.#texturePath(texture, parameters);
      if (slot && path) textures[slot] ??= path;
    }
    return { ...coloursOf(shader, parameters), textures };
  }

  /** A texture names a sampler, which names a surface (1.4) or an image (1.5). Many name the image at once. */
  #texturePath(texture: Element, parameters: Parameters): string | undefined {
    const sampler = parameters.get(texture.attributes.texture)?.children.find(({ tag }) => tag.startsWith('sampler'));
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
