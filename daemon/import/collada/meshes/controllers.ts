import { identity, type Matrix } from '../../../maths/matrix.ts';
import { checkLimit } from '../../../report/limits.ts';
import { formatCount } from '../../../report/report.ts';
import type { Influences } from '../../../scene/scene.ts';
import { joinLists } from '../../../utils/join-arrays.ts';
import { remember } from '../../../utils/remember.ts';
import { NONE } from '../../common/geometry/corner-data.ts';
import { BAKING_CURE } from '../../common/motion/sample-deformers.ts';
import type { Animation } from '../animation/animation.ts';
import { transposed } from '../animation/blend-matrices.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';
import { integersOf, vectorOf } from '../xml/numbers.ts';
import { inputOf, requireInput, type Sources, strideOf } from '../xml/sources.ts';
import { type Geometry, GeometryReader } from './geometry.ts';
import { MorphTargets, type ShapeAt } from './morphs.ts';
import { column } from './primitives.ts';

/** A geometry, as its controllers leave it. */
export interface Shape extends Geometry {
  binding?: Binding;
  /** Present when a morph is animated and will be baked. */
  shapeAt?: ShapeAt;
}

/** In the influences, the bone after the last joint stands for the bind shape itself. */
export interface Binding {
  joints: string[];
  inverseBinds: Matrix[];
  bindShape: Matrix;
  usesBindShape: boolean;
}

/** With the object around it. */
const MATRIX_BYTES = 400;

export class ShapeReader {
  readonly #library: Library;
  readonly #sources: Sources;
  readonly #animation: Animation;
  readonly #geometries: GeometryReader;
  readonly #shapes = new Map<Element, Shape | undefined>();
  readonly #underWay: Element[] = [];

  constructor(library: Library, sources: Sources, animation: Animation) {
    this.#animation = animation;
    this.#library = library;
    this.#sources = sources;
    this.#geometries = new GeometryReader(library, sources);
  }

  /** `element` is a `<geometry>` or a `<controller>`. Undefined when there are no faces. */
  read(element: Element): Shape | undefined {
    return remember(this.#shapes, element, () =>
      element.tag === 'geometry' ? this.#geometries.read(element) : this.#control(element),
    );
  }

  #control(controller: Element): Shape | undefined {
    const method = controller.child('skin') ?? controller.child('morph');
    if (!method) throw controller.error('has neither <skin> nor <morph>.');
    if (this.#underWay.includes(controller)) throw controller.error(`"${controller.name}" is its own source.`);
    checkLimit(
      'nesting',
      this.#underWay.push(controller),
      controller.describe('is in a chain of controllers whose length'),
    );
    const source = this.#library.follow(method, 'source', 'geometry', 'controller');
    const shape = source && this.read(source);
    this.#underWay.pop();
    if (!shape) return undefined;
    this.#library.spend(shape.mesh.positions.byteLength);
    return method.tag === 'skin' ? this.#skin(method, shape) : this.#morph(method, shape);
  }

  #morph(morph: Element, shape: Shape): Shape {
    const { mesh, origin, shapeAt: baseAt } = shape;
    const [names, amounts] = ['MORPH_TARGET', 'MORPH_WEIGHT'].map((semantic) =>
      inputOf(morph.child('targets'), semantic),
    );
    const usual = amounts ? Float64Array.from(this.#sources.table(amounts).values) : new Float64Array();
    const driven = morph.subtree().filter((element) => this.#animation.drivenWeights.has(element));
    const weightsAt = driven.map((element) => this.#animation.valuesOf(element, usual)).find(Boolean);
    const { report, deformers } = this.#library.context;
    if (!weightsAt) {
      const text = 'POD cannot hold blend shapes (morphs); the default shape was kept.';
      report.warn('unsupported', driven.length > 0 && !deformers ? `${text} ${BAKING_CURE}` : text, mesh.name);
    }
    if (!names || !amounts) return shape;
    const targets = new MorphTargets(morph, this.#sources.names(names), origin, this.#library, this.#geometries);
    const shapeAt: ShapeAt = (moment) =>
      targets.apply(baseAt?.(moment) ?? mesh.positions, weightsAt?.(moment) ?? usual);
    const positions = targets.apply(mesh.positions, usual);
    return { ...shape, mesh: { ...mesh, positions }, shapeAt: weightsAt || baseAt ? shapeAt : undefined };
  }

  #skin(skin: Element, shape: Shape): Shape {
    const [joints, weights, bindShape] = ['joints', 'vertex_weights', 'bind_shape_matrix'].map((tag) =>
      skin.child(tag),
    );
    if (!joints || !weights) throw skin.error('needs both <joints> and <vertex_weights>.');
    const names = this.#sources.names(requireInput(joints, 'JOINT'));
    const matrices = inputOf(joints, 'INV_BIND_MATRIX');
    const numbers = matrices && this.#sources.table(matrices).values;
    if (numbers && numbers.length < 16 * names.length) {
      throw joints.error(`has ${names.length} joints, but fewer matrices.`);
    }
    this.#library.spend(MATRIX_BYTES * names.length);
    const influences = this.#influences(weights, names, shape.mesh.positions.length / 3);
    const binding = {
      joints: names,
      inverseBinds: names.map((_, joint) => (numbers ? transposed(numbers.subarray(16 * joint)) : identity())),
      bindShape: bindShape?.text ? transposed(vectorOf(bindShape, 16)) : identity(),
      usesBindShape: influences.bones.includes(names.length),
    };
    return { ...shape, mesh: { ...shape.mesh, influences }, binding };
  }

  #influences(element: Element, joints: string[], vertexCount: number): Influences {
    const [jointInput, weightInput] = ['JOINT', 'WEIGHT'].map((semantic) => requireInput(element, semantic));
    const stride = strideOf(element.all('input'));
    const counts = new Uint32Array(vertexCount);
    counts.set(joinLists(element.all('vcount').map(integersOf)).subarray(0, vertexCount));
    const total = counts.reduce((sum, count) => sum + count, 0);
    const indices = joinLists(element.all('v').map(integersOf));
    if (indices.length < total * stride) {
      throw element.error(
        `counts ${formatCount(total)} weights in <vcount>, but has ${formatCount(Math.floor(indices.length / stride))}.`,
      );
    }
    const columnOf = (input: Element) =>
      column(indices.subarray(0, total * stride), stride, input.wholeAttribute('offset') ?? 0);
    const { values } = this.#sources.table(weightInput);
    const weights = Float32Array.from(columnOf(weightInput), (index) => {
      if (index >= values.length) {
        throw element.error(`uses weight ${index | 0}, but there are ${formatCount(values.length)}.`);
      }
      return values[index];
    });
    // The weights may list the joints in an order of their own.
    const places = new Map(joints.map((name, place) => [name, place]));
    const order = this.#sources
      .names(jointInput)
      .map((name, place) => (joints[place] === name ? place : places.get(name)));
    const bones = columnOf(jointInput).map((index) => {
      const bone = index === NONE ? joints.length : order[index];
      if (bone === undefined) throw element.error(`uses joint ${index}, but there are ${joints.length}.`);
      return bone;
    });
    return { counts, bones, weights };
  }
}
