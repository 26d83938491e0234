import type { Options } from '../../../options/options.ts';
import { DATA_TYPES, DataTypeId } from '../../../pod/data/data-types.ts';
import { componentReader } from '../../../pod/data/decode-data.ts';
import { componentWriter } from '../../../pod/data/encode-data.ts';
import type { PodData } from '../../../pod/model.ts';
import { GeopodError } from '../../../report/errors.ts';
import { cure, option } from '../../../report/parts.ts';
import type { Report } from '../../../report/report.ts';
import type { Column, VertexTable } from '../vertices/vertex-table.ts';
import { checkRange, type Range, type Unpacking, unpackingFor, warnIfCoarse } from './fit-range.ts';
import type { AttributeFormat } from './vertex-format.ts';

/** The vertices of one POD mesh. */
export interface Vertices {
  name: string;
  table: VertexTable;
  rows: Uint32Array;
}

/** One output component: `sign` × the table's value at `offset`, or a constant where the source has none. */
interface Source {
  offset: number;
  sign: number;
  constant?: number;
}

const BLOCK = 512;
const AS_IS: Unpacking = { scale: 1, shift: 0 };

/** Fills `data`. Returns how each component unpacks, which is as it is for all but packed positions. */
export function encodeAttribute(
  vertices: Vertices,
  attribute: AttributeFormat,
  column: Column,
  data: PodData,
  options: Options,
  report: Report,
): Unpacking[] {
  const { name } = vertices;
  const { packs = 4, name: typeName } = DATA_TYPES[data.type];
  if (attribute.components.length > packs) {
    const advice = `${cure(`Set ${attribute.prefix}.eType=float`)}, or choose fewer components${attribute.name === 'tangent' ? ` and do without ${option('bTangentHandedness')}` : ''}`;
    throw new GeopodError(
      'out-of-range',
      `${name}: ${typeName} holds ${packs} components, but its ${attribute.name} has 4. ${advice}.`,
    );
  }
  const sources = attribute.components.map(({ source, negate }): Source => {
    const sign = negate ? -1 : 1;
    return {
      offset: column.offset + source,
      sign,
      constant: source < column.size ? undefined : Number(source === 3) * sign,
    };
  });
  if (data.type === DataTypeId.float) {
    copyFloats(vertices, sources, data);
    return [];
  }
  return convertValues(vertices, attribute, sources, data, options, report);
}

/** For any type but float: checks the range, rounds, and measures what that lost. */
function convertValues(
  { name, table, rows }: Vertices,
  attribute: AttributeFormat,
  sources: Source[],
  data: PodData,
  options: Options,
  report: Report,
): Unpacking[] {
  const valueAt = ({ offset, sign, constant }: Source, i: number): number =>
    constant ?? sign * table.rows[rows[i] * table.width + offset];
  const ranges = sources.map((source) => rangeOf(rows.length, (i) => valueAt(source, i)));
  const stretched = attribute.name === 'position' && options.bUnpackMatrix ? 3 : 0;
  const unpackings = ranges.map((range, k) =>
    k < stretched ? unpackingFor(range, data.type, options.bFixedPoint) : AS_IS,
  );
  const plain = ranges.slice(stretched);
  if (plain.length > 0)
    checkRange(
      name,
      attribute,
      rangeOf(plain.length * 2, (i) => plain[i >> 1][i & 1 ? 'max' : 'min']),
      report,
      options,
    );

  const write = componentWriter(data);
  const read = componentReader(data);
  let error = 0;
  sources.forEach((source, k) => {
    const { scale, shift } = unpackings[k];
    for (let i = 0; i < rows.length; i++) {
      const value = valueAt(source, i);
      write(i, k, (value - shift) / scale);
      error = Math.max(error, Math.abs(read(i, k) * scale + shift - value));
    }
  });
  const extent = Math.max(...ranges.map(({ min, max }) => max - min), attribute.name === 'position' ? 0 : 1);
  // Clamped colours have had their warning.
  const clamped = attribute.name === 'colour' && error > 0.5 / DATA_TYPES[data.type].scale;
  if (!clamped) warnIfCoarse(name, attribute, error, extent, report, options);
  return unpackings;
}

function rangeOf(count: number, valueAt: (i: number) => number): Range {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < count; i++) {
    const value = valueAt(i);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** The usual case, kept free of calls. */
function copyFloats({ table, rows }: Vertices, sources: Source[], { bytes, offset, stride }: PodData): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { rows: values, width } = table;
  const [{ offset: column }] = sources;
  const isAsStored = sources.every(
    (source, k) => source.offset === column + k && source.sign > 0 && source.constant === undefined,
  );
  // In blocks, so that the vertices are still in the processor's cache for their next component.
  for (let first = 0; first < rows.length; first += BLOCK) {
    const block = rows.length > BLOCK ? rows.subarray(first, first + BLOCK) : rows;
    const at = offset + first * stride;
    if (isAsStored) copyValues(values, width, block, column, sources.length, view, at, stride);
    else
      for (let k = 0; k < sources.length; k++)
        copyComponent(values, width, block, sources[k], view, at + k * 4, stride);
  }
}

function copyValues(
  values: Float32Array,
  width: number,
  rows: Uint32Array,
  column: number,
  size: number,
  view: DataView,
  start: number,
  stride: number,
): void {
  for (let i = 0, at = start; i < rows.length; i++, at += stride) {
    const from = rows[i] * width + column;
    view.setFloat32(at, values[from], true);
    if (size > 1) view.setFloat32(at + 4, values[from + 1], true);
    if (size > 2) view.setFloat32(at + 8, values[from + 2], true);
    if (size > 3) view.setFloat32(at + 12, values[from + 3], true);
  }
}

function copyComponent(
  values: Float32Array,
  width: number,
  rows: Uint32Array,
  source: Source,
  view: DataView,
  at: number,
  stride: number,
): void {
  const { offset, sign, constant } = source;
  if (constant !== undefined) for (let i = 0; i < rows.length; i++) view.setFloat32(at + i * stride, constant, true);
  else
    for (let i = 0; i < rows.length; i++)
      view.setFloat32(at + i * stride, sign * values[rows[i] * width + offset], true);
}
