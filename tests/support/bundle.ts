import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { geopod, run, scratch, WINDOWS } from './run.ts';

/** The environment with this PATH alone. On Windows the name may be in any case. */
export const withPath = (PATH) => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => name.toUpperCase() !== 'PATH')),
  PATH,
});

/** A bundle that has been moved since it was made. Its commands run with nothing on the PATH. */
export function makeBundle() {
  const bundle = {
    folder: join(scratch(), 'made'),
    move() {
      const moved = join(scratch(), 'R&D Jürgen');
      renameSync(bundle.folder, moved);
      bundle.folder = moved;
    },
    run: (name, args, { env = {}, ...settings } = {}) =>
      run(join(bundle.folder, WINDOWS ? `${name}.exe` : name), args, { ...settings, env: { ...withPath(''), ...env } }),
    geopod: (args, settings = {}) => bundle.run('geopod', args, settings),
  };
  const { status, stderr } = geopod(['bundle', bundle.folder]);
  if (status !== 0) throw new Error(stderr);
  bundle.move();
  return bundle;
}
