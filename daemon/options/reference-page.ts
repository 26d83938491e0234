// The generated part of docs/options.md.
import { UV_SETS } from './options.ts';
import { PRESETS } from './presets.ts';
import { DATA_TYPE_CHOICES } from './rows/attribute.ts';
import { OPTION_TABLE, type OptionRow, rowOf, TABS } from './table.ts';
import { readableValue } from './values.ts';

const UV_SETS_NOTE =
  `There are ${UV_SETS.length} UV sets. The others are like set 0, with 1 to ${UV_SETS.length - 1} in place of the 0, ` +
  "except that they are off by default. Giving a set's type or components as a flag switches it on.";
const LATER_UV_SETS: string[] = UV_SETS.slice(1).map((set) => `psVcOptUVW[${set}]`);

const code = (text: unknown): string => `\`${text}\``;
const originalFlags = (row: OptionRow): string[] => (row.originalFlags ?? []).map((flag) => code(`-${flag}`));

/** Padded as the formatter would, so that formatting never makes the page stale. */
function table(headings: string[], rows: string[][]): string {
  const widths = headings.map((_, column) => Math.max(...[headings, ...rows].map((cells) => cells[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

function defaultOf(row: OptionRow): string {
  if (row.kind === 'switch') return row.default ? 'on' : 'off';
  return row.default === '' ? '' : code(readableValue(row, row.default));
}

function meaningOf(row: OptionRow): string {
  const choices = row.choices?.map(({ name, value }) => (name === String(value) ? name : `${code(name)} (${value})`));
  return [
    row.help,
    choices && `Values: ${choices.join(', ')}.`,
    row.min !== undefined && `From ${row.min} to ${row.max}.`,
    row.switchesOn && `As a flag it turns on ${code(`--${rowOf(row.switchesOn).name}`)}.`,
    row.ours && '_Not in PVRGeoPOD._',
  ]
    .filter(Boolean)
    .join(' ');
}

function keysOf(row: OptionRow): string {
  return [code(row.key), ...(row.oldKey ? [`old: ${code(row.oldKey)}`] : [])].join('<br>');
}

function tabSection(tab: string): string {
  const rows = OPTION_TABLE.filter((row) => row.tab === tab && !row.grid);
  const cells = rows.map((row) => [
    `**${row.label}**`,
    [code(`--${row.name}`), ...originalFlags(row)].join('<br>'),
    keysOf(row),
    defaultOf(row),
    meaningOf(row),
  ]);
  return `## ${tab}\n\n${table(['Label', 'Flags', 'Key', 'Default', 'Meaning'], cells)}`;
}

function attributeSection(): string {
  const rows = OPTION_TABLE.filter(({ grid }) => grid && !LATER_UV_SETS.includes(grid.attribute));
  const cells = rows.map((row) => [
    `**${row.label}**`,
    [code(`--${row.name}`), ...originalFlags(row)].join(' '),
    keysOf(row),
    defaultOf(row),
  ]);
  return `## Vertex attributes\n\n${table(['Label', 'Flags', 'Key', 'Default'], cells)}\n\n${UV_SETS_NOTE}`;
}

function typeSection(): string {
  const cells = DATA_TYPE_CHOICES.map(({ name, value, label }) => [code(name), String(value), label]);
  return `## Data types\n\n${table(['Name', code('eType'), 'In dialogs'], cells)}`;
}

function presetSection(): string {
  const cells = PRESETS.map(({ name, description, changes }) => [
    code(name),
    description,
    Object.entries(changes)
      .map(([option, value]) => code(`${option}: ${value}`))
      .join(', '),
  ]);
  return `## Presets\n\n[Engines](engines.md#which-preset) says which to choose.\n\n${table(['Name', 'For', 'Changes from the defaults'], cells)}`;
}

export function referencePage(): string {
  return `${[...TABS.map(tabSection), attributeSection(), typeSection(), presetSection()].join('\n\n')}\n`;
}
