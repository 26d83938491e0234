// Where each option stands in a dialog. Hosts and the page all draw this one layout.
import { type OptionKey, type Options, UV_SETS } from './options.ts';
import { OPTION_TABLE, type OptionRow, rowOf, TABS, type Tab } from './table.ts';

/** One option, or several options of one vertex attribute side by side. */
export interface DialogLine {
  label: string;
  keys: OptionKey[];
}

export interface DialogSection {
  /** Absent for the first section, which stands above the tabs. */
  tab?: Tab;
  title: string;
  lines: DialogLine[];
  /** It starts closed, unless one of the switches in `opensWith` is on. */
  folded: boolean;
  opensWith: OptionKey[];
}

/** What most people choose. A host adds its own switch for the selection, after the engine. */
const FIRST_KEYS: OptionKey[] = ['eEngine', 'eClips', 'eTextures'];
const RARE_UV_SETS = UV_SETS.slice(2).map((set) => `psVcOptUVW[${set}]` as const);
const MORE_UV_SETS = 'More UV sets';
const VERTEX_FORMATS = 'Vertex formats';

function titleFor({ grid, group }: OptionRow): string {
  if (RARE_UV_SETS.some((attribute) => attribute === grid?.attribute)) return MORE_UV_SETS;
  return grid && grid.column !== 'export' ? VERTEX_FORMATS : group;
}

function split(rows: OptionRow[], keyOf: (row: OptionRow) => string): OptionRow[][] {
  return [...new Set(rows.map(keyOf))].map((key) => rows.filter((row) => keyOf(row) === key));
}

function linesOf(rows: OptionRow[]): DialogLine[] {
  return split(rows, (row) => row.grid?.attribute ?? row.key).map((cells) => ({
    label: cells[0].grid?.label ?? cells[0].label,
    keys: cells.map((row) => row.key),
  }));
}

function sectionsOn(tab: Tab): DialogSection[] {
  const rows = OPTION_TABLE.filter((row) => row.tab === tab && !FIRST_KEYS.includes(row.key));
  const sections = split(rows, titleFor).map((members) => {
    const title = titleFor(members[0]);
    const opensWith = title === MORE_UV_SETS ? RARE_UV_SETS.map((set) => `${set}.bExport` as const) : [];
    return { tab, title, lines: linesOf(members), folded: [MORE_UV_SETS, VERTEX_FORMATS].includes(title), opensWith };
  });
  const rank = ({ title }: DialogSection): number => [MORE_UV_SETS, VERTEX_FORMATS].indexOf(title);
  return sections.sort((first, second) => rank(first) - rank(second));
}

/** The first section, then each tab's, with the folded ones last. Every option is in exactly one. */
export const DIALOG_SECTIONS: readonly DialogSection[] = [
  { title: 'Main choices', lines: linesOf(FIRST_KEYS.map(rowOf)), folded: false, opensWith: [] },
  ...TABS.flatMap(sectionsOn),
];

export function sectionOf(key: OptionKey): DialogSection {
  const holdsKey = ({ lines }: DialogSection): boolean => lines.some(({ keys }) => keys.includes(key));
  return DIALOG_SECTIONS.find(holdsKey) ?? DIALOG_SECTIONS[0];
}

export function startsOpen(section: DialogSection, options: Options): boolean {
  return !section.folded || section.opensWith.some((key) => options[key]);
}

/** The way to an option, in the words on the screen: tab, section, label. In the first section, the label alone. */
export function pathTo(key: OptionKey): string[] {
  const { tab, title } = sectionOf(key);
  return [...new Set([...(tab ? [tab, title] : []), rowOf(key).label])];
}
