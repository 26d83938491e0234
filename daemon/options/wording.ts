// Messages in each front end's own words. It also runs in the page.

import type { CurePart, FramePart, Part, Said } from '../report/parts.ts';
import { allOf } from '../report/some-of.ts';
import { pathTo } from './dialog-sections.ts';
import { longFlag } from './flags.ts';
import type { OptionKey, Options, OptionValue } from './options.ts';
import { type OptionRow, rowOf } from './table.ts';
import { parseValue, readableValue } from './values.ts';

interface Change {
  row: OptionRow;
  value: OptionValue;
}

interface Wording {
  name(row: OptionRow): string;
  /** A clause that begins with a verb in lower case. */
  cure(changes: Change[]): string;
}

/** For a dialog or the page; `geopod`; `PVRGeoPODCL`; a script that gave an options file. */
export type Voice = 'labels' | 'flags' | 'originalFlags' | 'keys';

/** `"Bone batching" (Geometry > Skinning)`. */
function labelAndPlace({ key }: OptionRow): string {
  const path = pathTo(key);
  return path.length > 1 ? `"${path.at(-1)}" (${path.slice(0, -1).join(' > ')})` : `"${path[0]}"`;
}

function instruction({ row, value }: Change, name = `"${row.label}"`): string {
  if (row.kind === 'switch') return `turn ${value ? 'on' : 'off'} ${name}`;
  if (value === '') return `empty ${name}`;
  const choice = row.choices?.find((each) => each.value === value);
  return `set ${name} to ${choice ? `"${choice.label}"` : readableValue(row, value)}`;
}

/** A shell would take the brackets and dots of an attribute's key for its own, so that goes by its name. */
const originalFlag = (row: OptionRow): string => `-${row.originalFlags?.[0] ?? (row.grid ? row.name : row.key)}`;

function originalSetting({ row, value }: Change): string {
  return `${originalFlag(row)}=${row.kind === 'switch' ? Number(value) : readableValue(row, value)}`;
}

const WORDINGS: Record<Exclude<Voice, 'keys'>, Wording> = {
  labels: {
    name: labelAndPlace,
    cure: (changes) => allOf(changes.map((change) => instruction(change, labelAndPlace(change.row)))),
  },
  flags: {
    name: (row) => `--${row.name}`,
    cure: (changes) => `use ${changes.map(({ row, value }) => longFlag(row, value)).join(' ')}`,
  },
  originalFlags: {
    name: originalFlag,
    cure: (changes) => `use ${changes.map(originalSetting).join(' ')}`,
  },
};

/** Undefined for an option or value that this version lacks, which a newer bridge may name. */
function changesOf({ set }: CurePart): Change[] | undefined {
  try {
    const changes = Object.entries(set).map(([key, text]) => {
      const row = rowOf(key as OptionKey);
      return { row, value: parseValue(row, text) };
    });
    return changes.length > 0 ? changes : undefined;
  } catch {
    return undefined;
  }
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function wordFrame({ frame, clip }: FramePart): string {
  return clip === undefined ? `frame ${frame}` : `frame ${frame} of "${clip}"`;
}

function wordPart(part: Part, voice: Voice): string {
  if (typeof part === 'string') return part;
  if ('frame' in part) return wordFrame(part);
  if (voice === 'keys') return part.text;
  if ('option' in part) {
    const row: OptionRow | undefined = rowOf(part.option as OptionKey);
    return row?.key ? WORDINGS[voice].name(row) : part.text;
  }
  const changes = changesOf(part);
  if (!changes) return part.text;
  const clause = WORDINGS[voice].cure(changes);
  return /^[A-Z]/.test(part.text) ? capitalised(clause) : clause;
}

/** A warning or an error, as its user should read it. */
export function word({ message, parts }: Said, voice: Voice): string {
  return parts ? parts.map((part) => wordPart(part, voice)).join('') : message;
}

export interface Cure {
  /** For a button: `Turn on "Bind pose as frame 0"`. */
  label: string;
  values: Partial<Options>;
}

/** The changes of options that a message advises. Each is enough by itself. */
export function curesOf({ parts = [] }: Said): Cure[] {
  return parts.flatMap((part) => {
    const changes = typeof part !== 'string' && 'set' in part && changesOf(part);
    if (!changes) return [];
    const label = capitalised(allOf(changes.map((change) => instruction(change))));
    return { label, values: Object.fromEntries(changes.map(({ row, value }) => [row.key, value])) };
  });
}
