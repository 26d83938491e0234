// The main choices and the four tabs, in the layout that every dialog shares.
import { DIALOG_SECTIONS, type DialogLine, type DialogSection, startsOpen } from '../../options/dialog-sections.ts';
import { type OptionRow, rowOf, TABS } from '../../options/table.ts';
import { watchAll } from '../store.ts';
import { problemLine } from '../widgets/dialog.ts';
import { h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';
import { tabs } from '../widgets/tabs.ts';
import { browseButton, control, isChanged, reasonAgainst, withTip } from './control.ts';
import { displayed, isKnown } from './displayed.ts';
import { matches, wanted } from './search.ts';

const HEADINGS = { export: '', type: 'Data type', components: 'Components' };

const isSearching = (): boolean => wanted.value.length > 0;
const rowsOf = (lines: readonly DialogLine[]): OptionRow[] => lines.flatMap(({ keys }) => keys.map(rowOf));
const isListed = (row: OptionRow): boolean => isKnown(row.key) && matches(row, wanted.value);
const onListChange = (update: () => void): void => watchAll([displayed, wanted], update);

/** While the user searches, the tabs give way to one list of what was found. */
export function optionSections(): HTMLElement {
  const sectionsOn = (tab?: string): HTMLElement[] => DIALOG_SECTIONS.filter((each) => each.tab === tab).map(section);
  const pages: HTMLElement = tabs(
    'Options',
    TABS.map((tab) => ({ label: [tab], content: h('div', {}, ...sectionsOn(tab)) })),
    // A tab begins at its top, however far the last one was scrolled.
    () => element.scrollTo(0, Math.min(element.scrollTop, pages.offsetTop - element.offsetTop)),
  );
  const nothing = h('p', { class: 'faint nothing', role: 'status' });
  const element: HTMLElement = h('div', { class: 'options' }, ...sectionsOn(undefined), pages, nothing);
  const rows = rowsOf(DIALOG_SECTIONS.flatMap(({ lines }) => lines));
  onListChange(() => {
    element.classList.toggle('searching', isSearching());
    pages.hidden = !rows.some(isListed);
    nothing.textContent = pages.hidden && isSearching() ? 'No option matches.' : '';
  });
  wanted.onChange(() => element.scrollTo(0, 0));
  return element;
}

function section(layout: DialogSection): HTMLElement {
  const { tab, title, lines, folded } = layout;
  const heading = [h('span', { class: 'place' }, `${tab} › `), title];
  const content = [columnHeadings(lines[0]), ...lines.map((each, index) => line(each, lines.slice(0, index)))];
  const element = folded
    ? fold(layout, heading, content)
    : h('section', {}, tab && h('h3', {}, ...heading), ...content);
  onListChange(() => {
    element.hidden = !rowsOf(lines).some(isListed);
  });
  return element;
}

/** It opens for a search, and when it comes into use. Closed, it still says how many of its values are changed. */
function fold(layout: DialogSection, heading: (Node | string)[], content: (HTMLElement | false)[]): HTMLElement {
  const changed = h('span', { class: 'count' });
  const summary = h('summary', {}, icon('chevron'), h('h3', {}, ...heading), changed);
  const element = h('details', {}, summary, ...content);
  let wasNeeded = false;
  let openBeforeSearch: boolean | undefined;
  displayed.watch((values) => {
    const count = rowsOf(layout.lines).filter((row) => isChanged(row) && !reasonAgainst(row)).length;
    changed.textContent = count > 0 ? `${count} changed` : '';
    const isNeeded = startsOpen(layout, values);
    if (isNeeded && !wasNeeded) element.open = true;
    wasNeeded = isNeeded;
  });
  wanted.onChange(() => {
    openBeforeSearch ??= element.open;
    element.open = isSearching() || openBeforeSearch;
    if (!isSearching()) openBeforeSearch = undefined;
  });
  return element;
}

function columnHeadings({ keys }: DialogLine): HTMLElement | false {
  const columns = keys.map((key) => HEADINGS[rowOf(key).grid?.column ?? 'export']).filter(Boolean);
  const headings = ['', ...columns].map((text) => h('span', {}, text));
  return columns.length > 0 && h('div', { class: 'grid-line headings', 'aria-hidden': 'true' }, ...headings);
}

function line(layout: DialogLine, earlier: DialogLine[]): HTMLElement {
  const rows = rowsOf([layout]);
  const problem = problemLine();
  const reason = h('p', { class: 'reason' });
  const isGrid = rows.length > 1;
  const element = h(
    'div',
    {},
    reason,
    isGrid ? gridLine(layout.label, rows, problem) : plainLine(rows[0], problem),
    problem,
  );
  // A format is of no use while its attribute is not written.
  const isFormat = isGrid && rows[0].kind !== 'switch';
  onListChange(() => {
    const why = reasonAgainst(rows[0]);
    element.hidden = !rows.some(isListed) || (isFormat && why !== undefined && !isSearching());
    // Once, above a run of greyed options.
    const above = earlier.findLast((each) => rowsOf([each]).some(isListed));
    reason.textContent = why && why !== (above && reasonAgainst(rowOf(above.keys[0]))) ? why : '';
  });
  return element;
}

function plainLine(row: OptionRow, problem: HTMLElement): HTMLElement {
  const input = control(row, problem);
  const label = h('label', { for: input.id }, row.label);
  const parts = row.kind === 'switch' ? [input, label] : [label, input, row.path && browseButton(row)];
  return withTip(row, h('div', { class: `option ${row.kind}` }, ...parts));
}

function gridLine(label: string, rows: OptionRow[], problem: HTMLElement): HTMLElement {
  const cell = (row: OptionRow): HTMLElement =>
    row.kind === 'switch'
      ? plainLine(row, problem)
      : withTip(row, h('div', { class: `cell ${row.kind}` }, control(row, problem)));
  return h('div', { class: 'grid-line' }, rows[0].kind !== 'switch' && h('span', {}, label), ...rows.map(cell));
}
