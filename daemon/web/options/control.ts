import type { OptionValue } from '../../options/options.ts';
import { type OptionRow, unmetNeeds } from '../../options/table.ts';
import { parseValue, readableValue } from '../../options/values.ts';
import { messageOf } from '../../report/errors.ts';
import { iconButton } from '../widgets/buttons.ts';
import { textInput } from '../widgets/dialog.ts';
import { h } from '../widgets/dom.ts';
import { chooseFile } from '../widgets/file-dialog.ts';
import { changeOptions } from './change-options.ts';
import { displayed, showsPod } from './displayed.ts';

type Input = HTMLInputElement | HTMLSelectElement;

/** Why the option is greyed out, if it is. */
export const reasonAgainst = (row: OptionRow): string | undefined => unmetNeeds(row, displayed.value)[0]?.reason;

export const isChanged = (row: OptionRow): boolean =>
  readableValue(row, displayed.value[row.key]) !== readableValue(row, row.default);

const isLocked = (row: OptionRow): boolean => showsPod.value || reasonAgainst(row) !== undefined;

/** The input of one option, kept in step with the options. A value that cannot be used is explained in `problem`. */
export function control(row: OptionRow, problem: HTMLElement): Input {
  const input = inputFor(row);
  Object.assign(input, { id: row.key, ariaLabel: row.label });
  const setProblem = (message: string): void => {
    if (message || input.ariaInvalid === 'true') problem.textContent = message;
    input.ariaInvalid = String(message !== '');
  };
  input.addEventListener('change', async () => {
    try {
      const given = row.kind === 'switch' ? (input as HTMLInputElement).checked : input.value;
      const isKept = await changeOptions({ [row.key]: parseValue(row, given, row.label) });
      if (!isKept) showValue(input, row, displayed.value[row.key]);
    } catch (error) {
      setProblem(messageOf(error));
    }
  });
  let showing: OptionValue | undefined;
  displayed.watch(({ [row.key]: value }) => {
    // What is being typed stays, unless it was refused.
    if (value !== showing || input.ariaInvalid === 'true') {
      showValue(input, row, value);
      setProblem('');
    }
    showing = value;
    input.disabled = isLocked(row);
    input.setAttribute('aria-description', tipFor(row));
  });
  return input;
}

/** Gives an element the option's tooltip. It goes round the input, as a disabled one hears no pointer. */
export function withTip(row: OptionRow, element: HTMLElement): HTMLElement {
  displayed.watch(() => {
    element.dataset.tip = `${tipFor(row)}\nOn the command line: --${row.name}`;
    element.classList.toggle('greyed', reasonAgainst(row) !== undefined);
    element.classList.toggle('changed', isChanged(row));
  });
  return element;
}

export function browseButton(row: OptionRow): HTMLElement {
  const browse = iconButton('folder', `Browse for ${row.label}`, async () => {
    const start = String(displayed.value[row.key]);
    const path = await chooseFile({ title: row.label, start, kind: row.path === 'folder' ? 'folder' : undefined });
    if (path) await changeOptions({ [row.key]: path });
  });
  displayed.watch(() => {
    browse.disabled = isLocked(row);
  });
  return browse;
}

function showValue(input: Input, row: OptionRow, value: OptionValue): void {
  if (row.kind === 'switch') (input as HTMLInputElement).checked = value === true;
  else input.value = String(row.kind === 'mask' ? readableValue(row, value) : value);
}

function tipFor(row: OptionRow): string {
  const reason = reasonAgainst(row);
  return reason ? `${row.help}\nGreyed out: ${reason}` : row.help;
}

function inputFor({ kind, choices = [], min, max }: OptionRow): Input {
  if (kind === 'switch') return h('input', { type: 'checkbox' });
  if (kind === 'choice') return h('select', {}, ...choices.map(({ value, label }) => h('option', { value }, label)));
  if (kind === 'integer' || kind === 'number') {
    return h('input', { type: 'number', min, max, step: kind === 'integer' ? 1 : 'any' });
  }
  return textInput();
}
