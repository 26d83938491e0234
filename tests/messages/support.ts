import { OPTION_TABLE } from '../../daemon/options/table.ts';

const escaped = OPTION_TABLE.map(({ key }) => key.replace(/[.[\]]/g, '\\$&'));

/** A key, or the telling part of an attribute's. */
export const KEY = new RegExp(`(?<![\\w-])(?:${escaped.join('|')}|p?sVcOpt\\w*|bExport|eType|nEnable)(?!\\w)`);
