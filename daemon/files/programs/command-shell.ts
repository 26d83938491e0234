// Windows runs a batch file only through cmd.exe, which reads its command line by rules of its own.
import { win32 } from 'node:path';

export interface ShellCommand {
  shell: string;
  /** To be passed on as they are, with no further quoting. */
  args: string[];
  variables: Record<string, string>;
}

/** cmd.exe has no escape for `%`, but it does not look again at what a variable expands to. */
const PERCENT = 'GEOPOD_PERCENT';
/** What cmd.exe acts on, or splits a batch file's arguments at, outside quotes. */
const SPECIAL = /[\s&|<>^()%!,;="]/;
const OPERATOR = /^(?:&&?|\|\|?|<|\d?>>?|\d?>&\d)$/;

export const isBatchFile = (path: string): boolean => /\.(bat|cmd)[. ]*$/i.test(path);
export const isCommandShell = (path: string): boolean => /^cmd(\.exe)?$/i.test(win32.basename(path));

export const batchCommand = (path: string, args: string[]): ShellCommand => commandOf([], [path, ...args].map(quote));

/**
 * For `cmd.exe /c WORDS`. A word that is only an operator, such as `&&` or `>`, keeps its meaning, and so does the
 * name of a variable. Undefined for any other use of cmd.exe.
 */
export function shellCommand(args: string[]): ShellCommand | undefined {
  const at = args.findIndex((arg) => /^\/c$/i.test(arg));
  if (at < 0) return undefined;
  const words = args.slice(at + 1).map((word) => (OPERATOR.test(word) ? word : quote(word)));
  return commandOf(args.slice(0, at), words);
}

function commandOf(switches: string[], words: string[]): ShellCommand {
  return {
    shell: win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe'),
    // No AutoRun commands, no meaning for `!`, and only the outermost quotes are removed.
    args: ['/d', '/v:off', ...switches, '/s', '/c', `"${words.join(' ')}"`],
    variables: { [PERCENT]: '%' },
  };
}

function quote(word: string): string {
  if (/[\r\n]/.test(word)) throw new Error('a batch file cannot be given an argument that holds a line break');
  if (word !== '' && !SPECIAL.test(word)) return word;
  // A doubled quote leaves cmd.exe inside the quotes. Backslashes are doubled where the next program would halve them.
  const escaped = word.replace(/(\\*)("|$)/g, '$1$1$2$2').replaceAll('%', `%${PERCENT}%`);
  return `"${escaped}"`;
}
