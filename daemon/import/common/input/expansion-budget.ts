import { checkLimit } from '../../../report/limits.ts';
import type { ImportContext } from '../../importer.ts';

/** Counts the bytes that a file unpacks to. A small file can use one large array a great many times. */
export function expansionBudget({ name }: ImportContext): (bytes: number) => void {
  const what = `${name}: with its arrays unpacked for each use, the size in bytes`;
  let total = 0;
  return (bytes) => {
    total += bytes;
    checkLimit('expandedBytes', total, what);
  };
}
