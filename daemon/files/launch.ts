// All that a command or a worker loads as a module of its own. The rest is one script, which the build has compiled
// ahead of time: finding, reading and compiling it as eighty modules took half of a small file's conversion.
import { createRequire } from 'node:module';

type Programs = Record<string, () => Promise<unknown>>;
type Script = (
  module: { exports: { programs?: Programs } },
  require: (name: string) => unknown,
  importPackage: (name: string) => Promise<unknown>,
  url: string,
) => void;

// Importing these would also load all that they export lazily, such as streams.
const require = createRequire(import.meta.url);
const fs: typeof import('node:fs') = require('node:fs');
const path: typeof import('node:path') = require('node:path');
const vm: typeof import('node:vm') = require('node:vm');

const scriptIn = (dist: string): string => path.join(dist, 'chunks', 'programs.js');
const cacheIn = (dist: string): string => path.join(dist, 'programs.cache');

/** What a cache starts with. V8 itself would take one from another system, or for any script of the same length. */
function stampOf(source: Buffer): Buffer[] {
  const { version, platform, arch, execPath } = process;
  return [Buffer.from(`${version} ${platform} ${arch} ${fs.statSync(execPath).size} ${source.length}\n`), source];
}

/** Undefined unless this very Node made it from this very script. */
function readCache(dist: string, source: Buffer): Buffer | undefined {
  try {
    let rest = fs.readFileSync(cacheIn(dist));
    for (const part of stampOf(source)) {
      if (!rest.subarray(0, part.length).equals(part)) return undefined;
      rest = rest.subarray(part.length);
    }
    return rest;
  } catch {
    return undefined;
  }
}

/** For the build. It runs a program, and keeps only the functions which that needed: each one takes time to load. */
export async function writeCache(dist: string, name: string): Promise<void> {
  const source = fs.readFileSync(scriptIn(dist));
  const script = new vm.Script(source.toString('latin1'), { filename: scriptIn(dist) });
  process.once('exit', () =>
    fs.writeFileSync(cacheIn(dist), Buffer.concat([...stampOf(source), script.createCachedData()])),
  );
  await runFrom(script, name);
}

export function loadScript(dist: string): import('node:vm').Script {
  const source = fs.readFileSync(scriptIn(dist));
  return new vm.Script(source.toString('latin1'), { filename: scriptIn(dist), cachedData: readCache(dist, source) });
}

/** Runs a command or a worker. This code must stand in `dist`. */
export function launch(name: string): Promise<void> {
  return runFrom(loadScript(path.dirname(require('node:url').fileURLToPath(import.meta.url))), name);
}

async function runFrom(compiled: import('node:vm').Script, name: string): Promise<void> {
  // Node 20 cannot require an ES module, so the script imports each such package before the code that requires it.
  const imported = new Map<string, unknown>();
  const importPackage = async (specifier: string): Promise<unknown> => {
    const namespace = await import(specifier);
    imported.set(specifier, namespace.default ?? namespace);
    return namespace;
  };
  const module: Parameters<Script>[0] = { exports: {} };
  const script: Script = compiled.runInThisContext();
  script(module, (specifier) => imported.get(specifier) ?? require(specifier), importPackage, import.meta.url);
  await module.exports.programs?.[name]();
}
