import type { Material } from '../../scene/scene.ts';
import { fileName } from '../../utils/file-name.ts';
import { overruleZeroOpacity } from '../common/materials/opacity-habits.ts';
import type { ImportContext } from '../importer.ts';
import { parseMtl } from './parse-mtl.ts';

/** One material for each name, from the first library that defines it. */
export function findMaterials(names: string[], statements: string[], context: ImportContext): Material[] {
  if (names.length === 0) return [];
  const libraries = new Libraries(context);
  const missing = [...new Set(statements)].flatMap((statement) => libraries.readStatement(statement));
  // Renaming a model and its library leaves the old name inside the model.
  const namesake = fileName(context.name).replace(/(\.[^.]*)?$/, '.mtl');
  const undefinedNames = () => names.filter((name) => !libraries.materials.has(name));
  const foundNamesake = undefinedNames().length > 0 && libraries.read(namesake);
  for (const path of missing) {
    const outcome = foundNamesake ? `${namesake} was read in its place.` : 'Put it beside the model.';
    context.report.warn('missing-side-file', `${context.name}: the material library ${path} is missing. ${outcome}`);
  }
  for (const name of missing.length > 0 && !foundNamesake ? [] : undefinedNames()) {
    context.report.warn(
      'material-unknown',
      'no material library defines it, so it has only its name.',
      name || 'default',
    );
  }
  return overruleZeroOpacity(
    names.map((name) => ({ ...libraries.materials.get(name), name: name || 'default' })),
    context,
  );
}

class Libraries {
  readonly materials = new Map<string, Material>();
  readonly #found = new Map<string, boolean>();
  readonly #context: ImportContext;

  constructor(context: ImportContext) {
    this.#context = context;
  }

  /** The format parts names with spaces, but programs write names that contain them. Returns the missing ones. */
  readStatement(text: string): string[] {
    if (text === '' || this.read(text)) return [];
    const quoted = text.match(/(?<=")[^"\s][^"]*(?=")/g);
    const paths = quoted ?? (/\.mtl\s/i.test(text) ? text.split(/(?<=\.mtl)\s+/i) : [text]);
    return paths.filter((path) => !this.read(path));
  }

  read(path: string): boolean {
    const known = this.#found.get(path);
    if (known !== undefined) return known;
    const bytes = this.#context.readSideFile(path);
    this.#found.set(path, bytes !== undefined);
    for (const material of bytes ? parseMtl(bytes, { ...this.#context, name: path }) : []) {
      if (!this.materials.has(material.name)) this.materials.set(material.name, material);
    }
    return bytes !== undefined;
  }
}
