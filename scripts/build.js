// Bundles the commands, the workers, the library and the page into dist/.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const workers = readdirSync('daemon', { recursive: true })
  .filter((path) => path.endsWith('-worker.ts') && !path.startsWith('web'))
  .map((path) => join('daemon', path));
const entries = ['daemon/cli/geopod.ts', 'daemon/cli/PVRGeoPODCL.ts', 'daemon/index.ts', ...workers].filter(existsSync);

await rm('dist', { recursive: true, force: true });
await build({
  entryPoints: entries.map((path) => ({ in: path, out: basename(path, '.ts') })),
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  packages: 'external',
});
if (existsSync('daemon/web/main.ts')) {
  const entryPoints = readdirSync('daemon/web')
    .filter((name) => name === 'main.ts' || name.endsWith('-worker.ts'))
    .map((name) => join('daemon/web', name));
  await build({ entryPoints, outdir: 'dist/web', bundle: true, format: 'esm', minify: true });
  cpSync('daemon/web/index.html', 'dist/web/index.html');
}
