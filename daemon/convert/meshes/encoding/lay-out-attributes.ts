import type { Options } from '../../../options/options.ts';
import { DATA_TYPES } from '../../../pod/data/data-types.ts';
import type { PodData } from '../../../pod/model.ts';
import { checkLimit } from '../../../report/limits.ts';
import { lasting } from '../../../utils/array-pool.ts';
import type { AttributeFormat } from './vertex-format.ts';

export interface Layout {
  /** Zeroed room for each attribute, in the order given. */
  data: PodData[];
  interleaved?: Uint8Array;
}

const WIDEST_FIRST = [4, 2, 1];

/** As the original does: wider types first, and each attribute padded to the boundary. */
export function layOutAttributes(
  name: string,
  attributes: AttributeFormat[],
  vertexCount: number,
  options: Options,
): Layout {
  const fields = attributes.map(({ type, components }) => {
    const count = DATA_TYPES[type].packs ? 1 : components.length;
    return { type, count, size: count * DATA_TYPES[type].bytes, offset: 0 };
  });
  const boundary = options.bAlignData ? options.uiPadDataTo : 1;
  let stride = 0;
  for (const typeBytes of WIDEST_FIRST) {
    for (const field of fields) {
      if (DATA_TYPES[field.type].bytes !== typeBytes) continue;
      field.offset = stride;
      stride += Math.ceil(field.size / boundary) * boundary;
    }
  }
  checkLimit('fileBytes', stride * vertexCount, `${name}: the size of its vertices in bytes`);
  if (!options.bInterleaved || stride === 0) {
    return {
      data: fields.map(({ type, count, size }) => ({
        type,
        count,
        stride: size,
        offset: 0,
        bytes: lasting.bytes(size * vertexCount),
      })),
    };
  }
  const bytes = lasting.bytes(stride * vertexCount);
  return {
    data: fields.map(({ type, count, offset }) => ({ type, count, stride, offset, bytes })),
    interleaved: bytes,
  };
}
