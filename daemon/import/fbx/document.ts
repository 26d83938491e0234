import { checkLimit } from '../../report/limits.ts';
import { remember } from '../../utils/remember.ts';
import { readName } from '../common/input/read-name.ts';
import type { ImportContext } from '../importer.ts';
import { type FbxObject, Properties } from './objects.ts';
import {
  asText,
  child,
  childrenNamed,
  type FbxRecord,
  type FbxTree,
  forEachChild,
  inPassing,
  type Value,
} from './parse/record.ts';

/** Objects of these types use their template whatever their kind. */
const ONE_TEMPLATE = new Set(['Model', 'Material', 'AnimationStack', 'AnimationLayer']);

interface Label {
  /** The name and the kind as the file spells them. */
  fullName: string;
  spelt: string;
  name: string;
  kind: string;
  template: Properties | undefined;
}

/** The objects of a file and the links between them. FBX 7 knows an object by a number, FBX 6 by its name. */
export class FbxDocument {
  readonly tree: FbxTree;
  readonly context: ImportContext;
  readonly legacy: boolean;
  readonly #byId = new Map<Value, FbxObject>();
  readonly #byType = new Map<string, FbxObject[]>();
  readonly #lastLabels = new Map<string, Label>();

  constructor(tree: FbxTree, context: ImportContext) {
    this.tree = tree;
    this.context = context;
    this.legacy = tree.version < 7000;
    const templates = readTemplates(tree.root);
    for (const record of this.section('Objects')?.children ?? []) this.#add(record, templates);
    checkLimit('nodes', this.all('Model').length, `${context.name}: the number of nodes`);
    const connections = this.section('Connections');
    if (connections) forEachChild(connections, ({ values }) => this.#connect(values));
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
    const { name: type, values } = inPassing(record);
    const fullName = values[this.legacy ? 0 : 1];
    if (typeof fullName !== 'string') return;
    const spelt = asText(values[this.legacy ? 1 : 2]);
    const { kind, name, template } = this.#labelOf(type, fullName, spelt, templates);
    const object = { type, kind, name, record, properties: new Properties(record, template), links: [] };
    if (!this.#byId.has(values[0])) this.#byId.set(values[0], object);
    remember(this.#byType, type, () => []).push(object);
  }

  /** Each take has hundreds of curves, which follow one another under one name. */
  #labelOf(type: string, fullName: string, spelt: string, templates: Map<string, Properties>): Label {
    const last = this.#lastLabels.get(type);
    if (last?.fullName === fullName && last.spelt === spelt) return last;
    const kind = spelt.replace(/^Fbx/, '');
    const template = templates.get(ONE_TEMPLATE.has(type) ? type : `${type} ${kind}`);
    const label = { fullName, spelt, kind, name: this.decode(this.#withoutType(fullName)), template };
    this.#lastLabels.set(type, label);
    return label;
  }

  #withoutType(fullName: string): string {
    const split = fullName.indexOf(this.tree.binary ? '\0\x01' : '::');
    if (split < 0) return fullName;
    return this.tree.binary ? fullName.slice(0, split) : fullName.slice(split + 2);
  }

  /** The values are the kind of link, its source, its target and the target's property. */
  #connect(values: Value[]): void {
    const kind = values[0];
    const source = this.find(values[1]);
    if (!source || (kind !== 'OO' && kind !== 'OP')) return;
    this.find(values[2])?.links.push({ source, property: kind === 'OP' ? asText(values[3]) : '' });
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
