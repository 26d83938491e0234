import { pathTo } from '../../options/dialog-sections.ts';
import type { OptionRow } from '../../options/table.ts';
import { Store } from '../store.ts';
import { h } from '../widgets/dom.ts';

/** The words in the search field. */
export const wanted = new Store<string[]>([]);

/** So that "color" finds "colour", and "coordinate" finds "co-ordinate". */
const plain = (text: string): string =>
  text
    .toLowerCase()
    .replaceAll('-', '')
    .replaceAll('colour', 'color')
    .replace(/iz(?=[eai])/g, 'is');

export const wordsOf = (text: string): string[] => plain(text).split(/\s+/).filter(Boolean);

/** Every word is somewhere in what the page says of the option, or in one of its names elsewhere. */
export function matches(row: OptionRow, words: string[]): boolean {
  const names = [row.key, row.name, row.oldKey, ...(row.originalFlags ?? [])];
  const choices = (row.choices ?? []).map(({ label }) => label);
  const text = plain([...pathTo(row.key).slice(-2), row.help, ...choices, ...names].join(' '));
  return words.every((word) => text.includes(word));
}

export function searchField(): HTMLElement {
  const input = h('input', { type: 'search', placeholder: 'Find an option', 'aria-label': 'Find an option' });
  input.addEventListener('input', () => wanted.set(wordsOf(input.value)));
  return input;
}
