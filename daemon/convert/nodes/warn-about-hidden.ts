import { cure } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import { someOf } from '../../report/some-of.ts';
import type { SceneNode } from '../../scene/scene.ts';

/** POD has no visibility, so a hidden cutter or helper shows in the game. `nodes` are those that are written. */
export function warnAboutHidden(nodes: (SceneNode | undefined)[], report: Report): void {
  const names = [...new Set(nodes.flatMap((node) => (node?.hidden && node.mesh !== undefined ? [node.name] : [])))];
  const rest = `so the game will show it. ${cure('Set bExportVisible=1')} to leave it out.`;
  if (names.length === 1) report.warn('hidden-object', `it is hidden but was written, ${rest}`, names[0]);
  else if (names.length > 1) report.warn('hidden-object', `${someOf(names)}: each is hidden but was written, ${rest}`);
}
