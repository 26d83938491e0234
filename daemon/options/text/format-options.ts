import { GeopodError } from '../../report/errors.ts';
import { decodeMask, encodeMask } from '../component-mask.ts';
import { RUNNING_SWITCHES } from '../disarm.ts';
import type { OptionKey, Options, OptionValue } from '../options.ts';
import { OPTION_TABLE, type OptionRow, rowOf } from '../table.ts';
import { readableValue, validValues } from '../values.ts';

/** These steer the export but leave no mark on the POD, so neither do they on the options inside it. */
const NOT_EMBEDDED: OptionKey[] = [...RUNNING_SWITCHES, 'eExpFormat', 'bVerify'];

/** Our other options are embedded only when they are used, so that a new option changes no earlier export's bytes. */
const OURS_ALWAYS_EMBEDDED: OptionKey[] = [
  'bMikkTSpace',
  'bTangentHandedness',
  'bBindPoseFrame',
  'bMatrixOnShear',
  'bSkinAtRoot',
  'bVerify',
];

export const isYamlName = (name: string): boolean => /\.ya?ml$/i.test(name);

function textOf(rows: readonly OptionRow[], valueIn: (row: OptionRow) => OptionValue): string {
  const spell = (value: OptionValue): string => String(typeof value === 'boolean' ? Number(value) : value);
  return rows.map((row) => `${row.key}=${spell(valueIn(row))}\n`).join('');
}

/** The original's .txt and .cfg. */
export function formatOptionsText(options: Options): string {
  return textOf(OPTION_TABLE, (row) => options[row.key]);
}

/** Whether any value that "Use custom optimisation settings" unlocks differs from its default. */
export function hasCustomOptimisation(options: Options): boolean {
  return OPTION_TABLE.some(
    (row) => row.needs.some((need) => need.key === 'bUseCustomOptSettings') && options[row.key] !== row.default,
  );
}

/** Whether the options inside a POD tell what this one was. */
export const isRecordedInPod = (row: OptionRow): boolean =>
  typeof row.default !== 'string' && !NOT_EMBEDDED.includes(row.key);

/** The text inside a POD: no paths or commands, and the same however the options were spelt. */
export function embeddedOptionsText(options: Options): string {
  const valueIn = (row: OptionRow): OptionValue => {
    if (!isRecordedInPod(row)) return row.default;
    if (row.key === 'bUseCustomOptSettings') return hasCustomOptimisation(options);
    if (row.kind === 'mask') return encodeMask(decodeMask(Number(options[row.key])), Number(row.default));
    return options[row.key];
  };
  const isEmbedded = (row: OptionRow): boolean =>
    !row.ours || OURS_ALWAYS_EMBEDDED.includes(row.key) || valueIn(row) !== row.default;
  return textOf(OPTION_TABLE.filter(isEmbedded), valueIn);
}

function yamlLines(row: OptionRow, value: OptionValue): string[] {
  const spelt = typeof value === 'string' ? JSON.stringify(value) : readableValue(row, value);
  if (row.grid) return [`${row.name}: ${spelt}`];
  const choices = row.kind === 'choice' ? [`# It takes ${validValues(row)}.`] : [];
  return [`# ${row.help}`, ...choices, `${row.name}: ${spelt}`];
}

/** Readable names and values, with each option's help as a comment. */
export function formatOptionsYaml(options: Options): string {
  const lines = [
    '# Export options for geopod. An option that is left out keeps its default.',
    `# A vertex attribute's type is ${validValues(rowOf('sVcOptPos.eType'))}.`,
    '# Its components are written in the order given, and a minus negates one: xz-y.',
  ];
  OPTION_TABLE.forEach((row, index) => {
    if (row.group !== OPTION_TABLE[index - 1]?.group) lines.push('', `# --- ${row.tab}: ${row.group} ---`);
    lines.push(...yamlLines(row, options[row.key]));
  });
  return `${lines.join('\n')}\n`;
}

/** YAML for a name that ends in .yaml or .yml, and otherwise the original's text. */
export function formatOptionsFile(options: Options, name: string): string {
  // Options can be read from a POD, so it is an easy slip to write them over one.
  if (/\.pod$/i.test(name)) {
    throw new GeopodError('bad-option', `Cannot save options as ${name}. Name a .txt, .cfg or .yaml file.`);
  }
  return isYamlName(name) ? formatOptionsYaml(options) : formatOptionsText(options);
}

/** Values for a dialog: as in `Options`, but each mask is its letters. `parseOptionValues` reads them back. */
export function dialogValues(options: Options): Record<string, OptionValue> {
  const shown = (row: OptionRow): OptionValue =>
    row.kind === 'mask' ? readableValue(row, options[row.key]) : options[row.key];
  return Object.fromEntries(OPTION_TABLE.map((row) => [row.key, shown(row)]));
}
