import type { Options } from '../../../options/options.ts';
import { FIXED_ONE } from '../../../pod/blocks.ts';
import { DATA_TYPES, DataTypeId, isFloating } from '../../../pod/data/data-types.ts';
import { GeopodError } from '../../../report/errors.ts';
import { cure } from '../../../report/parts.ts';
import type { Report } from '../../../report/report.ts';
import { isFor } from '../../engines/engine.ts';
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
export function checkRange(
  name: string,
  attribute: AttributeFormat,
  range: Range,
  report: Report,
  options?: Options,
): void {
  const type = DATA_TYPES[attribute.type];
  const slack = isFloating(attribute.type) ? 0 : 0.5;
  if (range.min * type.scale > type.min - slack && range.max * type.scale < type.max + slack) return;
  const holds = `${brief(type.min / type.scale)} to ${brief(type.max / type.scale)}`;
  const problem = `its ${pluralOf(attribute)} run from ${brief(range.min)} to ${brief(range.max)}, but ${type.name} holds ${holds}`;
  if (attribute.name === 'colour') {
    report.warn(
      'precision',
      `${problem}, so they were clamped. To keep them, ${cure(`set ${attribute.prefix}.eType=float`)}.`,
      name,
    );
    return;
  }
  throw new GeopodError('out-of-range', `${name}: ${problem}. ${cureFor(attribute, options)}`);
}

/** An unpack matrix stretches positions over a small type's whole range, but cocos3d ignores it. Only positions need `options`. */
function cureFor({ name, prefix }: AttributeFormat, options?: Options): string {
  const wider = `${prefix}.eType=${name === 'boneIndex' ? 'ushort' : 'float'}`;
  const mayUnpack = name === 'position' && options && !options.bUnpackMatrix && !isFor(options, 'cocos3d');
  return mayUnpack ? `${cure('Set bUnpackMatrix=1')}, or ${cure(`set ${wider}`)}.` : `${cure(`Set ${wider}`)}.`;
}

export function warnIfCoarse(
  name: string,
  attribute: AttributeFormat,
  error: number,
  extent: number,
  report: Report,
  options?: Options,
): void {
  if (error <= COARSE * extent) return;
  const { name: type } = DATA_TYPES[attribute.type];
  const text = `${type} rounds its ${pluralOf(attribute)} by up to ${Number(error.toPrecision(2))}. ${cureFor(attribute, options)}`;
  report.warn('precision', text, name);
}
