import type { Inspection } from '../../pod/inspect-pod.ts';
import type { Warning } from '../../report/report.ts';
import { counted } from '../../report/report.ts';
import { missingTextures, selection, shown, warnings } from '../state.ts';
import { type Child, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';

const MOST_WARNINGS = 500;

export function warningList(): Child[] {
  const nodes = nodesByName(shown.value?.pod.inspection);
  const unlisted = warnings.value.length - MOST_WARNINGS;
  const missing = shown.value ? missingTextures.value : [];
  return [
    warnings.value.length === 0 && h('div', { class: 'entry good' }, icon('tick'), 'No warnings.'),
    ...warnings.value.slice(0, MOST_WARNINGS).map((warning) => entry(warning, nodes.get(warning.object))),
    unlisted > 0 && h('p', { class: 'faint' }, `The command line also lists ${counted(unlisted, 'more warning')}.`),
    missing.length > 0 && h('div', { class: 'entry' }, icon('textures'), h('p', {}, missingText(missing))),
  ];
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

function entry({ code, message }: Warning, node: number | undefined): HTMLElement {
  const content = [icon('warning'), h('span', {}, message, ' ', h('code', { class: 'faint' }, code))];
  if (node === undefined) return h('div', { class: 'entry warn' }, ...content);
  const onclick = () => selection.set(node);
  return h('button', { class: 'entry warn quiet', 'data-tip': 'Select the object', onclick }, ...content);
}
