import { product, rotation, scaling } from '../../daemon/maths/matrix.ts';
import { OPTION_TABLE } from '../../daemon/options/table.ts';

const escaped = OPTION_TABLE.map(({ key }) => key.replace(/[.[\]]/g, '\\$&'));

/** A key, or the telling part of an attribute's. */
export const KEY = new RegExp(`(?<![\\w-])(?:${escaped.join('|')}|p?sVcOpt\\w*|bExport|eType|nEnable)(?!\\w)`);

export const SHEARED = product(scaling(1, 3, 1), rotation([0, 0, 1], 0.7));
