import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../../files/decode-text.ts';

/** Shift-JIS's two-byte characters, in text that has one character for each byte. */
const DOUBLE_BYTE_RUN = /(?:[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc])+/g;
const BACKSLASH = 92;

/** Decodes a model's text. What is not Unicode is read as Shift-JIS if it looks Japanese, and else as Windows-1252. */
export function decodeModelText(bytes: Uint8Array, onGuess: (encoding: string) => void): string {
  let isUnicode = true;
  const text = decodeText(bytes, () => {
    isUnicode = false;
  });
  if (isUnicode) return text;
  const japanese = looksJapanese(Buffer.from(bytes).toString('latin1')) ? asShiftJis(bytes) : undefined;
  onGuess(japanese === undefined ? 'Windows-1252' : 'Shift-JIS');
  return japanese ?? text;
}

/**
 * Kana and the common kanji start with a byte below 0xA0. Windows-1252 has punctuation and a few letters there, which
 * come one at a time and inside words: Bob’s, cœur, Škoda.
 */
function looksJapanese(latin1: string): boolean {
  for (const { 0: run, index } of latin1.matchAll(DOUBLE_BYTE_RUN)) {
    const leads = [...run].filter((_, at) => at % 2 === 0);
    if (!leads.some((lead) => lead < '\xa0')) continue;
    if (leads.length > 1 || leads[0] <= '\x83') return true;
    const nextLetter = run[1] < '\x80' ? /[A-Za-z]/ : /[a-z]/;
    if (!/[A-Za-z]/.test(latin1.charAt(index - 1)) && !nextLetter.test(latin1.charAt(index + 2))) return true;
  }
  return false;
}

function asShiftJis(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('shift_jis', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** In Shift-JIS, GBK and Big5, the byte of a backslash is also the second half of many characters. */
export function endsInBackslash(line: Uint8Array): boolean {
  if (line.at(-1) !== BACKSLASH) return false;
  return !(line[line.length - 2] > 0x80) || isUtf8(line);
}
