import { errorInLabels } from '../words.ts';
import { button } from './buttons.ts';
import { type Child, h, newId } from './dom.ts';

/** Opens a modal dialog, which leaves the page when it is closed. */
export function openDialog(title: string, size: 'narrow' | 'wide', ...content: Child[]): HTMLDialogElement {
  const id = newId();
  const dialog = h('dialog', { class: size, 'aria-labelledby': id }, h('h2', { id }, title), ...content);
  dialog.addEventListener('close', () => dialog.remove());
  document.body.appendChild(dialog).showModal();
  return dialog;
}

export const problemLine = (): HTMLElement => h('p', { class: 'problem', role: 'alert' });

interface Question {
  title: string;
  size?: 'wide';
  content: Child[];
  /** The label of the button that says yes. */
  verb: string;
  /** The dialog stays open if this returns false, or throws; it then shows the cause. */
  accept(): unknown;
}

export function ask({ title, size, content, verb, accept }: Question): HTMLDialogElement {
  const problem = problemLine();
  const onsubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    try {
      if ((await accept()) !== false) dialog.close();
    } catch (error) {
      problem.textContent = errorInLabels(error);
    }
  };
  const footer = h(
    'footer',
    {},
    button('Cancel', () => dialog.close()),
    h('button', { class: 'primary' }, verb),
  );
  const form = h('form', { onsubmit, oninput: () => problem.replaceChildren() }, ...content, problem, footer);
  const dialog = openDialog(title, size ?? 'narrow', form);
  return dialog;
}

/** Whether the user said yes. */
export function confirm(title: string, text: string, verb: string): Promise<boolean> {
  return new Promise((resolve) => {
    const dialog = ask({ title, content: [h('p', {}, text)], verb, accept: () => resolve(true) });
    dialog.addEventListener('close', () => resolve(false));
  });
}

export function field(label: string, ...controls: HTMLElement[]): HTMLElement {
  controls[0].id = newId();
  return h(
    'div',
    { class: 'field' },
    h('label', { for: controls[0].id }, label),
    h('div', { class: 'line' }, ...controls),
  );
}

export function textInput(value = ''): HTMLInputElement {
  return h('input', { type: 'text', value, spellcheck: 'false', autocomplete: 'off' });
}
