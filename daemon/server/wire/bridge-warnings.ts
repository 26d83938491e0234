// A bridge's own warnings, which name options and frames as data just as the daemon's do.
import { marked, type Part } from '../../report/parts.ts';
import { type Report, WARNING_CODES } from '../../report/report.ts';
import { frameIn, type Numbered } from '../../scene/frame-numbers.ts';
import { count, listOf, map, optional, type Reader, readMessage, record, text } from './fields.ts';
import type { Message } from './messages.ts';

const partFields = record<{ text: string; option?: string; set?: Record<string, unknown>; frame?: number }>({
  text,
  option: optional(text),
  set: optional(map),
  frame: optional(count),
});

/** A kind of part that this daemon does not know stands for its text. */
export const part: Reader<Part> = (value) => {
  if (typeof value === 'string') return value;
  const { text, option, set, frame } = partFields(value);
  if (option !== undefined) return { text, option };
  if (frame !== undefined) return { text, frame };
  if (!set) return text;
  return { text, set: Object.fromEntries(Object.entries(set).map(([key, each]) => [key, String(each)])) };
};

const warningFields = record<{ code: string; text: string; object?: string; parts?: Part[] }>({
  code: text,
  text,
  object: optional(text),
  parts: optional(listOf(part)),
});

/** A newer bridge may know codes that this daemon does not. */
export function passOnWarning(message: Message, scene: Numbered, report: Report): void {
  const { code, text, object, parts = [text] } = readMessage(warningFields, message);
  const pieces = parts.map((each) =>
    typeof each !== 'string' && 'frame' in each ? frameIn(scene, each.frame) : marked({ message: '', parts: [each] }),
  );
  report.warn(WARNING_CODES.find((known) => known === code) ?? 'unsupported', pieces.join(''), object);
}
