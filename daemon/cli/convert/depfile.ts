// Makefile rules, as compilers write them for Ninja and Make.
import { isAbsolute, relative, sep } from 'node:path';
import type { Outcome } from './run-job.ts';

/**
 * A name stays a name: nothing in it can end the rule, begin a recipe or be expanded. What has no safe escape becomes
 * `?`, a wildcard with which Make still finds the file, and which makes Ninja rebuild every time.
 */
function escapePath(path: string): string {
  return (sep === '\\' ? path.replaceAll('\\', '/') : path)
    .replace(/[\p{Cc};|=]|\\$/gu, '?')
    .replace(/(\\*)([ #])/g, '$1$1\\$2')
    .replace(/(\\*)(?<!^[A-Za-z]):/g, '$1$1\\:')
    .replaceAll('$', '$$$$');
}

/** Build tools match names as text, so an input that was named relatively keeps its dependencies relative. */
function rule({ input, output = '', dependencies }: Outcome): string {
  const paths = dependencies.map((path) => (isAbsolute(input) ? path : relative('', path)));
  return `${escapePath(output)}: ${paths.map(escapePath).join(' \\\n  ')}\n`;
}

export function formatDepfile(outcomes: Outcome[]): string {
  return outcomes.map(rule).join('');
}
