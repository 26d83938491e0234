import { existsSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'vitest';
import { PYTHON } from './python.ts';
import { run, SHARED, scratch, WINDOWS } from './run.ts';

export const findProgram = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, WINDOWS ? `${name}.exe` : name))
    .find(existsSync);

/** Windows lets only some users make links, and Wine says that it has made one when it has not. */
function canLink() {
  const link = join(scratch(), 'link');
  try {
    symlinkSync(process.execPath, link);
  } catch {}
  return existsSync(link);
}

/** Debian builds Blender 4 without it, and Blender 5 has none. */
function blenderHasCollada() {
  const asking = 'import bpy, sys; sys.exit(not getattr(bpy.app.build_options, "collada", False))';
  return findProgram('blender') && run('blender', ['-b', '--factory-startup', '--python-expr', asking]).status === 0;
}

/** The needs that are not a program of that name: how to tell, and what to say. */
const SPECIAL_NEEDS = {
  shared: [() => existsSync(SHARED), '../shared'],
  python3: [() => run(PYTHON, ['-c', 'import sys; sys.exit(sys.version_info < (3, 7))']).status === 0, 'Python 3'],
  posix: [() => !WINDOWS, "POSIX's signals, permissions, limits or file names"],
  linux: [() => process.platform === 'linux', "Linux's /proc or folders"],
  collada: [blenderHasCollada, 'a Blender that has COLLADA'],
  symlinks: [canLink, 'symbolic links'],
  // The one that comes with Git for Windows would not understand our paths.
  sh: [() => !WINDOWS, 'a POSIX shell'],
};

const answers = new Map();

function isMet(need) {
  if (!answers.has(need)) answers.set(need, Boolean((SPECIAL_NEEDS[need]?.[0] ?? findProgram)(need)));
  return answers.get(need);
}

/** Skips the running test, saying why, unless each need is met: a program's name, or a key of `SPECIAL_NEEDS`. */
export function skipWithout(context, ...needs) {
  const missing = needs.filter((need) => !isMet(need));
  if (missing.length === 0) return;
  // For scripts/count-tests.js, which allows only listed skips.
  context.task.meta.missing = missing;
  context.skip(`needs ${missing.map((need) => SPECIAL_NEEDS[need]?.[1] ?? need).join(' and ')}`);
}

/** A `test` that skips, saying why, unless its needs are met. See `skipWithout`. */
export const testNeeding =
  (...needs) =>
  (name, body, timeout = undefined) =>
    test(
      name,
      (context) => {
        skipWithout(context, ...needs);
        return body(context);
      },
      timeout,
    );
