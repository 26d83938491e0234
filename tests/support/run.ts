import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const SHARED = resolve(ROOT, '../shared');
export const GEOPOD = join(ROOT, 'dist/geopod.js');
export const WINDOWS = process.platform === 'win32';
/** How the end of a killed worker is told. Windows has no signals. */
export const KILLED = WINDOWS ? 'stopped by itself, with status 1' : 'was ended by SIGKILL';

/** With `/` between its parts, as text that holds paths is compared on every system. */
export const slashed = (text) => (WINDOWS ? text.replaceAll('\\', '/') : text);

/** A new empty folder, removed when the test file ends. */
export const scratch = () => mkdtempSync(join(process.env.GEOPOD_TEST_ROOT, 'scratch-'));

export const run = (program, args, settings = {}) =>
  spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 30, timeout: 170_000, ...settings });

/** Runs the built command. */
export const geopod = (args, settings = {}) => run(process.execPath, [GEOPOD, ...args], settings);
