import { hasExtension } from '../format.ts';
import { convertAgain } from '../open.ts';
import { shown, source } from '../state.ts';
import { watchAll } from '../store.ts';
import { button } from '../widgets/buttons.ts';
import { h } from '../widgets/dom.ts';
import { replaceOptions } from './change-options.ts';
import { podOptions, showsPod } from './displayed.ts';

/** Above the options while a finished POD is open: says whose they are. */
export function finishedBar(): HTMLElement {
  const pods = button("This POD's options", () => showsPod.set(true), { kind: 'quiet' });
  const own = button('Your options', () => showsPod.set(false), { kind: 'quiet' });
  const note = h('p', {});
  const use = button('Use these options', takeOptions, { tip: 'Copy them to your own options' });
  const again = button('Convert again', async () => (await takeOptions()) && convertAgain(), {
    tip: 'Open it as a model, to change its options and export a new POD or a .glb',
  });
  const choice = h('div', { class: 'segments', role: 'group', 'aria-label': 'Whose options' }, pods, own);
  const element = h('div', { class: 'finished' }, choice, note, h('div', { class: 'line' }, use, again));
  watchAll([source, shown, podOptions, showsPod], () => {
    element.hidden = !source.value?.finished;
    pods.ariaPressed = String(showsPod.value);
    own.ariaPressed = String(!showsPod.value);
    note.textContent = explanation();
    use.hidden = !showsPod.value || !podOptions.value;
    again.hidden = !showsPod.value || !shown.value || !hasExtension(shown.value.source.name, ['.pod']);
  });
  return element;
}

function explanation(): string {
  if (!showsPod.value) return 'These do not change the POD that is shown.';
  if (!shown.value) return '';
  return podOptions.value
    ? 'It was exported with these. A POD records no names, paths or commands.'
    : 'This POD records no options.';
}

async function takeOptions(): Promise<boolean> {
  if (podOptions.value && !(await replaceOptions(podOptions.value.values))) return false;
  showsPod.set(false);
  return true;
}
