import type { Inspection } from '../../pod/inspect-pod.ts';
import { arrangeWarnings } from '../../report/arrange-warnings.ts';
import type { Warning } from '../../report/report.ts';
import { counted } from '../../report/report.ts';
import { cureButtons } from '../options/cure-buttons.ts';
import { missingTextures, selection, shown, warnings } from '../state.ts';
import { button } from '../widgets/buttons.ts';
import { type Child, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';
import { inLabels } from '../words.ts';

const MOST_WARNINGS = 500;

export function warningList(): Child[] {
  const groups = arrangeWarnings(warnings.value);
  const nodes = nodesByName(shown.value?.pod.inspection);
  const unlisted = groups.length - MOST_WARNINGS;
  const missing = shown.value ? missingTextures.value : [];
  return [
    groups.length === 0 && noWarnings(),
    ...groups.slice(0, MOST_WARNINGS).map((warning) => entry(warning, nodes.get(warning.object))),
    unlisted > 0 && h('p', { class: 'faint' }, `The command line also lists ${counted(unlisted, 'more warning')}.`),
    missing.length > 0 && h('div', { class: 'entry' }, icon('textures'), h('p', {}, missingText(missing))),
  ];
}

function noWarnings(): HTMLElement {
  const { finished, hostExport } = shown.value?.source ?? {};
  return finished && !hostExport
    ? h(
        'p',
        { class: 'faint' },
        'A POD does not keep the warnings of its export. See Engines for whether it will load.',
      )
    : h('div', { class: 'entry good' }, icon('tick'), 'No warnings.');
}

function missingText(names: string[]): string {
  return `The view has no image that it can read for ${names.join(', ')}. Drop them on the page. The POD is not affected.`;
}

/** A warning may name a material, which stands for the first node that has it. */
function nodesByName(inspection: Inspection | undefined): Map<string | undefined, number> {
  const nodes = [...(inspection?.nodes.entries() ?? [])].reverse();
  const materials = nodes.flatMap(([index, { material }]): [string, number][] => {
    const name = inspection?.materials[material]?.name;
    return name === undefined ? [] : [[name, index]];
  });
  return new Map([...materials, ...nodes.map(([index, { name }]): [string, number] => [name, index])]);
}

function entry(warning: Warning, node: number | undefined): HTMLElement {
  const select = node !== undefined && button(`Select ${warning.object}`, () => selection.set(node), { kind: 'quiet' });
  const code = h(
    'code',
    { class: 'faint', 'data-tip': "The warning's code, by which the manual lists it" },
    warning.code,
  );
  return h(
    'div',
    { class: 'entry warn' },
    icon('warning'),
    h(
      'div',
      { class: 'lines' },
      h('p', {}, inLabels(warning)),
      cureButtons([warning]),
      h('div', { class: 'line about' }, code, select),
    ),
  );
}
