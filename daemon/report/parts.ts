// A message names options and frames as data, so that each front end can word them for its own user.
// Messages are built as ordinary strings, so `option`, `cure` and `frame` put marks in them, which `unmark` reads.

/** An option, by its key. */
export interface OptionPart {
  text: string;
  option: string;
}

/** A clause that tells the user to change options. The values are spelt as in an options file. */
export interface CurePart {
  text: string;
  set: Record<string, string>;
}

/** A frame by the number that the host or the model file gives it, within `clip` if there is one. */
export interface FramePart {
  text: string;
  frame: number;
  clip?: string;
}

export type Part = string | OptionPart | CurePart | FramePart;

/** What warnings and errors share. */
export interface Said {
  /** Names options by their keys. */
  message: string;
  /** `message` in pieces, if it names an option or a frame. The strings and each `text`, joined, are `message`. */
  parts?: Part[];
}

/** No name in a file can guess this, so none can pass for a mark. Marks never leave the process; parts do. */
const MARK = `\uFDD0${Math.random().toString(36).slice(2)}\uFDD1`;
const SETTING = /\b([a-z]{1,2}[A-Z]\w*(?:\[\d\])?(?:\.\w+)?)(?:=([^\s,]+))?/g;

function mark(part: Part): string {
  return typeof part === 'string' ? part : `${MARK}${JSON.stringify(part)}${MARK}`;
}

/** Stands where a noun would: `${option('uiBoneLimit')} is 2`. */
export function option(key: string): string {
  return mark({ text: key, option: key });
}

/** A whole clause, verb and all: `cure('Set bAlignData=1 and uiPadDataTo=4')`. A key with no value is to be emptied. */
export function cure(clause: string): string {
  const settings = [...clause.matchAll(SETTING)].map(([, key, value = '']) => [key, value]);
  return mark({ text: clause, set: Object.fromEntries(settings) });
}

/** `frame 41`, by geopod's own count from 0, and what the source calls it. */
export function frame(index: number, own: Omit<FramePart, 'text'> = { frame: index }): string {
  return mark({ text: `frame ${index}`, ...own });
}

export const textOf = (part: Part): string => (typeof part === 'string' ? part : part.text);

export function unmark(text: string): Said {
  if (!text.includes(MARK)) return { message: text };
  const parts = text
    .split(MARK)
    .flatMap((piece, index): Part[] => (index % 2 ? [JSON.parse(piece)] : piece ? [piece] : []));
  return { message: parts.map(textOf).join(''), parts };
}

/** The reverse of `unmark`, for a message that is passed on or becomes part of a longer one. */
export function marked({ message, parts }: Said): string {
  return parts ? parts.map(mark).join('') : message;
}
