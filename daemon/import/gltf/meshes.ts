import { checkLimit } from '../../report/limits.ts';
import type { CornerData, Mesh } from '../../scene/scene.ts';
import { smoothNormals } from '../../scene/smooth-normals.ts';
import { lasting } from '../../utils/array-pool.ts';
import { remember } from '../../utils/remember.ts';
import { assignSlots } from '../common/geometry/corner-data.ts';
import { joinParts, type Part } from '../common/geometry/join-parts.ts';
import { expansionBudget } from '../common/input/expansion-budget.ts';
import { BAKING_CURE } from '../common/motion/sample-deformers.ts';
import type { ImportContext } from '../importer.ts';
import type { Accessor } from './accessors.ts';
import { cornersOf } from './corners.ts';
import { readInfluences } from './influences.ts';
import { morphAlike } from './morphs.ts';
import { Mode, type Primitive } from './primitive.ts';

export interface SlottedMesh {
  mesh: Mesh;
  /** The material of each, or -1. */
  slots: number[];
  /** The primitives whose vertices the mesh has, in their order. */
  sources: Primitive[];
}

type Values = Omit<CornerData, 'indices'>;

/** Joins the primitives of each mesh into one, with a slot for each material. */
export class MeshReader {
  readonly #context: ImportContext;
  readonly #uvs = new Map<Accessor, Values>();
  readonly #spend: (bytes: number) => void;
  #triangles = 0;

  constructor(context: ImportContext) {
    this.#context = context;
    this.#spend = expansionBudget(context);
  }

  /** Undefined when it has no triangles. `weights` are those of its morph targets, which may be animated. */
  read(primitives: Primitive[], name: string, weights: number[], isAnimated: boolean): SlottedMesh | undefined {
    this.#reserve(primitives, weights);
    const parts = primitives.map((primitive) => this.#partOf(primitive, name, weights)).filter((part) => !!part);
    if (parts.length === 0) return undefined;
    if (isAnimated && this.#context.deformers) shareMorphedVertices(parts);
    else if (parts.some(({ primitive }) => primitive.targets.length > 0)) {
      const text = 'POD cannot hold blend shapes (morph targets); the default shape was kept.';
      this.#context.report.warn('unsupported', isAnimated ? `${text} ${BAKING_CURE}` : text, name);
    }
    const { keys, slots: triangleSlots } = assignSlots(
      parts.map(({ primitive, vertices }) => ({ key: primitive.material, faces: vertices.indices.length / 3 })),
    );
    const { positions, corners, normals, colours, uvSets } = joinParts(parts, flatNormals);
    const sources = new Map(parts.map(({ primitive, vertices }) => [vertices.values, primitive]));
    const influences = primitives.some(({ attributes }) => attributes.has('JOINTS_0'))
      ? readInfluences(sources)
      : undefined;
    const uvNames = uvNamesOf(parts);
    return {
      mesh: {
        name,
        positions,
        corners,
        normals,
        colours,
        uvSets,
        uvNames,
        linearColours: true,
        triangleSlots,
        influences,
      },
      slots: keys,
      sources: [...sources.values()],
    };
  }

  #reserve(primitives: Primitive[], weights: number[]): void {
    const morphs = weights.filter(Boolean).length;
    const counted = new Set<Accessor>();
    for (const primitive of primitives) {
      const count = (primitive.indices ?? primitive.attributes.get('POSITION'))?.count ?? 0;
      this.#triangles += primitive.mode === Mode.triangles ? Math.floor(count / 3) : count;
      for (const accessor of primitive.attributes.values()) {
        this.#spend(accessor.array.byteLength * (morphs + (counted.has(accessor) ? 0 : 1)));
        counted.add(accessor);
      }
    }
    checkLimit('triangles', this.#triangles, `${this.#context.name}: the number of triangles`);
  }

  #partOf(primitive: Primitive, name: string, weights: number[]): (Part & { primitive: Primitive }) | undefined {
    const indices = cornersOf(primitive, name, this.#context);
    const indexed = (values: Values | undefined) => values && { size: values.size, values: values.values, indices };
    const attribute = (semantic: string) => indexed(morphed(primitive, semantic, weights));
    const vertices = indices.length > 0 && attribute('POSITION');
    if (!vertices) return undefined;
    const leaveOut = (text: string) => this.#context.report.warn('unsupported', text, name);
    if (primitive.attributes.get('COLOR_1')) leaveOut('POD holds one colour set; the first was kept.');
    const uvSets: Part['uvSets'] = [];
    for (const semantic of primitive.attributes.keys()) {
      const set = /^TEXCOORD_(\d\d?)$/.exec(semantic)?.[1];
      if (set) uvSets[Number(set)] = indexed(this.#uvsOf(primitive, Number(set)));
    }
    return { primitive, vertices, normals: attribute('NORMAL'), colours: attribute('COLOR_0'), uvSets };
  }

  /** Turns V to point up. */
  #uvsOf(primitive: Primitive, set: number): Values | undefined {
    const accessor = primitive.attributes.get(`TEXCOORD_${set}`);
    if (!accessor) return undefined;
    return remember(this.#uvs, accessor, () => ({ size: 2, values: flipV(accessor.floats) }));
  }
}

/** Parts are joined by their arrays, so those that morph alike get one, and those that do not get their own. */
function shareMorphedVertices(parts: (Part & { primitive: Primitive })[]): void {
  const firsts = new Map<Accessor | undefined, typeof parts>();
  for (const part of parts) {
    const earlier = remember(firsts, part.primitive.attributes.get('POSITION'), () => []);
    const twin = earlier.find(({ primitive }) => morphAlike(primitive, part.primitive));
    part.vertices = { ...part.vertices, values: twin?.vertices.values ?? part.vertices.values.slice() };
    if (!twin) earlier.push(part);
  }
}

function flatNormals(positions: Float32Array, corners: Uint32Array): CornerData {
  return smoothNormals(positions, corners, undefined, undefined);
}

function flipV(source: Float32Array): Float32Array {
  const flipped = lasting.floats(source.length);
  flipped.set(source);
  for (let at = 1; at < flipped.length; at += 2) flipped[at] = 1 - flipped[at];
  return flipped;
}

/** The sets that no part has are left out of the mesh, so a set's number is not always its place. */
function uvNamesOf(parts: Part[]): Mesh['uvNames'] {
  const names: NonNullable<Mesh['uvNames']> = [];
  for (let number = 0; parts.some(({ uvSets }) => number < uvSets.length); number++) {
    if (parts.some(({ uvSets }) => uvSets[number])) names.push({ name: `TEXCOORD_${number}`, set: names.length });
  }
  return names;
}

function morphed(primitive: Primitive, semantic: string, weights: number[]): Values | undefined {
  const accessor = primitive.attributes.get(semantic);
  if (!accessor) return undefined;
  let values = accessor.floats;
  primitive.targets.forEach((target, index) => {
    const offsets = weights[index] ? target.get(semantic) : undefined;
    if (!offsets || offsets.type !== accessor.type) return;
    const shift = offsets.floats;
    values = values.map((value, at) => value + weights[index] * (shift[at] ?? 0));
  });
  return { size: accessor.size, values };
}
