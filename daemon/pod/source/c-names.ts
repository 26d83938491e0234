// User text as C identifiers, C strings and parts of file names.
import { distinctNames } from '../../scene/clips.ts';

/** In letters. At four bytes each, a file's name still has room for the output's. */
const LONGEST_CLIP_NAME = 40;

/** Letters outside ASCII become their code points, so that two such names keep different symbols. */
export function symbolFor(name: string): string {
  return `_${name.replace(/\W/gu, (letter) => (letter < '\x80' ? '_' : `u${letter.codePointAt(0)?.toString(16)}`))}`;
}

export function stringLiteral(text: string): string {
  const spell = (byte: number): string => {
    const letter = String.fromCharCode(byte);
    return /[\w .-]/.test(letter) ? letter : `\\${byte.toString(8).padStart(3, '0')}`;
  };
  return `"${Array.from(new TextEncoder().encode(text), spell).join('')}"`;
}

/** Fit for a file's name on any system, and distinct both there, where case may not count, and as symbols. */
export function safeClipNames(clips: { name: string }[]): string[] {
  const safe = clips.map(({ name }) => {
    const letters = [...name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_-]/gu, '_')];
    // An exporter's prefix, such as the rig's name, is the part that clips share.
    return letters.slice(-LONGEST_CLIP_NAME).join('');
  });
  return distinctNames(safe, (name) => [`file ${name.normalize('NFKC').toUpperCase().toLowerCase()}`, symbolFor(name)]);
}
