import { transformPoint, type Vector } from '../../maths/matrix.ts';
import { BY_LAYER, type Colour, colourOf } from './colours.ts';
import { CODE, type Entity } from './entity.ts';
import { objectAxes } from './object-axes.ts';
import type { Part } from './part.ts';

const POLYLINE = { closedInM: 1, fitted: 4, grid: 16, closedInN: 32, polyface: 64 };
const VERTEX = { controlPoint: 16, position: 64 };
const MESH = { subdivisions: 91, faceListLength: 93, item: 90 };

/** Adds an entity's faces to `part`, and moves past it. Returns the number of its faces that were only lines. */
type SurfaceReader = (entity: Entity, part: Part, colour: Colour) => number;

/** `undefined` for an entity that has no surface. */
export function surfaceReaderFor(entity: Entity): SurfaceReader | undefined {
  if (entity.type === '3DFACE' || entity.type === 'SOLID' || entity.type === 'TRACE') return readFace;
  if (entity.type === 'MESH') return readMesh;
  const flags = entity.type === 'POLYLINE' ? entity.number(CODE.flags) : 0;
  if (flags & POLYLINE.polyface) return readPolyface;
  return flags & POLYLINE.grid ? readGrid : undefined;
}

export function isSubdivided(entity: Entity): boolean {
  const [codes, values] = entity.sequence;
  return entity.type === 'MESH' && values[codes.indexOf(MESH.subdivisions)] > 0;
}

function readFace(entity: Entity, part: Part, colour: Colour): number {
  const axes = entity.type === '3DFACE' ? undefined : objectAxes(entity);
  const [first, second, third, fourth] = [10, 11, 12, 13].map((code) => entity.point(code));
  const isTriangle = !entity.has(13) || third.every((value, axis) => value === fourth[axis]);
  // The flat kinds list their corners in a zigzag.
  const rest = axes ? [fourth, third] : [third, fourth];
  const points = [first, second, ...(isTriangle ? [third] : rest)];
  entity.advance();
  const vertices = points.map((point) => part.addVertex(axes ? transformPoint(axes, ...point) : point));
  part.addFace(vertices, colour);
  return 0;
}

/** VERTEX entities give the positions, and then the faces, which count from 1 and negate a hidden edge's start. */
function readPolyface(entity: Entity, part: Part, colour: Colour): number {
  const first = part.vertexCount;
  let lines = 0;
  for (entity.advance(); entity.type === 'VERTEX'; entity.advance()) {
    const numbers = [71, 72, 73, 74].map((code) => Math.abs(Math.trunc(entity.number(code)))).filter(Boolean);
    if (numbers.length === 0) {
      if (entity.number(CODE.flags, VERTEX.position) & VERTEX.position) part.addVertex(entity.point(10));
      continue;
    }
    checkVertices(entity, numbers, part.vertexCount - first);
    const own = colourOf(entity, BY_LAYER);
    if (
      !part.addFace(
        numbers.map((number) => first + number - 1),
        own === BY_LAYER ? colour : own,
      )
    )
      lines++;
  }
  return lines;
}

function checkVertices(entity: Entity, numbers: number[], count: number): void {
  const wrong = numbers.find((number) => !(number >= 1 && number <= count));
  if (wrong !== undefined) throw entity.fault(`a face uses vertex ${wrong}, but its mesh has only ${count}`);
}

/** M rows of N vertices. A fitted surface lists its own vertices beside its control points. */
function readGrid(entity: Entity, part: Part, colour: Colour): number {
  const flags = entity.number(CODE.flags);
  const control = [entity.number(71), entity.number(72)];
  const fitted = [entity.number(73), entity.number(74)];
  const lists: [Vector[], Vector[]] = [[], []];
  for (entity.advance(); entity.type === 'VERTEX'; entity.advance()) {
    lists[entity.number(CODE.flags) & VERTEX.controlPoint ? 1 : 0].push(entity.point(10));
  }
  const points = lists[0].length > 0 ? lists[0] : lists[1];
  const sizes = flags & POLYLINE.fitted ? [fitted, control] : [control];
  const [rows, columns] =
    sizes.find(([m, n]) => m >= 1 && n >= 1 && Number.isInteger(n) && m * n === points.length) ?? [];
  if (!rows) {
    if (entity.type === '') return 0;
    throw entity.fault(
      `the mesh that ends here should have ${control[0]} × ${control[1]} vertices, but has ${points.length}`,
    );
  }
  const vertices = points.map((point) => part.addVertex(point));
  const at = (row: number, column: number) => vertices[(row % rows) * columns + (column % columns)];
  for (let row = 0; row < rows - (flags & POLYLINE.closedInM ? 0 : 1); row++) {
    for (let column = 0; column < columns - (flags & POLYLINE.closedInN ? 0 : 1); column++) {
      part.addFace([at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)], colour);
    }
  }
  return 0;
}

/** After the vertices comes one list: the size of a face, its vertices, the size of the next... */
function readMesh(entity: Entity, part: Part, colour: Colour): number {
  const [codes, values] = entity.sequence;
  const first = part.vertexCount;
  const listStart = codes.indexOf(MESH.faceListLength) + 1;
  for (let at = 0; at < listStart; at++) {
    if (codes[at] === 10) part.addVertex([values[at], values[at + 1], codes[at + 2] === 30 ? values[at + 2] : 0]);
  }
  let lines = 0;
  for (let at = listStart; listStart > 0 && codes[at] === MESH.item && at < listStart + values[listStart - 1]; ) {
    const size = Math.max(Math.trunc(values[at++]) || 0, 0);
    const face = values.slice(at, at + size).map(Math.trunc);
    checkVertices(
      entity,
      face.map((vertex) => vertex + 1),
      part.vertexCount - first,
    );
    if (
      !part.addFace(
        face.map((vertex) => first + vertex),
        colour,
      )
    )
      lines++;
    at += size;
  }
  entity.advance();
  return lines;
}
