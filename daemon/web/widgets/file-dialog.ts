// A browser's own file chooser never tells a path, so this one lists folders through the daemon.

import { messageOf } from '../../report/errors.ts';
import type { Listing } from '../../server/http/messages.ts';
import { fileName } from '../../utils/file-name.ts';
import { call } from '../daemon.ts';
import { hasExtension } from '../format.ts';
import { button, iconButton } from './buttons.ts';
import { ask, field, textInput } from './dialog.ts';
import { fill, h } from './dom.ts';
import { icon } from './icons.ts';
import { VirtualList } from './virtual-list.ts';

interface Wanted {
  title: string;
  /** A file to begin beside, or a folder to begin in. */
  start?: string;
  /** By default, a file that exists. */
  kind?: 'folder' | 'new file';
  extensions?: readonly string[];
}

type Entry = Listing['entries'][number];

let lastFolder = '.';

/** The absolute path that was chosen, or nothing. */
export async function chooseFile({ title, start, kind, extensions }: Wanted): Promise<string | undefined> {
  let listing: Listing;
  let chosen: string | undefined;
  const name = textInput(kind === 'new file' ? fileName(start ?? '') : '');
  const where = h('span', { class: 'path' });
  const shortcuts = h('nav', { class: 'shortcuts', 'aria-label': 'Places' });
  const up = iconButton('up', 'Parent folder', () => enter(listing.parent ?? listing.folder));
  const list = new VirtualList<Entry>('listbox', 'Files', {
    draw: (entry) => h('div', { role: 'option' }, icon(entry.isFolder ? 'folder' : 'file'), h('span', {}, entry.name)),
    onSelect: (entry) => {
      if (!(entry.isFolder && kind === 'new file')) name.value = entry.name;
    },
    onActivate: (entry) => (entry.isFolder ? enter(entry.path) : name.form?.requestSubmit()),
  });

  const isOffered = (entry: Entry): boolean =>
    entry.isFolder || (kind !== 'folder' && hasExtension(entry.name, extensions ?? ['']));

  async function enter(path: string): Promise<void> {
    try {
      listing = await call('listFolder', { path });
    } catch (error) {
      if (!listing) throw error;
      return list.setItems([], messageOf(error));
    }
    lastFolder = where.textContent = listing.folder;
    up.disabled = listing.parent === undefined;
    if (kind !== 'new file') name.value = '';
    fill(
      shortcuts,
      ...listing.shortcuts.map((place) => button(place.name, () => enter(place.path), { kind: 'quiet' })),
    );
    list.setItems(listing.entries.filter(isOffered), 'Nothing here can be chosen.');
    list.element.scrollTop = 0;
  }

  async function accept(): Promise<boolean> {
    const place = await call('locate', { path: name.value, from: listing.folder });
    if (place.kind === 'missing' && kind !== 'new file') throw new Error(`There is no ${place.path}.`);
    if (place.kind === 'file' && kind === 'folder') throw new Error(`${place.name} is not a folder.`);
    if (place.kind === 'folder' && kind !== 'folder') await enter(place.path);
    else chosen = place.path;
    return chosen !== undefined;
  }

  await enter(start || lastFolder).catch(() => enter('.'));
  const browser = h('div', { class: 'browser' }, shortcuts, h('div', { class: 'line' }, up, where), list.element);
  const verb = kind ? 'Choose' : 'Open';
  const dialog = ask({ title, size: 'wide', content: [browser, field('Name or path', name)], verb, accept });
  name.focus();
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(chosen)));
}
