import { GeopodError } from '../../../report/errors.ts';
import { withNarrowAscii } from '../../common/input/text.ts';
import type { ImportContext } from '../../importer.ts';
import { parseAscii } from './parse-ascii.ts';
import { isBinaryFbx, parseBinary } from './parse-binary.ts';
import { child, type FbxTree } from './record.ts';

const OLDEST_VERSION = 6100;

export function parseFbx(bytes: Uint8Array, context: ImportContext): FbxTree {
  const { name } = context;
  const tree = isBinaryFbx(bytes) ? parseBinary(bytes, name) : parseAscii(withNarrowAscii(bytes, context), name);
  if (tree.version < OLDEST_VERSION) {
    const advice = 'Open it in a current program, and export it again.';
    throw new GeopodError('bad-input', `${name} is ${versionName(tree)}; geopod reads 6.1 and later. ${advice}`);
  }
  // ASCII has no end mark, so a file that is cut between sections shows only in what it lacks.
  const hasModels = child(child(tree.root, 'Objects'), 'Model') !== undefined;
  const needed = hasModels ? 'Connections' : 'Objects';
  if (!child(tree.root, needed)) {
    const last = tree.root.children.at(-1) ?? tree.root;
    throw last.fault(`no ${needed} section follows, so the file is cut off or is not FBX`);
  }
  return tree;
}

export function versionName({ version }: Pick<FbxTree, 'version'>): string {
  return `FBX ${(Math.floor(version / 100) / 10).toFixed(1)}`;
}
