// The four tabs, laid out from the table of options alone.
import { OPTION_TABLE, type OptionRow, TABS, type Tab } from '../../options/table.ts';
import { options } from '../state.ts';
import { problemLine } from '../widgets/dialog.ts';
import { h } from '../widgets/dom.ts';
import { tabs } from '../widgets/tabs.ts';
import { browseButton, control, reasonAgainst, withTip } from './control.ts';

export function optionTabs(): HTMLElement {
  return tabs(
    'Options',
    TABS.map((tab) => ({ label: [tab], content: page(tab) })),
  );
}

function page(tab: Tab): HTMLElement {
  const rows = OPTION_TABLE.filter((row) => row.tab === tab);
  return h('div', { class: 'options' }, ...split(rows, (row) => row.group).map(group));
}

function split(rows: OptionRow[], keyOf: (row: OptionRow) => string): OptionRow[][] {
  return [...new Set(rows.map(keyOf))].map((key) => rows.filter((row) => keyOf(row) === key));
}

function group(rows: OptionRow[]): HTMLElement {
  // The three cells of an attribute share a line.
  const lines = split(rows, (row) => row.grid?.attribute ?? row.key);
  const parts = lines.flatMap((cells, index) => {
    const problem = problemLine();
    const [first] = cells;
    const above = lines[index - 1]?.[0];
    return [
      reasonLine(first, above),
      first.grid && !above?.grid && gridHeadings(),
      first.grid ? gridLine(cells, problem) : plainLine(first, problem),
      problem,
    ];
  });
  return h('fieldset', {}, h('legend', {}, rows[0].group), ...parts);
}

/** Says once, above a run of greyed options, why they are. */
function reasonLine(row: OptionRow, above: OptionRow | undefined): HTMLElement {
  const line = h('p', { class: 'reason' });
  options.watch(() => {
    const reason = reasonAgainst(row);
    line.textContent = reason && reason !== (above && reasonAgainst(above)) ? reason : '';
  });
  return line;
}

function plainLine(row: OptionRow, problem: HTMLElement): HTMLElement {
  const input = control(row, problem);
  const label = h('label', { for: input.id }, row.label);
  const parts = row.kind === 'switch' ? [input, label] : [label, input, row.path && browseButton(row)];
  return withTip(row, h('div', { class: `option ${row.kind}` }, ...parts));
}

function gridHeadings(): HTMLElement {
  const headings = ['', 'Data type', 'Components'].map((text) => h('span', {}, text));
  return h('div', { class: 'grid-line headings', 'aria-hidden': 'true' }, ...headings);
}

function gridLine(cells: OptionRow[], problem: HTMLElement): HTMLElement {
  const cell = (row: OptionRow): HTMLElement =>
    row.kind === 'switch'
      ? plainLine(row, problem)
      : withTip(row, h('div', { class: `cell ${row.kind}` }, control(row, problem)));
  return h('div', { class: 'grid-line' }, ...cells.map(cell));
}
