// Bundles the commands, the workers, the library and the page into dist/.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildPrograms } from './build-programs.js';

const workers = readdirSync('daemon', { recursive: true })
  .filter((path) => path.endsWith('-worker.ts') && !path.startsWith('web'))
  .map((path) => `daemon/${path.replaceAll('\\', '/')}`);

await rm('dist', { recursive: true, force: true });
await buildPrograms(['daemon/cli/geopod.ts', 'daemon/cli/PVRGeoPODCL.ts', ...workers]);
await build({
  entryPoints: ['daemon/index.ts'],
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
