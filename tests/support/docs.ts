import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.ts';

export const MANUAL = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const readDoc = (path) => readFileSync(join(ROOT, path), 'utf8');

/** Each fenced block of a page. `source` is the block as it stands there, and `text` its lines without `indent`. */
export const blocksIn = (path) =>
  [...readDoc(path).matchAll(/^( *)```(\w*)\n(.*?)^\1```/gms)].map(([source, indent, language, lines]) => ({
    source,
    indent,
    language,
    text: lines.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));

/** The fenced examples of one language in a page. */
export const examplesIn = (path, language) =>
  blocksIn(path)
    .filter((block) => block.language === language)
    .map(({ text }) => text);

/** The commands of a shell block. In a `console` block, each follows `$ ` and has the output that is `shown` below it. */
export function stepsOf({ language, text }) {
  if (language === 'sh') return text.match(/^(?:.*\\\n)*.+/gm).map((command) => ({ command }));
  if (language !== 'console') return [];
  if (!text.startsWith('$ ')) throw new Error(`A console block must begin with a command:\n${text}`);
  return [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({ command, shown }));
}

export const commandsIn = (path) => blocksIn(path).flatMap((block) => stepsOf(block).map(({ command }) => command));
