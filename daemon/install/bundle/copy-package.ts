import { copyFileSync, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInside } from '../../files/is-inside.ts';
import { makeFolder } from '../../files/make-folder.ts';
import { readJson, stringsIn } from '../read-json.ts';

/** Nothing that runs reads these. */
const LEFT_OUT = /^(__pycache__|node_modules)$|\.map$|\.d\.[cm]?ts$/;

/** What npm would pack. */
function publishedNames(source: string): string[] {
  const listed = stringsIn(readJson(join(source, 'package.json')).files).filter((name) => !name.startsWith('!'));
  return ['package.json', 'README.md', 'LICENSE', ...listed].filter((name) => existsSync(join(source, name)));
}

/** Else the copy would hold itself. */
export function checkOutsidePackage(source: string, folder: string): void {
  for (const name of publishedNames(source)) {
    if (isInside(folder, join(source, name))) {
      throw new Error(`it is inside geopod's own ${name}. Choose another folder`);
    }
  }
}

/** Copies the package at `source` with all that it needs to run, wherever npm has put that, and no links. */
export function copyPackage(source: string, target: string): void {
  makeFolder(target);
  for (const name of publishedNames(source)) copyTree(join(source, name), join(target, name));
  /** The source of each package that is copied, by its new place. It grows as it is gone through. */
  const copied = new Map([[target, realpathSync(source)]]);
  for (const [user, userSource] of copied) {
    for (const [name, found] of dependenciesOf(userSource)) {
      const seen = placesFor(name, user).find((place) => copied.has(place));
      if (seen && copied.get(seen) === found) continue;
      // A second version goes inside the package that wants it.
      const place = join(seen ? user : target, 'node_modules', name);
      copyTree(found, place);
      copied.set(place, found);
    }
  }
}

function dependenciesOf(folder: string): [name: string, folder: string][] {
  const { dependencies, optionalDependencies, peerDependencies } = readJson(join(folder, 'package.json'));
  const needed = Object.keys(dependencies ?? {});
  const optional = Object.keys({ ...(optionalDependencies ?? {}), ...(peerDependencies ?? {}) });
  return [...new Set([...needed, ...optional])].flatMap((name): [string, string][] => {
    const found = placesFor(name, folder).find((place) => existsSync(join(place, 'package.json')));
    if (!found && !optional.includes(name)) throw new Error(`the package ${name} is missing. Install geopod again`);
    return found ? [[name, realpathSync(found)]] : [];
  });
}

/** Where Node looks for the package `name` from `folder`, nearest first. */
function placesFor(name: string, folder: string): string[] {
  return [join(folder, 'node_modules', name), ...(dirname(folder) === folder ? [] : placesFor(name, dirname(folder)))];
}

function copyTree(from: string, to: string): void {
  makeFolder(dirname(to));
  if (!statSync(from).isDirectory()) copyFileSync(from, to);
  else for (const name of readdirSync(from)) if (!LEFT_OUT.test(name)) copyTree(join(from, name), join(to, name));
}
