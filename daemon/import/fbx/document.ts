import { checkLimit } from '../../report/limits.ts';
import { remember } from '../../utils/remember.ts';
import { readName } from '../common/input/read-name.ts';
import type { ImportContext } from '../importer.ts';
import { type FbxObject, Properties } from './objects.ts';
import { asText, child, childrenNamed, type FbxRecord, type FbxTree, type Value } from './parse/record.ts';

/** Objects of these types use their template whatever their kind. */
const ONE_TEMPLATE = new Set(['Model', 'Material', 'AnimationStack', 'AnimationLayer']);

/** The objects of a file and the links between them. FBX 7 knows an object by a number, FBX 6 by its name. */
export class FbxDocument {
  readonly tree: FbxTree;
  readonly context: ImportContext;
  readonly legacy: boolean;
  readonly #byId = new Map<Value, FbxObject>();
  readonly #byType = new Map<string, FbxObject[]>();

  constructor(tree: FbxTree, context: ImportContext) {
    this.tree = tree;
    this.context = context;
    this.legacy = tree.version < 7000;
    const templates = readTemplates(tree.root);
    for (const record of this.section('Objects')?.children ?? []) this.#add(record, templates);
    checkLimit('nodes', this.all('Model').length, `${context.name}: the number of nodes`);
    for (const { values } of this.section('Connections')?.children ?? []) this.#connect(values);
  }

  section(name: string): FbxRecord | undefined {
    return child(this.tree.root, name);
  }

  all(type: string): FbxObject[] {
    return this.#byType.get(type) ?? [];
  }

  find(id: Value | undefined): FbxObject | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  decode(bytes: string): string {
    return readName(bytes, this.context);
  }

  #add(record: FbxRecord, templates: Map<string, Properties>): void {
    const { name: type, values } = record;
    const fullName = values[this.legacy ? 0 : 1];
    if (typeof fullName !== 'string') return;
    const kind = asText(values[this.legacy ? 1 : 2]).replace(/^Fbx/, '');
    const properties = new Properties(record, templates.get(ONE_TEMPLATE.has(type) ? type : `${type} ${kind}`));
    const object = { type, kind, name: this.decode(this.#withoutType(fullName)), record, properties, links: [] };
    if (!this.#byId.has(values[0])) this.#byId.set(values[0], object);
    remember(this.#byType, type, () => []).push(object);
  }

  #withoutType(fullName: string): string {
    const split = fullName.indexOf(this.tree.binary ? '\0\x01' : '::');
    if (split < 0) return fullName;
    return this.tree.binary ? fullName.slice(0, split) : fullName.slice(split + 2);
  }

  #connect([kind, sourceId, targetId, property]: Value[]): void {
    const source = this.find(sourceId);
    if (!source || (kind !== 'OO' && kind !== 'OP')) return;
    this.find(targetId)?.links.push({ source, property: kind === 'OP' ? asText(property) : '' });
  }
}

function readTemplates(root: FbxRecord): Map<string, Properties> {
  const templates = new Map<string, Properties>();
  for (const definition of childrenNamed(child(root, 'Definitions'), 'ObjectType')) {
    const type = asText(definition.values[0]);
    for (const template of childrenNamed(definition, 'PropertyTemplate')) {
      const kind = asText(template.values[0]).replace(/^K?Fbx/, '');
      const key = ONE_TEMPLATE.has(type) ? type : `${type} ${kind}`;
      if (!templates.has(key)) templates.set(key, new Properties(template));
    }
  }
  return templates;
}
