import { arrangeWarnings } from '../../report/arrange-warnings.ts';
import type { Said } from '../../report/parts.ts';
import { counted } from '../../report/report.ts';
import type { Exported } from '../../server/http/messages.ts';
import { fileName } from '../../utils/file-name.ts';
import { fileUrl } from '../daemon.ts';
import { formatBytes } from '../format.ts';
import { cureButtons } from '../options/cure-buttons.ts';
import { h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';
import { inLabels } from '../words.ts';

export function exportSummary(
  { summary, warnings, files, written = [], commandOutput }: Exported,
  path: string,
  remark: Said | undefined,
  onCured: () => unknown,
): HTMLElement {
  const [downloaded, ...images] = files;
  const facts = [
    formatBytes(summary.bytes),
    counted(summary.nodes, 'node'),
    counted(summary.triangles, 'triangle'),
    counted(summary.drawCalls, 'draw call'),
    counted(summary.materials, 'material'),
    counted(summary.frames, 'frame'),
  ];
  const links = images.map((image) => h('a', { href: fileUrl(image), download: image.name }, image.name));
  return h(
    'div',
    { class: 'exported' },
    h('h3', {}, icon('tick'), h('span', {}, downloaded ? `Downloaded ${downloaded.name}` : `Wrote ${path}`)),
    h('p', {}, facts.filter((fact) => !fact.startsWith('0 ')).join(' · ')),
    links.length > 0 && h('p', { class: 'links' }, 'These belong beside it:', ...links),
    written.length > 1 && h('p', { class: 'written' }, `Also wrote ${written.slice(1).map(fileName).join(', ')}`),
    !!commandOutput && h('code', { class: 'command' }, commandOutput),
    remark && h('div', { class: 'note' }, inLabels(remark), cureButtons([remark], onCured)),
    ...arrangeWarnings(warnings).map((warning) =>
      h('div', { class: 'note warn' }, inLabels(warning), cureButtons([warning], onCured)),
    ),
  );
}
