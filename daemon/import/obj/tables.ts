import { FAR_AWAY } from '../common/geometry/far-away.ts';

/** Any line but `v`, `vt`, `vn`, `f` and plain comments. */
export interface Statement {
  keyword: string;
  text: string;
  /** The number of faces before it. */
  face: number;
}

export interface ObjFile {
  tables: Tables;
  statements: Statement[];
}

export type RowKind = 'v' | 'vt' | 'vn';
export const ROW_KINDS: Record<RowKind, { noun: string; least: number; most: number }> = {
  v: { noun: 'vertex', least: 3, most: 7 },
  vt: { noun: 'texture coordinate', least: 1, most: 3 },
  vn: { noun: 'normal', least: 3, most: 3 },
};

/** The numbers of all `v`, `vt` or `vn` lines, as wide as the longest line. */
export class Rows {
  values: Float32Array | Float64Array;
  /** A number larger than this turns `values` into doubles. */
  largest: number;
  width: number;
  count = 0;
  /** Stands in for the numbers that a short line lacks. */
  readonly filler: number;

  constructor(width: number, filler: number, capacity: number, largest = Number.POSITIVE_INFINITY) {
    this.values = new Float32Array(capacity);
    this.largest = largest;
    this.width = width;
    this.filler = filler;
  }

  add(numbers: number[]): void {
    if (numbers.some((number) => Math.abs(number) > this.largest)) {
      this.values = Float64Array.from(this.values.subarray(0, this.count * this.width));
      this.largest = Number.POSITIVE_INFINITY;
    }
    if (numbers.length > this.width) {
      this.values = this.exactColumns(0, numbers.length);
      this.width = numbers.length;
    }
    const start = this.count++ * this.width;
    this.values = withRoom(this.values, start + this.width);
    for (let column = 0; column < this.width; column++) this.values[start + column] = numbers[column] ?? this.filler;
  }

  columns(first: number, width: number): Float32Array {
    const values = this.exactColumns(first, width);
    return values instanceof Float32Array ? values : new Float32Array(values);
  }

  exactColumns(first: number, width: number): Float32Array | Float64Array {
    if (first === 0 && width === this.width) return this.values.subarray(0, this.count * width);
    const List = this.values instanceof Float32Array ? Float32Array : Float64Array;
    const out = new List(this.count * width).fill(this.filler);
    for (let column = 0; column < Math.min(width, this.width - first); column++) {
      for (let row = 0; row < this.count; row++) {
        out[row * width + column] = this.values[row * this.width + first + column];
      }
    }
    return out;
  }
}

/** The corners of all `f` lines, counted from 0. */
class FaceTable {
  sizes: Uint32Array;
  vertices: Uint32Array;
  /** This and `normals` are `vertices` itself until a corner differs. */
  uvs: Uint32Array;
  normals: Uint32Array;
  count = 0;
  cornerCount = 0;

  constructor(capacity: number) {
    this.sizes = new Uint32Array(capacity);
    this.vertices = new Uint32Array(capacity);
    this.uvs = this.vertices;
    this.normals = this.vertices;
  }

  addCorner(vertex: number, uv: number, normal: number): void {
    const corner = this.cornerCount++;
    const vertices = withRoom(this.vertices, corner + 1);
    const listFor = (list: Uint32Array, value: number): Uint32Array => {
      if (list !== this.vertices) return withRoom(list, corner + 1);
      if (value === vertex) return vertices;
      const own = new Uint32Array(vertices.length);
      own.set(vertices.subarray(0, corner));
      return own;
    };
    this.uvs = listFor(this.uvs, uv);
    this.normals = listFor(this.normals, normal);
    this.vertices = vertices;
    this.vertices[corner] = vertex;
    this.uvs[corner] = uv;
    this.normals[corner] = normal;
  }

  endFace(size: number): void {
    this.sizes = withRoom(this.sizes, this.count + 1);
    this.sizes[this.count++] = size;
  }
}

export interface Tables {
  v: Rows;
  vt: Rows;
  vn: Rows;
  f: FaceTable;
}

/** Room that is never written costs no memory, so it is sized for a usual file to need no more. */
export function emptyTables(fileSize: number): Tables {
  const capacity = 64 + Math.floor(fileSize / 20);
  return {
    v: new Rows(3, 1, capacity, FAR_AWAY / 2),
    vt: new Rows(2, 0, capacity),
    vn: new Rows(3, 0, capacity),
    f: new FaceTable(capacity),
  };
}

function withRoom<List extends Float32Array | Float64Array | Uint32Array>(list: List, length: number): List {
  if (length <= list.length) return list;
  const larger = new (list.constructor as new (length: number) => List)(length * 2);
  larger.set(list);
  return larger;
}
