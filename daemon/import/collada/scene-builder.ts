import type { Vector } from '../../maths/matrix.ts';
import type { Camera, Mesh } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { placedFrom } from '../common/geometry/far-away.ts';
import { type Content, fillNode, type LocalNode } from '../common/motion/bake-worlds.ts';
import type { Deformers } from '../common/motion/sample-deformers.ts';
import type { Animation } from './animation/animation.ts';
import { type Lens, readLens, readLight } from './cameras-and-lights.ts';
import type { MaterialReader } from './materials.ts';
import { type Binding, ShapeReader } from './meshes/controllers.ts';
import { SkinBinder } from './meshes/skins.ts';
import type { Use } from './node-tree.ts';
import { isJoint, Placements } from './placements.ts';
import type { Element } from './xml/element.ts';
import type { Library } from './xml/library.ts';
import { looseNumber } from './xml/numbers.ts';
import type { Sources } from './xml/sources.ts';

export interface Readers {
  library: Library;
  sources: Sources;
  animation: Animation;
  materials: MaterialReader;
}

type Traits = Pick<LocalNode, 'name' | 'bone' | 'hidden'>;
type Held = Content & { binding?: Binding; origin?: Vector };

/** Turns the uses of `<node>` elements into nodes with what they hold. */
export class SceneBuilder {
  readonly nodes: LocalNode[];
  readonly meshes: Mesh[] = [];
  readonly deformers = new Map<number, Deformers>();
  /** Their fields of view are set once the timeline is known. */
  readonly cameras = new Map<Camera, Lens>();
  readonly #readers: Readers;
  readonly #shapes: ShapeReader;
  readonly #skins: SkinBinder;
  readonly #versions = new Map<Mesh, { index: number; sets: Map<string, number> }[]>();
  readonly #contents = new Map<Element, Held | undefined>();

  constructor(uses: Use[], readers: Readers) {
    this.#readers = readers;
    this.#shapes = new ShapeReader(readers.library, readers.sources, readers.animation);
    const placements = new Placements(uses, readers.library, readers.animation);
    this.#skins = new SkinBinder(uses, readers.library, placements);
    const traits = new Map<Element, Traits>();
    this.nodes = uses.map(({ element, parent }, index) => {
      const { rest, at } = placements.local(index);
      return { ...remember(traits, element, () => traitsOf(element)), parent, local: at ?? rest };
    });
    const instances = new Map<Element, Element[]>();
    uses.forEach(({ element, parent }, index) => {
      this.nodes[index].hidden ||= this.nodes[parent]?.hidden;
      const held = remember(instances, element, () => element.children.filter((child) => this.#contentOf(child)));
      fillNode(
        this.nodes,
        index,
        held.map((instance) => this.#place(instance, index)),
      );
    });
  }

  #contentOf(instance: Element): Held | undefined {
    const kind = /^instance_(geometry|controller|camera|light)$/.exec(instance.tag)?.[1];
    if (!kind) return undefined;
    return remember(this.#contents, instance, () => {
      const { library, materials } = this.#readers;
      const element = library.follow(instance, 'url', kind);
      if (!element) return undefined;
      if (kind === 'camera' || kind === 'light') return this.#optics(element);
      const shape = this.#shapes.read(element);
      if (!shape) return undefined;
      const bound = materials.bind(instance, shape);
      const mesh = this.#meshWith(shape.mesh, bound.uvNames);
      if (shape.shapeAt) this.deformers.set(mesh, { shapeAt: shape.shapeAt });
      return {
        mesh,
        materials: bound.materials,
        binding: shape.binding,
        origin: shape.origin,
      };
    });
  }

  /** Instances share a mesh, unless they bind one material to different UV sets of it. */
  #meshWith(mesh: Mesh, uvNames: Map<string, number>): number {
    const versions = remember(this.#versions, mesh, () => []);
    let version = versions.find(({ sets }) => [...uvNames].every(([name, set]) => (sets.get(name) ?? set) === set));
    if (!version) {
      version = { index: this.meshes.push({ ...mesh, uvNames: [] }) - 1, sets: new Map() };
      versions.push(version);
    }
    for (const [name, set] of uvNames) {
      if (!version.sets.has(name)) this.meshes[version.index].uvNames?.push({ name, set });
      version.sets.set(name, set);
    }
    return version.index;
  }

  #optics(element: Element): Content | undefined {
    const light = element.tag === 'light' && readLight(element);
    if (light) return { light };
    const lens = readLens(element, this.#readers.animation);
    if (!lens) {
      this.#readers.library.context.report.warn(
        'unsupported',
        element.describe('is of no common kind; it was left out.'),
      );
      return undefined;
    }
    const { aspect, near, far, orthographic } = lens;
    const camera = { fov: new Float64Array(), aspect, near, far, orthographic };
    this.cameras.set(camera, lens);
    return { camera };
  }

  #place(instance: Element, index: number): { label: string; content: Content } {
    const { binding, origin, ...content } = this.#contentOf(instance) ?? {};
    const label = content.mesh === undefined ? (content.camera ? 'camera' : 'light') : this.meshes[content.mesh].name;
    return {
      label,
      content: { ...content, ...placedFrom(origin, binding && this.#skins.bind(binding, instance, index)) },
    };
  }
}

function traitsOf(node: Element): Traits {
  const hasMesh = node.child('instance_geometry') ?? node.child('instance_controller');
  const visibility = node.extra('visibility')?.text;
  // A bone's mesh would count as its display shape.
  return {
    name: node.name,
    bone: isJoint(node) && !hasMesh,
    hidden: visibility === 'false' || looseNumber(visibility) === 0,
  };
}
