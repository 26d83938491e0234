import { FIXED_ONE } from '../../../pod/blocks.ts';
import { DATA_TYPES, DataTypeId, isFloating } from '../../../pod/data-types.ts';
import { GeopodError } from '../../../report/errors.ts';
import type { Report } from '../../../report/report.ts';
import type { AttributeFormat } from './vertex-format.ts';

export interface Range {
  min: number;
  max: number;
}

/** A stored value × `scale` + `shift` gives the true one. */
export interface Unpacking {
  scale: number;
  shift: number;
}

const PLURALS: Record<string, string> = {
  position: 'positions',
  normal: 'normals',
  tangent: 'tangents',
  binormal: 'binormals',
  colour: 'colours',
  boneIndex: 'bone indices',
  boneWeight: 'bone weights',
};

/** Rounding that moves a value by more than this share of the attribute's range is worth a warning. */
const COARSE = 0.01;

const brief = (value: number): number => Number(value.toPrecision(6));
const pluralOf = ({ name }: AttributeFormat): string => PLURALS[name] ?? `UVs of set ${name.slice(2)}`;

/** Stretches one axis of the positions over the type's range, with numbers that the file can hold exactly. */
export function unpackingFor(range: Range, type: number, fixedPoint: boolean): Unpacking {
  const { min, max } = stretchRange(type);
  const wanted = (range.max - range.min) / (max - min);
  const scale = (fixedPoint ? Math.ceil(wanted * FIXED_ONE) / FIXED_ONE : Math.fround(wanted)) || 1;
  const shift = (range.min + range.max) / 2 - (wanted > 0 ? ((min + max) / 2) * scale : 0);
  return { scale, shift: fixedPoint ? Math.round(shift * FIXED_ONE) / FIXED_ONE : Math.fround(shift) };
}

function stretchRange(type: number): Range {
  const { min, max, scale } = DATA_TYPES[type];
  const top = type === DataTypeId.half ? 1 : type === DataTypeId.fixed ? 32767 : Math.min(2 ** 30, max / scale);
  return { min: min < 0 ? -top : 0, max: top };
}

/** Refuses values that the type cannot hold. Colours are clamped instead, as any display would. */
export function checkRange(name: string, attribute: AttributeFormat, range: Range, report: Report): void {
  const type = DATA_TYPES[attribute.type];
  const slack = isFloating(attribute.type) ? 0 : 0.5;
  if (range.min * type.scale > type.min - slack && range.max * type.scale < type.max + slack) return;
  const holds = `${brief(type.min / type.scale)} to ${brief(type.max / type.scale)}`;
  const problem = `its ${pluralOf(attribute)} run from ${brief(range.min)} to ${brief(range.max)}, but ${type.name} holds ${holds}`;
  const key = `${attribute.prefix}.eType`;
  if (attribute.name === 'colour') {
    report.warn('precision', `${problem}, so they were clamped. To keep them, set ${key} to float.`, name);
    return;
  }
  throw new GeopodError('out-of-range', `${name}: ${problem}. ${cureFor(attribute, key)}`);
}

function cureFor({ name }: AttributeFormat, key: string): string {
  if (name === 'position') return `Set bUnpackMatrix=1, or set ${key} to a wider type such as float.`;
  if (name === 'boneIndex') return `Set ${key} to a type of whole numbers that is wide enough, such as ushort.`;
  return `Set ${key} to ${name.startsWith('uv') ? 'half or float' : 'a signed type such as shortN or float'}.`;
}

export function warnIfCoarse(
  name: string,
  attribute: AttributeFormat,
  error: number,
  extent: number,
  report: Report,
): void {
  if (error <= COARSE * extent) return;
  const cure = attribute.name === 'position' ? 'Set bUnpackMatrix=1, or set' : 'Set';
  const { name: type } = DATA_TYPES[attribute.type];
  const text = `${type} rounds its ${pluralOf(attribute)} by up to ${Number(error.toPrecision(2))}. ${cure} ${attribute.prefix}.eType to a finer type.`;
  report.warn('precision', text, name);
}
