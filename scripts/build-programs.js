// Bundles the commands and the workers as one script, with a launcher for each. daemon/files/launch.ts runs it.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { build } from 'esbuild';

const FOR_NODE = { bundle: true, platform: 'node', target: 'node20', packages: 'external' };

export async function buildPrograms(entries) {
  const survey = { ...FOR_NODE, format: 'esm', entryPoints: entries, outdir: 'dist', write: false, metafile: true };
  const { inputs } = (await build(survey)).metafile;
  const programs = entries.map((path) => `'${nameOf(path)}': () => ${lazyImport(`./${path}`, path, inputs)}`);
  await build({
    ...FOR_NODE,
    stdin: { contents: `export const programs = { ${programs} };`, resolveDir: '.' },
    outfile: 'dist/chunks/programs.js',
    format: 'cjs',
    banner: { js: '(function (module, require, importPackage, launcherUrl) { "use strict";' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'launcherUrl' },
    plugins: [importingPackages(inputs)],
  });
  const launcher = async (statement) => {
    const stdin = { contents: `import * as launcher from './daemon/files/launch.ts'; ${statement}`, resolveDir: '.' };
    return (await build({ ...FOR_NODE, stdin, format: 'esm', write: false })).outputFiles[0].text;
  };
  for (const name of entries.map(nameOf)) {
    const text = await launcher(`launcher.launch('${name}');`);
    writeFileSync(`dist/${name}.js`, `#!/usr/bin/env node\n${text}`, { mode: 0o755 });
  }
  const input = await launcher(`launcher.writeCache(${JSON.stringify(resolve('dist'))});`);
  execFileSync(process.execPath, ['--input-type=module'], { input });
}

const nameOf = (path) => basename(path, '.ts');

/** A script that V8 loads from a cache cannot use `import()`, so packages come through the launcher. */
function importingPackages(inputs) {
  const rewrite = ({ path }) => {
    const { imports = [] } = inputs[relative('.', path).replaceAll('\\', '/')] ?? {};
    const lazy = imports.filter(({ kind }) => kind === 'dynamic-import');
    if (lazy.length === 0) return undefined;
    const contents = readFileSync(path, 'utf8').replace(
      /(?<!typeof )\bimport\('([^']+)'\)(?!\.[A-Z])/g,
      (all, spelt) => {
        const target = lazy.find(({ original, path }) => (original ?? path) === spelt);
        if (!target) return all;
        return target.external ? `importPackage('${spelt}')` : lazyImport(spelt, target.path, inputs);
      },
    );
    return { contents, loader: 'ts' };
  };
  return { name: 'importing-packages', setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, rewrite) };
}

/** Code that loads the ES packages which a file needs, and then the file. */
function lazyImport(spelt, path, inputs) {
  const [files, packages] = [new Set([path]), new Set()];
  for (const file of files) {
    for (const { kind, external, path: needed } of inputs[file].imports) {
      if (kind !== 'import-statement') continue;
      if (!external) files.add(needed);
      else if (isEsPackage(needed)) packages.add(needed);
    }
  }
  if (packages.size === 0) return `import('${spelt}')`;
  return `Promise.all(${JSON.stringify([...packages])}.map(importPackage)).then(() => import('${spelt}'))`;
}

function isEsPackage(specifier) {
  const manifest = `node_modules/${/^(@[^/]+\/)?[^/:]+/.exec(specifier)[0]}/package.json`;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).type === 'module';
}
