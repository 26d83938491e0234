// Bundles the commands and the workers as one script, with a launcher for each. daemon/files/launch.ts runs it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

const FOR_NODE = { bundle: true, platform: 'node', target: 'node20', packages: 'external' };

export async function buildPrograms(entries) {
  const survey = { ...FOR_NODE, format: 'esm', entryPoints: entries, outdir: 'dist', write: false, metafile: true };
  const { inputs } = (await build(survey)).metafile;
  const programs = entries.map((path) => `'${nameOf(path)}': () => ${lazyImport(`./${path}`, path, inputs)}`);
  const { outputFiles } = await build({
    ...FOR_NODE,
    stdin: { contents: `export const programs = { ${programs} };`, resolveDir: '.' },
    write: false,
    format: 'cjs',
    // Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: '(function (module, require, importPackage, launcherUrl) { "use strict";' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'launcherUrl' },
    plugins: [importingPackages(inputs), bundlingCommander],
  });
  mkdirSync('dist/chunks', { recursive: true });
  writeFileSync('dist/chunks/programs.js', inAscii(outputFiles[0].text));
  const launcher = async (statement) => {
    const stdin = { contents: `import * as launcher from './daemon/files/launch.ts'; ${statement}`, resolveDir: '.' };
    return (await build({ ...FOR_NODE, stdin, format: 'esm', write: false })).outputFiles[0].text;
  };
  for (const name of entries.map(nameOf)) {
    const text = await launcher(`launcher.launch('${name}');`);
    writeFileSync(`dist/${name}.js`, `#!/usr/bin/env node\n${text}`, { mode: 0o755 });
  }
  await rehearse(await launcher(`launcher.writeCache(${JSON.stringify(resolve('dist'))}, 'geopod');`));
}

/** Has `launcher` convert one square, to learn which code every conversion needs. */
async function rehearse(launcher) {
  const folder = mkdtempSync(join(tmpdir(), 'geopod-build-'));
  const [model, script] = [join(folder, 'square.obj'), 'dist/rehearsal.js'];
  writeFileSync(script, launcher);
  try {
    writeFileSync(model, 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n');
    execFileSync(process.execPath, [script, 'convert', model]);
  } finally {
    await rm(folder, { recursive: true });
    await rm(script);
  }
}

const nameOf = (path) => basename(path, '.ts');

/** esbuild leaves other letters in regular expressions, and a single one would double the size of the script in memory. */
const inAscii = (text) =>
  text.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Every command needs it. It loads `child_process` only for subcommands that are programs, and we have none. */
const bundlingCommander = {
  name: 'bundling-commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^commander$/ }, ({ path }) => ({
      path: createRequire(import.meta.url).resolve(path),
    }));
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('node_modules') ? { path, namespace: 'when-used' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'when-used' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
    }));
  },
};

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
