import type { Vector } from '../../maths/matrix.ts';
import type { Mesh } from '../../scene/scene.ts';
import { FAR_AWAY } from '../common/geometry/far-away.ts';
import { polygonMesh } from '../common/geometry/polygon-mesh.ts';
import type { Colour } from './colours.ts';

/** A list of numbers that grows without the limits and the boxing of a plain array. */
class GrowingList<Items extends Float32Array | Uint32Array> {
  length = 0;
  #items: Items;
  readonly #make: new (
    length: number,
  ) => Items;

  constructor(make: new (length: number) => Items) {
    this.#make = make;
    this.#items = new make(12);
  }

  push(value: number): void {
    if (this.length === this.#items.length) {
      const larger = new this.#make(2 * this.length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = value;
  }

  view(): Items {
    return this.#items.subarray(0, this.length) as Items;
  }
}

/** The faces of one layer of one block. */
export class Part {
  /** What the positions are measured from. */
  origin: Vector = [0, 0, 0];
  /** The slot of each colour, in order. */
  readonly colours = new Map<Colour, number>();
  readonly #positions = new GrowingList(Float32Array);
  readonly #corners = new GrowingList(Uint32Array);
  readonly #sizes = new GrowingList(Uint32Array);
  readonly #slots = new GrowingList(Uint32Array);

  get vertexCount(): number {
    return this.#positions.length / 3;
  }

  get triangleCount(): number {
    return this.#corners.length - 2 * this.#sizes.length;
  }

  /** Returns the vertex's number. */
  addVertex(point: Vector): number {
    if (this.vertexCount === 0 && point.every(Number.isFinite) && Math.hypot(...point) > FAR_AWAY) {
      this.origin = [Math.fround(point[0]), Math.fround(point[1]), Math.fround(point[2])];
    }
    for (let axis = 0; axis < 3; axis++) this.#positions.push(point[axis] - this.origin[axis]);
    return this.vertexCount - 1;
  }

  /** A triangle is given as a quad with a corner twice. Returns whether enough corners were left for a face. */
  addFace(vertices: number[], colour: Colour): boolean {
    const corners = vertices.filter((vertex, i) => vertex !== vertices[(i + 1) % vertices.length]);
    if (corners.length < 3) return false;
    if (!this.colours.has(colour)) this.colours.set(colour, this.colours.size);
    for (const vertex of corners) this.#corners.push(vertex);
    this.#sizes.push(corners.length);
    this.#slots.push(this.colours.get(colour) ?? 0);
    return true;
  }

  toMesh(name: string): Mesh {
    const [positions, corners] = [this.#positions.view(), this.#corners.view()];
    return polygonMesh({
      name,
      positions,
      corners,
      faceSizes: this.#sizes.view(),
      faceSlots: this.#slots.view(),
      uvSets: [],
    });
  }
}
