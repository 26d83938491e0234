import { createRequire } from 'node:module';
import type { YAMLMap } from 'yaml';
import { GeopodError } from '../../report/errors.ts';
import type { Report } from '../../report/report.ts';
import type { Options } from '../options.ts';
import { type Entry, parseEntries } from './parse-options.ts';

/** Loaded only when there is YAML to read. */
const yaml = (): typeof import('yaml') => createRequire(import.meta.url)('yaml');

/** The options that a YAML text gives. `normal: {type: byteN}` is another way to write `normal-type: byteN`. */
export function parseOptionsYaml(text: string, source: string, report: Report): Partial<Options> {
  const { isAlias, isMap, isScalar, LineCounter, parseDocument } = yaml();
  const lineCounter = new LineCounter();
  // The failsafe schema leaves every value as it was typed, so that it is read as in any other options file.
  const settings = { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false } as const;
  const document = parseDocument(text.replace(/\r\n?/g, '\n').replaceAll(':\u00a0', ': '), settings);
  const placeAt = (offset = 0): string => `${source}, line ${lineCounter.linePos(offset).line}`;

  const [error] = document.errors;
  if (error) {
    const hint = error.code === 'BAD_DQ_ESCAPE' ? ' Put a Windows path in single quotes, or none.' : '';
    throw new GeopodError('bad-option', `${placeAt(error.pos[0])}: this is not valid YAML: ${error.message}.${hint}`);
  }
  if (document.contents === null || plainValue(document.contents) === '') return {};
  if (!isMap(document.contents)) {
    throw new GeopodError('bad-option', `${source}: a YAML options file is made of lines of the form "name: value".`);
  }

  const entriesOf = (map: YAMLMap, prefix: string): Entry[] =>
    map.items.flatMap(({ key, value }) => {
      const name = `${prefix}${String(key)}`;
      if (isMap(value)) return entriesOf(value, `${name}.`);
      const place = placeAt(isScalar(key) ? key.range?.[0] : 0);
      return { name, value: plainValue(isAlias(value) ? value.resolve(document) : value), place };
    });
  return parseEntries(entriesOf(document.contents, ''), report);
}

/** A list of components, `[x, z, -y]`, becomes one text. Anything deeper is no value of an option. */
function plainValue(node: unknown): string | undefined {
  const { isScalar, isSeq } = yaml();
  if (isSeq(node) && node.items.every(isScalar)) return node.items.join(' ');
  if (!isScalar(node)) return node === null ? '' : undefined;
  return node.type === 'PLAIN' && /^(~|null)$/i.test(String(node.value)) ? '' : String(node.value ?? '');
}
