import { counted } from '../report/report.ts';
import type { RecentExport } from '../server/life/recent-exports.ts';
import { fileName } from '../utils/file-name.ts';
import { hostExports } from './daemon.ts';
import { formatBytes } from './format.ts';
import { openHostExport } from './open.ts';
import { source } from './state.ts';
import { fill, h, newId } from './widgets/dom.ts';
import { icon } from './widgets/icons.ts';

/** What Maya, 3ds Max and Blender have exported since the daemon started. */
export function hostExportsMenu(): HTMLElement {
  const id = newId();
  const menu = h('div', { id, class: 'menu', popover: 'auto', role: 'group', 'aria-label': 'Recent exports' });
  const count = h('span', { class: 'count' });
  hostExports.watch((exports) => {
    count.textContent = exports.length > 0 ? String(exports.length) : '';
    const none = h('p', { class: 'faint' }, 'Exports from Maya, 3ds Max and Blender appear here, with their reports.');
    fill(menu, ...(exports.length > 0 ? exports.map((entry) => item(entry, menu)) : [none]));
    // An artist who exports the same file again wants to see the new one.
    const open = source.value?.hostExport;
    if (open && exports[0]?.output === open.output && exports[0].id !== open.id) openHostExport(exports[0]);
  });
  return h('div', {}, h('button', { class: 'quiet', popovertarget: id }, icon('clock'), 'Recent exports', count), menu);
}

/** Its report is still its own, but the view can only show the later file. */
export function isReplaced(entry: RecentExport): boolean {
  return (
    !entry.error &&
    hostExports.value.some(({ output, time, error }) => output === entry.output && time > entry.time && !error)
  );
}

function item(entry: RecentExport, menu: HTMLElement): HTMLElement {
  const { output, client, time, summary, warnings, error, written = [output] } = entry;
  const clock = new Date(time).toLocaleTimeString([], { hour: '2-digit', minute: '2-digit' });
  const facts = [client, clock, summary && formatBytes(summary.bytes), isReplaced(entry) && 'since replaced'];
  const onclick = (): void => {
    menu.hidePopover();
    openHostExport(entry);
  };
  const tag = error
    ? h('span', { class: 'tag bad' }, 'failed')
    : warnings.length > 0 && h('span', { class: 'tag warn' }, counted(warnings.length, 'warning'));
  const text = h(
    'span',
    {},
    h('strong', {}, fileName(output)),
    h('span', { class: 'faint' }, facts.filter(Boolean).join(' · ')),
  );
  return h(
    'button',
    { class: 'quiet', 'data-tip': [output, ...written.slice(1).map(fileName)].join(', '), onclick },
    text,
    tag,
  );
}
