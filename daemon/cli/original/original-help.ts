import { OPTION_TABLE, type OptionRow, rowOf } from '../../options/table.ts';
import { readableValue, validValues } from '../../options/values.ts';
import { VERSION } from '../../utils/version.ts';
import { columns } from '../terminal.ts';
import { BUILD_FLAGS_HELP, PROGRAM_FLAGS } from './original-arguments.ts';
import { DEFAULTS_VARIABLE } from './studio-defaults.ts';

function optionLine(row: OptionRow): string[] {
  const value = row.kind === 'switch' ? Number(row.default) : readableValue(row, row.default);
  const flags = (row.originalFlags ?? [row.key]).map((flag) => `-${flag}`).join(', ');
  const label = row.grid?.column === 'export' ? `Export ${row.label}` : row.label;
  return [`${flags}=${value}`, row.kind === 'choice' && !row.grid ? `${label}: ${validValues(row)}` : label];
}

export function originalHelp(): string {
  const programLines = PROGRAM_FLAGS.map(({ flags, value, help }) => [`-${flags[0]}=${value}`, help]);
  const linesFor = (rows: OptionRow[]): string[] => columns(rows.map(optionLine), '  ');
  return [
    `PVRGeoPODCL, from geopod ${VERSION}`,
    '',
    'Usage: PVRGeoPODCL -i=FILE -o=FILE [-Flag=value]...',
    '',
    ...columns([...programLines, ...BUILD_FLAGS_HELP], '  '),
    '',
    `Without -Config, it starts from the configuration that ${DEFAULTS_VARIABLE} names, if that is set.`,
    '',
    'Options, with their defaults (1 is on, 0 is off):',
    ...linesFor(OPTION_TABLE.filter((row) => row.originalFlags)),
    '',
    `A type is ${validValues(rowOf('sVcOptPos.eType'))}.`,
    '',
    'Every other key of an options file is a flag too:',
    ...linesFor(OPTION_TABLE.filter((row) => !row.originalFlags && !row.grid)),
    '  and the keys of each attribute, such as -psVcOptUVW[1].bExport=1 and -sVcOptPos.nEnable=xyz',
  ].join('\n');
}
