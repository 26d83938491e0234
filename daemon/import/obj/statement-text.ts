// The text of an OBJ or MTL statement: continued lines, and comments after it.
import { endsInBackslash } from '../common/input/guess-encoding.ts';

/** `line` has one character for each byte. */
export function isContinued(line: string): boolean {
  const text = withoutTrailingBlanks(line);
  return text.endsWith('\\') && endsInBackslash(Buffer.from(text, 'latin1'));
}

/** The line without the backslash that continues it, if it has one. */
export function withoutContinuation(line: string): string {
  return isContinued(line) ? withoutTrailingBlanks(line).slice(0, -1) : line;
}

/** Not `trimEnd`, which would take a byte 0xA0 out of a character. */
function withoutTrailingBlanks(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
  return line.slice(0, end);
}

/** Names may hold `#`, as in 3ds Max's `Material #25`, so a comment needs a space after it, and is not a bare number. */
export function nameWithoutComment(text: string): string {
  const at = text.search(/(^|\s)#(\s|$)/);
  return at < 0 || /^\s*#\s+\d+$/.test(text.slice(at)) ? text : text.slice(0, at).trimEnd();
}

/** After a file's extension, any `#` starts a comment. Before it, one is part of the name. */
export function pathWithoutComment(text: string): string {
  const end = /\.[a-z]\w{1,4}"?(\s-bm\s+\S+)?(?=\s+#)/i.exec(text);
  if (end) return text.slice(0, end.index + end[0].length);
  return /\.[a-z]\w{1,4}"?$/i.test(text) ? text : nameWithoutComment(text);
}
