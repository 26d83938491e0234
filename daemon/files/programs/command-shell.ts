// Windows runs a batch file only through cmd.exe, which reads its command line by rules of its own.
// The cross-spawn package is no help here: it lets a batch file's argument lose what stands between two `%`.
import { spawnSync } from 'node:child_process';
import { win32 } from 'node:path';
import { systemProgram } from './find-program.ts';

/** What cmd.exe acts on, or splits a batch file's arguments at, outside quotes. */
const SPECIAL = /[\s&|<>^()%!,;="]/;
/** cmd.exe has no escape for `%`. This is one, and then no characters of a variable, so that no name can follow. */
const PERCENT = '%%cd:~,%';
/** Stands for one of the paths while the user's own text is looked at. No command line can hold a zero. */
const PLACE = /\0(\d+)\0/g;
/** An argument in a command line, up to a space or an operator that is outside quotes. */
const ARGUMENT = /(?:"[^"]*"|[^\s&|<>"])+/g;

export const isBatchFile = (path: string): boolean => /\.(bat|cmd)[. ]*$/i.test(path);
export const isCommandShell = (path: string): boolean => /^cmd(\.exe)?$/i.test(win32.basename(path));

/** The arguments of cmd.exe, to be passed with no more quoting, that run a batch file with exactly these `args`. */
export function batchArguments(path: string, args: string[], percent = batchPercent): string[] {
  const words = args.map((arg) => quote(arg).replaceAll('%', percent));
  return running([quote(path).replaceAll('%', PERCENT), ...words].join(' '));
}

/**
 * For a user who names cmd.exe, and so means its operators and variables: only `paths` are kept from it.
 * Undefined without a `/c`. `findFile` gives the program that a word names.
 */
export function shellArguments(
  args: string[],
  paths: string[],
  findFile: (word: string) => string | undefined,
): string[] | undefined {
  const at = args.findIndex((arg) => /^\/c$/i.test(arg));
  if (at < 0 || at === args.length - 1) return undefined;
  const words = args.slice(at + 1);
  const quoted = words.map((word) => {
    const own = paths.reduce((text, path, index) => text.replaceAll(path, `\0${index}\0`), word);
    // A word that is alone is a whole command line.
    const hadQuotes = (words.length > 1 && /^$|\s/.test(own)) || (SPECIAL.test(own) && findFile(word));
    return hadQuotes ? `"${own}"` : own;
  });
  const line = quoted.join(' ');
  const program = line.match(ARGUMENT)?.[0].replaceAll('"', '') ?? '';
  const percent = isBatchFile(findFile(program) ?? '') ? batchPercent : (): string => PERCENT;
  const withPaths = line.replace(ARGUMENT, (argument) => {
    const isSpecial = [...argument.matchAll(PLACE)].some(([, index]) => SPECIAL.test(paths[Number(index)]));
    const whole = isSpecial ? `"${argument.replaceAll('"', '')}"` : argument;
    return whole.replace(PLACE, (_, index) => paths[index].replaceAll('%', percent));
  });
  return running(withPaths, args.slice(0, at));
}

/** No AutoRun commands, no meaning for `!`, and only the outermost quotes are removed. */
function running(line: string, switches: string[] = []): string[] {
  if (/[\r\n]/.test(line)) throw new Error('cmd.exe cannot be given an argument that holds a line break');
  return ['/d', '/e:on', '/v:off', ...switches, '/s', '/c', `"${line}"`];
}

/** A doubled quote leaves cmd.exe inside the quotes. Backslashes are doubled where the next program would halve them. */
function quote(word: string): string {
  return word !== '' && !SPECIAL.test(word) ? word : `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
}

let expandsTwice: boolean | undefined;

/** Wine's cmd.exe, unlike Windows' own, looks for variables again in what it has put in place of `%1`. */
function batchPercent(): string {
  expandsTwice ??= spawnSync(systemProgram('cmd.exe'), running('echo %OUTER%'), {
    env: { ...process.env, OUTER: '%INNER%', INNER: 'twice' },
    windowsVerbatimArguments: true,
    encoding: 'latin1',
  }).stdout?.includes('twice');
  return expandsTwice ? PERCENT + PERCENT : PERCENT;
}
