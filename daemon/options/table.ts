// The one table of options. Files, flags, YAML, dialogs, help and the reference page all derive from it.
import type { OptionKey, Options } from './options.ts';
import type { Need, OptionRow } from './row.ts';
import { BAKING_ROWS } from './rows/baking.ts';
import { CLIP_ROWS } from './rows/clips.ts';
import { ENGINE_ROWS } from './rows/engines.ts';
import { GEOMETRY_ROWS } from './rows/geometry.ts';
import { MATERIAL_ROWS } from './rows/materials.ts';
import { SHADING_ROWS } from './rows/shading.ts';
import { TEXTURE_ROWS } from './rows/textures.ts';
import { TRANSFORMATION_ROWS } from './rows/transformations.ts';
import { USER_OPTION_ROWS } from './rows/user-options.ts';
import { VERTEX_DATA_ROWS } from './rows/vertex-data.ts';

export { type Choice, type Need, type OptionRow, TABS, type Tab } from './row.ts';

/** In the order in which a dialog shows them. */
export const OPTION_TABLE: readonly OptionRow[] = [
  ...GEOMETRY_ROWS,
  ...VERTEX_DATA_ROWS,
  ...MATERIAL_ROWS,
  ...SHADING_ROWS,
  ...TEXTURE_ROWS,
  ...TRANSFORMATION_ROWS,
  ...CLIP_ROWS,
  ...BAKING_ROWS,
  ...USER_OPTION_ROWS,
  ...ENGINE_ROWS,
];

const ROWS_BY_KEY = Object.fromEntries(OPTION_TABLE.map((row) => [row.key, row])) as Record<OptionKey, OptionRow>;

export function rowOf(key: OptionKey): OptionRow {
  return ROWS_BY_KEY[key];
}

/** What greys the option out, outermost first. */
export function unmetNeeds(row: OptionRow, options: Options): Need[] {
  return row.needs.filter((need) => options[need.key] !== need.equals);
}
