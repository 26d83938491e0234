// A bridge knows no labels, so the daemon words what the host's user will read.
import { type Voice, word } from '../../options/wording.ts';
import { arrangeWarnings } from '../../report/arrange-warnings.ts';
import type { Part, Said } from '../../report/parts.ts';
import type { Warning } from '../../report/report.ts';
import { part } from '../wire/bridge-warnings.ts';
import { listOf, readMessage, record } from '../wire/fields.ts';
import type { Message } from '../wire/messages.ts';

const wordFields = record<{ parts: Part[] }>({ parts: listOf(part) });

/** The `shown` field of a result or a reply. It is left out where it would repeat `warnings`. */
export function shownWarnings(warnings: Warning[], voice: Voice): { shown?: Warning[] } {
  const shown = arrangeWarnings(warnings).map((warning) => {
    const { code, object } = warning;
    return { code, message: word(warning, voice), ...(object !== undefined && { object }) };
  });
  const isSame = shown.length === warnings.length && shown.every(({ message }, at) => message === warnings[at].message);
  return isSame ? {} : { shown };
}

export function shownError(error: Said, voice: Voice): { shown?: string } {
  return error.parts ? { shown: word(error, voice) } : {};
}

/** The call `word`, for an error that a bridge raises itself. */
export function wordParts(call: Message): string {
  return word({ message: '', ...readMessage(wordFields, call) }, 'labels');
}
