import { STOPPED, silent, stopped } from './daemon.ts';
import { openExportDialog } from './export/export-dialog.ts';
import { hostExportsMenu, isReplaced } from './host-exports.ts';
import { askAndOpen } from './open.ts';
import { refresh } from './preview.ts';
import { source, welcome } from './state.ts';
import { watchAll } from './store.ts';
import { button, iconButton } from './widgets/buttons.ts';
import { fill, h } from './widgets/dom.ts';
import { icon } from './widgets/icons.ts';

export function header(): HTMLElement {
  const logo = h('h1', {}, icon('mesh'), 'geopod');
  const open = button('Open…', askAndOpen, { icon: 'folder', tip: 'Open a model or a POD (Ctrl+O)' });
  const title = h('div', { class: 'source' });
  const reload = iconButton('refresh', 'Reload', refresh, 'Read the file again');
  const exporter = button('Export…', openExportDialog, { icon: 'download', kind: 'primary' });

  watchAll([source, stopped, welcome], () => {
    const { name, path, dropped, finished, hostExport } = source.value ?? {};
    logo.dataset.tip = `geopod ${welcome.value.version}`;
    document.title = name ? `${name} · geopod` : 'geopod';
    title.dataset.tip = dropped ? 'A copy of the file that was dropped' : path;
    const tag = finished && h('span', { class: 'tag' }, hostExport ? `from ${hostExport.client}` : 'finished POD');
    const replaced =
      hostExport && isReplaced(hostExport) && h('span', { class: 'tag warn' }, 'a later export is drawn');
    fill(title, name && h('strong', {}, name), tag, replaced);
    reload.hidden = !name || dropped === true;
    open.disabled = reload.disabled = stopped.value;
    exporter.disabled = finished !== false || stopped.value;
    exporter.dataset.tip = finished
      ? 'This is a POD already. To make another from it, or a .glb, press "Convert again".'
      : 'Export the model (Ctrl+E)';
  });
  addEventListener('keydown', (event) => {
    const target = (event.ctrlKey || event.metaKey) && { o: open, e: exporter }[event.key];
    if (!target || document.querySelector('dialog')) return;
    event.preventDefault();
    // A field that is being typed in gives up its value when it loses the focus.
    target.focus();
    target.click();
  });
  const theme = iconButton('theme', 'Switch between light and dark', switchTheme);
  return h('header', {}, logo, open, title, reload, h('span', { class: 'spacer' }), hostExportsMenu(), theme, exporter);
}

export function daemonBanner(): HTMLElement {
  const banner = h('p', { class: 'banner', role: 'alert' });
  watchAll([stopped, silent], () => {
    const news = stopped.value ? STOPPED : silent.value && 'The geopod daemon is not answering.';
    fill(banner, news && icon('warning'), news);
  });
  return banner;
}

/** Until the user chooses, the page follows the system. */
export function restoreTheme(): void {
  document.documentElement.style.colorScheme = localStorage.getItem('theme') ?? '';
}

function switchTheme(): void {
  const isDark =
    (localStorage.getItem('theme') ?? (matchMedia('(prefers-color-scheme: dark)').matches && 'dark')) === 'dark';
  localStorage.setItem('theme', isDark ? 'light' : 'dark');
  restoreTheme();
}
