import type { Vector } from '../../../maths/matrix.ts';
import { checkLimit } from '../../../report/limits.ts';
import { formatCount } from '../../../report/report.ts';
import { type Mesh, triangleCount } from '../../../scene/scene.ts';
import { joinLists } from '../../../utils/join-arrays.ts';
import { remember } from '../../../utils/remember.ts';
import { assignSlots, constantData, fillGaps, NONE } from '../../common/geometry/corner-data.ts';
import { measuredFrom, type Recentred, recentre } from '../../common/geometry/far-away.ts';
import { type Indexed, joinParts, type Part } from '../../common/geometry/join-parts.ts';
import { polygonMesh } from '../../common/geometry/polygon-mesh.ts';
import { smoothFaces } from '../../common/polygons/smooth-faces.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';
import { looseNumber } from '../xml/numbers.ts';
import { requireInput, type Sources, strideOf, type Table } from '../xml/sources.ts';
import { column, FACE_TAGS, type Faces, readFaces } from './primitives.ts';

export interface Geometry {
  mesh: Mesh;
  /** What the positions of a far mesh are measured from. */
  origin?: Vector;
  /** The material symbol of each slot. */
  symbols: (string | undefined)[];
  /** For each slot, the `set` attribute of each of its UV sets. */
  setNumbers: number[][];
  doubleSided: boolean;
}

interface Primitive extends Faces, Part {
  symbol: string | undefined;
  setNumbers: number[];
  origin?: Vector;
}

/** More than a POD holds, so that the converter can say what it leaves out. */
const MOST_UV_SETS = 32;

export class GeometryReader {
  readonly #library: Library;
  readonly #sources: Sources;
  readonly #floats = new Map<Table, Map<number, Float32Array>>();
  readonly #positions = new Map<Table, Recentred>();
  readonly #uvSizes = new Map<Table, number>();
  #triangles = 0;

  constructor(library: Library, sources: Sources) {
    this.#library = library;
    this.#sources = sources;
  }

  /** Undefined when it has no faces. */
  read(geometry: Element): Geometry | undefined {
    const primitives: Primitive[] = [];
    for (const element of this.#faceElements(geometry)) {
      const primitive = this.#readPrimitive(element, geometry.name, primitives[0]);
      if (primitive) primitives.push(primitive);
    }
    if (primitives.length === 0) return undefined;
    const faces = { faceSizes: joinLists(primitives.map(({ sizes }) => sizes)), holes: joinHoles(primitives) };
    const joined = joinParts(primitives, (positions, corners) => smoothFaces({ positions, corners, ...faces }));
    const { keys, slots } = assignSlots(primitives.map(({ symbol, sizes }) => ({ key: symbol, faces: sizes.length })));
    const mesh = polygonMesh({ ...joined, ...faces, name: geometry.name, faceSlots: slots });
    const arrays = [mesh.positions, ...[mesh.normals, mesh.colours, ...mesh.uvSets].map((data) => data?.values)];
    for (const array of arrays) this.#library.spend(array?.byteLength ?? 0);
    this.#triangles += triangleCount(mesh);
    checkLimit('triangles', this.#triangles, `${this.#library.context.name}: the number of triangles`);
    const setsOfSymbol = new Map(primitives.map(({ symbol, setNumbers }) => [symbol, setNumbers]));
    return {
      mesh,
      symbols: keys,
      doubleSided: looseNumber(geometry.extra('double_sided')?.text) === 1,
      setNumbers: keys.map((symbol) => setsOfSymbol.get(symbol) ?? []),
      origin: primitives[0].origin,
    };
  }

  /** The positions of a geometry's `<vertices>`, which is all that a morph target needs. */
  positionsOf(geometry: Element, origin?: Vector): Float32Array | undefined {
    const vertices = geometry.child('mesh', 'vertices');
    return vertices && this.#measured(this.#sources.table(requireInput(vertices, 'POSITION')), origin);
  }

  #faceElements(geometry: Element): Element[] {
    const children = (geometry.child('mesh') ?? geometry.child('convex_mesh') ?? geometry).children;
    const leaveOut = (what: string, ...tags: string[]) => {
      if (!children.some(({ tag }) => tags.includes(tag))) return;
      this.#library.context.report.warn('unsupported', `POD cannot hold ${what}; they were left out.`, geometry.name);
    };
    leaveOut('lines', 'lines', 'linestrips');
    leaveOut('splines', 'spline');
    leaveOut('NURBS and other exact surfaces', 'brep');
    return children.filter(({ tag }) => FACE_TAGS.includes(tag));
  }

