import type { OptionValue } from '../../options/options.ts';
import { type OptionRow, unmetNeeds } from '../../options/table.ts';
import { parseValue, readableValue } from '../../options/values.ts';
import { messageOf } from '../../report/errors.ts';
import { options } from '../state.ts';
import { iconButton } from '../widgets/buttons.ts';
import { textInput } from '../widgets/dialog.ts';
import { h } from '../widgets/dom.ts';
import { chooseFile } from '../widgets/file-dialog.ts';

type Input = HTMLInputElement | HTMLSelectElement;

/** Why the option is greyed out, if it is. */
export const reasonAgainst = (row: OptionRow): string | undefined => unmetNeeds(row, options.value)[0]?.reason;

/** The input of one option, kept in step with the options. A value that cannot be used is explained in `problem`. */
export function control(row: OptionRow, problem: HTMLElement): Input {
  const input = inputFor(row);
  Object.assign(input, { id: row.key, ariaLabel: row.label });
  const setProblem = (message: string): void => {
    if (message || input.ariaInvalid === 'true') problem.textContent = message;
    input.ariaInvalid = String(message !== '');
  };
  input.addEventListener('change', () => {
    try {
      const given = row.kind === 'switch' ? (input as HTMLInputElement).checked : input.value;
      setOption(row, parseValue(row, given, row.label));
    } catch (error) {
      setProblem(messageOf(error));
    }
  });
  let showing: OptionValue | undefined;
  options.watch(({ [row.key]: value }) => {
    // What is being typed stays, unless it was refused.
    if (value !== showing || input.ariaInvalid === 'true') {
      showValue(input, row, value);
      setProblem('');
    }
    showing = value;
    input.disabled = reasonAgainst(row) !== undefined;
    input.setAttribute('aria-description', tipFor(row));
  });
  return input;
}

/** Gives an element the option's tooltip. It goes round the input, as a disabled one hears no pointer. */
export function withTip(row: OptionRow, element: HTMLElement): HTMLElement {
  options.watch(() => {
    element.dataset.tip = `${tipFor(row)}\n${row.key}  ·  --${row.name}`;
    element.classList.toggle('greyed', reasonAgainst(row) !== undefined);
    element.classList.toggle('changed', readableValue(row, options.value[row.key]) !== readableValue(row, row.default));
  });
  return element;
}

export function browseButton(row: OptionRow): HTMLElement {
  const browse = iconButton('folder', `Browse for ${row.label}`, async () => {
    const start = String(options.value[row.key]);
    const path = await chooseFile({ title: row.label, start, kind: row.path === 'folder' ? 'folder' : undefined });
    if (path) setOption(row, path);
  });
  options.watch(() => {
    browse.disabled = reasonAgainst(row) !== undefined;
  });
  return browse;
}

function showValue(input: Input, row: OptionRow, value: OptionValue): void {
  if (row.kind === 'switch') (input as HTMLInputElement).checked = value === true;
  else input.value = String(row.kind === 'mask' ? readableValue(row, value) : value);
}

function setOption({ key }: OptionRow, value: OptionValue): void {
  options.set({ ...options.value, [key]: value });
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
