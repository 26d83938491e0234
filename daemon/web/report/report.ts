// The right of the page: what is in the POD.
import type { Inspection } from '../../pod/inspect-pod.ts';
import { arrangeWarnings } from '../../report/arrange-warnings.ts';
import { formatCount } from '../../report/report.ts';
import { formatBytes } from '../format.ts';
import { optionsOfShown } from '../options/displayed.ts';
import { missingTextures, pictures, type Shown, shown, warnings } from '../state.ts';
import { watchAll } from '../store.ts';
import { type Child, fill, h } from '../widgets/dom.ts';
import { tabs } from '../widgets/tabs.ts';
import { engineList, verdictsThatCount } from './engine-list.ts';
import { materialList } from './material-list.ts';
import { nodeDetails } from './node-details.ts';
import { nodeTree } from './node-tree.ts';
import { CACHE_TIP, sizes } from './sizes.ts';
import { warningList } from './warning-list.ts';

export function report(): HTMLElement {
  const figures = h('dl', { class: 'figures' });
  const [materialPage, sizePage, enginePage, warningPage] = [1, 2, 3, 4].map(() => h('div', { class: 'page' }));
  const [missingCount, engineCount, warningCount] = [1, 2, 3].map(() => h('span', { class: 'count warn' }));
  const nothing = () => h('p', { class: 'faint' }, 'Nothing to report yet.');

  shown.watch((value) => {
    const inspection = value?.pod.inspection;
    fill(figures, ...mainFigures(value));
    fill(sizePage, ...(inspection ? sizes(inspection) : [nothing()]));
    fill(enginePage, ...(inspection ? engineList(inspection.readers, optionsOfShown()) : [nothing()]));
    const verdicts = verdictsThatCount(inspection?.readers ?? [], optionsOfShown());
    engineCount.textContent = String(verdicts.filter(({ problems }) => problems.length > 0).length || '');
  });
  watchAll([warnings, shown, missingTextures], () => {
    fill(warningPage, ...(shown.value || warnings.value.length > 0 ? warningList() : [nothing()]));
    warningCount.textContent = String(arrangeWarnings(warnings.value).length || '');
  });
  watchAll([shown, pictures, missingTextures], () => {
    fill(materialPage, ...(shown.value ? materialList(shown.value.pod.inspection) : [nothing()]));
    missingCount.textContent = String(missingTextures.value.length || '');
  });
  const pages = tabs('Report', [
    { label: ['Scene'], content: h('div', { class: 'scene' }, nodeTree(), nodeDetails()) },
    { label: ['Materials', missingCount], content: materialPage },
    { label: ['Size'], content: sizePage },
    { label: ['Engines', engineCount], content: enginePage },
    { label: ['Warnings', warningCount], content: warningPage },
  ]);
  return h('aside', { class: 'report', 'aria-label': 'Report' }, figures, pages);
}

function mainFigures(value: Shown | undefined): HTMLElement[] {
  const inspection = value?.pod.inspection;
  const summary = inspection?.summary;
  const figure = (label: string, tip: string | undefined, ...amount: Child[]) =>
    h('div', { 'data-tip': tip }, h('dt', {}, label), h('dd', {}, ...(summary ? amount : ['–'])));
  const { bytes = 0, triangles = 0, vertices = 0, drawCalls = 0 } = summary ?? {};
  return [
    figure('File size', `${formatCount(bytes)} bytes`, formatBytes(bytes), change(bytes, value?.earlierBytes)),
    figure('Draw calls', 'One for each mesh node, or for each of its bone batches or strips', formatCount(drawCalls)),
    figure('Triangles', 'As stored, so a mesh that nodes share counts once', formatCount(triangles)),
    figure('Vertices', undefined, formatCount(vertices)),
    figure('Cache misses', CACHE_TIP, inspection && cacheMisses(inspection)),
  ];
}

function change(bytes: number, earlier = bytes): Child {
  const percent = Math.round((bytes / earlier - 1) * 100);
  const look = {
    class: `tag ${percent < 0 ? 'good' : 'warn'}`,
    'data-tip': `${formatBytes(earlier)} before the last change`,
  };
  return percent !== 0 && h('span', look, `${percent < 0 ? '−' : '+'}${Math.abs(percent)}%`);
}

function cacheMisses({ meshes, summary }: Inspection): string {
  const misses = meshes.reduce((sum, mesh) => sum + mesh.cacheMissRatio * mesh.triangles, 0);
  return summary.triangles > 0 ? (misses / summary.triangles).toFixed(2) : '–';
}
