import { isFor, isForAnEngine } from '../../convert/engines/engine.ts';
import type { Options } from '../../options/options.ts';
import type { ReaderVerdict } from '../../pod/compatibility.ts';
import { READERS } from '../../pod/traps/trap.ts';
import { cureButtons } from '../options/cure-buttons.ts';
import { type Child, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';
import { inLabels } from '../words.ts';

/** Those for the engine that the POD was made for, or all of them if it was made for none. */
export function verdictsThatCount(verdicts: ReaderVerdict[], options: Options): ReaderVerdict[] {
  return verdicts.filter(({ id }) => !isForAnEngine(options) || isFor(options, READERS[id].engine));
}

/** What each engine would get wrong, the chosen one first. */
export function engineList(verdicts: ReaderVerdict[], options: Options): Child[] {
  const chosen = verdictsThatCount(verdicts, options);
  const others = verdicts.filter((verdict) => !chosen.includes(verdict));
  return [...chosen.map(entry), others.length > 0 && h('h3', {}, 'Other engines'), ...others.map(entry)];
}

function entry({ name, said: { problems, notes } }: ReaderVerdict): HTMLElement {
  const loads = problems.length === 0;
  const texts = [
    ...(loads ? ['Loads this file.'] : problems.map(inLabels)),
    ...notes.map((note) => `Note: ${inLabels(note)}`),
  ];
  const lines = texts.map((text) => h('p', { class: 'faint' }, text));
  return h(
    'div',
    { class: `entry ${loads ? 'good' : 'warn'}` },
    icon(loads ? 'tick' : 'warning'),
    h('div', {}, h('h3', {}, name), ...lines, cureButtons([...problems, ...notes])),
  );
}
