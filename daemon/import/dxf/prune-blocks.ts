import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import { formatCount } from '../../report/report.ts';
import type { ImportContext } from '../importer.ts';
import { type Block, type Drawing, keyOf } from './drawing.ts';

/**
 * Drops whatever would give no face, with a warning, and counts the nodes that the rest will make before any is made:
 * a few nested inserts can ask for billions.
 */
export function pruneBlocks(drawing: Drawing, decode: (name: string) => string, context: ImportContext): void {
  const { name: file, report } = context;
  const sizes = new Map<Block, number>();
  const depths = new Map<Block, number>();
  const open = new Set<Block>();
  const measure = (block: Block): void => {
    if (open.has(block))
      throw new GeopodError(
        'bad-input',
        `${file}: the block ${decode(block.name)} holds itself. Explode or delete it.`,
      );
    checkLimit('nesting', open.size + (depths.get(block) ?? 0), `${file}: the depth of nested blocks`);
    if (sizes.has(block)) return;
    open.add(block);
    for (const [layer, part] of block.parts) if (part.triangleCount === 0) block.parts.delete(layer);
    let size = block.parts.size;
    block.inserts = block.inserts.filter((insert) => {
      const inner = drawing.blocks.get(keyOf(insert.block));
      if (!inner || inner.external) {
        report.warn(
          'missing-side-file',
          'this block is not in the drawing, so it is left out. Bind it first.',
          decode(insert.block),
        );
        return false;
      }
      measure(inner);
      const inside = sizes.get(inner);
      if (!inside) return false;
      depths.set(block, Math.max(depths.get(block) ?? 0, 1 + (depths.get(inner) ?? 0)));
      size += insert.rows * insert.columns * (holdsOnlyOneMesh(inner) ? 1 : inside + 1);
      checkLimit('nodes', size, `${file}: the number of nodes that its inserts make`);
      return true;
    });
    open.delete(block);
    sizes.set(block, size);
  };
  measure(drawing.model);
  warnOfLeftOut([...sizes.keys()], context);
}

/** Such a block needs no node of its own above its mesh. */
export function holdsOnlyOneMesh(block: Block): boolean {
  return block.parts.size === 1 && block.inserts.length === 0;
}

function warnOfLeftOut(blocks: Block[], { report }: ImportContext): void {
  const totals = new Map<string, number>();
  for (const { leftOut } of blocks)
    for (const [what, count] of leftOut) totals.set(what, (totals.get(what) ?? 0) + count);
  if (totals.size === 0) return;
  const list = [...totals].slice(0, 20).map(([what, count]) => `${formatCount(count)} × ${what}`);
  report.warn(
    'unsupported',
    `POD holds only triangles, so these are left out: ${list.join(', ')}. Turn solids and surfaces into meshes first.`,
  );
}
