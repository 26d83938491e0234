// The warnings of one export as a person should get them: the worst first, and like ones on one line.
import { marked, type Said, textOf, unmark } from './parts.ts';
import { counted, WARNING_CODES, type Warning, type WarningCode } from './report.ts';
import { someOf } from './some-of.ts';

/** The first of its warnings stands for them all. */
export interface WarningGroup extends Warning {
  /** Every object concerned, when there are several. */
  objects?: string[];
}

const FEWEST_GROUPED = 3;
const NAMES_SHOWN = 5;
const METRES: Record<string, number> = { mm: 0.001, cm: 0.01, m: 1 };
const DISTANCE = /(?:under )?(\d[\d.e+]*) (mm|cm|m)\b/g;

export function arrangeWarnings(warnings: readonly Warning[]): WarningGroup[] {
  const rank = (code: WarningCode): number => WARNING_CODES.indexOf(code);
  const kinds = new Map<string, Warning[]>();
  for (const warning of warnings) {
    const kind = likeness(warning);
    const alike = kinds.get(kind);
    if (alike) alike.push(warning);
    else kinds.set(kind, [warning]);
  }
  return [...kinds.values()]
    .flatMap((alike) => (new Set(alike.map(({ object }) => object)).size < FEWEST_GROUPED ? alike : together(alike)))
    .sort((first, second) => rank(first.code) - rank(second.code));
}

/** What is said, without the object's name or any frame. */
function statement({ message, parts = [message], object = '' }: Warning): string {
  const text = parts.map((part) => (typeof part !== 'string' && 'frame' in part ? '#' : textOf(part))).join('');
  return text.slice(object.length);
}

/** Warnings are alike when they differ only in their objects and measurements. A quoted name is no measurement. */
function likeness(warning: Warning): string {
  const { code, object, message, parts = [] } = warning;
  if (object === undefined) return `${code} ${message}`;
  const bare = statement(warning)
    .replace(DISTANCE, '#')
    .replace(/"[^"]*"|(?<![\w[=])\d[\d,.]*(?<![,.])(?!\w|\.\w)/g, (found) => (found.startsWith('"') ? found : '#'))
    .replace(/# (?:vertex|vertices)\b/g, '#')
    .replace(/\b(?:has|have|was|were|is|are)\b/g, '#')
    .replace(/(# (?:\w+ )??\w+?)s\b/g, '$1');
  const switched = parts.flatMap((part) => (typeof part !== 'string' && 'set' in part ? Object.keys(part.set) : []));
  return `${code} ${switched} ${bare}`;
}

function distanceIn(warning: Warning): number {
  const [found] = statement(warning).matchAll(DISTANCE);
  return found ? Number(found[1]) * METRES[found[2]] : 0;
}

function together(alike: Warning[]): WarningGroup {
  const worstFirst = alike
    .map((warning) => ({ warning, distance: distanceIn(warning) }))
    .sort((first, second) => second.distance - first.distance)
    .map(({ warning }) => warning);
  const objects = [...new Set(worstFirst.map(({ object = '' }) => object))];
  const others = `The same goes for ${counted(objects.length - 1, 'other')}: ${someOf(objects.slice(1), NAMES_SHOWN)}.`;
  const said: Said = unmark(`${marked(worstFirst[0])} ${others}`);
  return { ...worstFirst[0], ...said, objects };
}
