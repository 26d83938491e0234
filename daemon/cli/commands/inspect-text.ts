// What the descriptions of a POD and of a model share.
import { counted } from '../../report/report.ts';
import { columns } from '../terminal.ts';

/** Deeper nodes are indented no further, or a long chain would fill the screen with spaces. */
const DEEPEST_INDENT = 24;

export function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines] : [];
}

export function clipLines<Clip extends { name: string; frames: number }>(
  clips: Clip[],
  placeOf = (_clip: Clip): string => '',
): string[] {
  return columns(
    clips.map((clip) => [clip.name, counted(clip.frames, 'frame'), placeOf(clip)]),
    '  ',
  );
}

/** Each node after its parent, and indented under it. */
export function treeLines<Node extends { name: string; parent: number }>(
  nodes: Node[],
  cellsOf: (node: Node) => string[],
): string[] {
  const children = new Map<number, number[]>([-1, ...nodes.keys()].map((index) => [index, []]));
  for (const [index, node] of nodes.entries()) children.get(node.parent)?.push(index);
  const rows: string[][] = [];
  const pending = [{ index: -1, depth: -1 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = nodes[next.index];
    if (node) rows.push(['  '.repeat(Math.min(next.depth, DEEPEST_INDENT)) + node.name, ...cellsOf(node)]);
    for (const index of children.get(next.index)?.reverse() ?? []) pending.push({ index, depth: next.depth + 1 });
  }
  return columns(rows, '  ');
}