  #readPrimitive(element: Element, name: string, first: Primitive | undefined): Primitive | undefined {
    if (!element.child('p') && !element.child('ph')) return undefined;
    const stride = strideOf(element.all('input'));
    const vertexInput = requireInput(element, 'VERTEX');
    const offsetOf = (input: Element) => input.wholeAttribute('offset') ?? 0;
    const faces = readFaces(element, stride, offsetOf(vertexInput), this.#library.context.report);
    if (faces.indices.length === 0) return undefined;
    const vertices = this.#library.require(vertexInput, 'source', 'vertices');
    const inputs = [
      ...element.all('input').map((input) => ({ input, offset: offsetOf(input) })),
      ...vertices.all('input').map((input) => ({ input, offset: offsetOf(vertexInput) })),
    ];
    const columns = new Map<number, Uint32Array>();
    const indicesAt = (offset: number) => remember(columns, offset, () => column(faces.indices, stride, offset));
    const setOf = (input: Element): number => Number(input.attributes.set) || 0;
    const attributes = (semantic: RegExp, most: number, sizeOf: (table: Table) => number, filler = 0) =>
      inputs
        .filter(({ input }) => semantic.test(input.attributes.semantic ?? ''))
        .sort((a, b) => setOf(a.input) - setOf(b.input))
        .slice(0, most)
        .flatMap(({ input, offset }) => {
          const data = this.#attribute(input, indicesAt(offset), sizeOf, filler);
          return data ? [{ data, set: setOf(input) }] : [];
        });
    const position = requireInput(vertices, 'POSITION');
    const corners = indicesAt(offsetOf(vertexInput));
    const table = this.#sources.table(position);
    checkIndices(element, 'vertex', corners, table.count, false);
    const { origin } = first ?? this.#recentred(table);
    const [colours, moreColours] = attributes(/^COLOR$/, 2, ({ size }) => (size >= 4 ? 4 : 3), 1);
    const uvSets = attributes(/^(TEXCOORD|UV)$/, MOST_UV_SETS, (uvs) =>
      remember(this.#uvSizes, uvs, () => uvSizeOf(uvs)),
    );
    if (moreColours) {
      this.#library.context.report.warn('unsupported', 'POD holds one colour set; the first was kept.', name);
    }
    return {
      ...faces,
      symbol: element.attributes.material,
      origin,
      vertices: { size: 3, values: this.#measured(table, origin), indices: corners },
      normals: attributes(/^NORMAL$/, 1, () => 3)[0]?.data,
      colours: colours?.data,
      uvSets: uvSets.map(({ data }) => data),
      setNumbers: uvSets.map(({ set }) => set),
    };
  }

  #attribute(
    input: Element,
    indices: Uint32Array,
    sizeOf: (table: Table) => number,
    filler: number,
  ): Indexed | undefined {
    if (!this.#library.follow(input, 'source', 'source')) return undefined;
    const table = this.#sources.table(input);
    if (table.count === 0) return undefined;
    checkIndices(input, input.attributes.semantic ?? '', indices, table.count, true);
    const size = sizeOf(table);
    const data = { size, values: this.#asFloats(table, size), indices };
    if (!indices.includes(NONE)) return data;
    this.#library.spend(data.values.byteLength);
    return fillGaps(data, constantData(size, filler, indices.length));
  }

  #recentred(table: Table): Recentred {
    return remember(this.#positions, table, () =>
      table.size === 3 ? recentre(table.values) : { positions: this.#asFloats(table, 3) },
    );
  }

  /** Positions from an origin that another table may have settled. */
  #measured(table: Table, origin: Vector | undefined): Float32Array {
    const own = this.#recentred(table);
    if (own.origin === origin) return own.positions;
    this.#library.spend(own.positions.byteLength);
    return measuredFrom(origin ?? [0, 0, 0], table.size === 3 ? table.values : Float64Array.from(own.positions));
  }

  /** One table always gives the same array, so that primitives which share it are not given copies. */
  #asFloats(table: Table, size: number): Float32Array {
    const { values, size: width, count } = table;
    const pick = (_: number, at: number) =>
      at % size < width ? values[Math.floor(at / size) * width + (at % size)] : 0;
    const bySize = remember(this.#floats, table, () => new Map<number, Float32Array>());
    return remember(bySize, size, () =>
      size === width ? new Float32Array(values) : new Float32Array(count * size).map(pick),
    );
  }
}

/** 3ds Max always writes a third coordinate. */
function uvSizeOf({ values, size }: Table): number {
  return size >= 3 && values.some((value, at) => at % size === 2 && value !== 0) ? 3 : 2;
}

function checkIndices(element: Element, what: string, indices: Uint32Array, count: number, mayLack: boolean): void {
  for (let corner = 0; corner < indices.length; corner++) {
    if (indices[corner] < count || (mayLack && indices[corner] === NONE)) continue;
    throw element.error(`uses ${what} ${indices[corner] | 0}, but there are ${formatCount(count)}.`);
  }
}

function joinHoles(primitives: Primitive[]): Uint8Array | undefined {
  if (!primitives.some(({ holes }) => holes)) return undefined;
  return Buffer.concat(primitives.map(({ holes, sizes }) => holes ?? new Uint8Array(sizes.length)));
}
