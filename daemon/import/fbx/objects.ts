import type { Vector } from '../../maths/matrix.ts';
import { asNumber, asText, child, DECIMAL_COMMAS, type FbxRecord, type Value } from './parse/record.ts';

const PLACEMENT = /^(Lcl |Geometric[TRS]|P(re|ost)Rotation$|(Rotation|Scaling)(Offset|Pivot)$)/;

/** The named values of one object, with its template's behind them. */
export class Properties {
  readonly #record: FbxRecord | undefined;
  readonly #template: Properties | undefined;
  #byName: Map<string, Value[]> | undefined;

  constructor(record: FbxRecord | undefined, template?: Properties) {
    this.#record = record;
    this.#template = template;
  }

  /** Without the template. */
  get own(): Map<string, Value[]> {
    if (this.#byName) return this.#byName;
    this.#byName = new Map();
    const modern = child(this.#record, 'Properties70');
    // After the name come the type, in FBX 7 a label, and flags.
    for (const row of (modern ?? child(this.#record, 'Properties60'))?.children ?? []) {
      const name = asText(row.values[0]);
      const values = row.values.slice(modern ? 4 : 3);
      if (values.length > 3 && PLACEMENT.test(name))
        throw row.fault(`${name} has over three numbers. ${DECIMAL_COMMAS}`);
      this.#byName.set(name, values);
    }
    return this.#byName;
  }

  values(name: string): Value[] | undefined {
    return this.own.get(name) ?? this.#template?.values(name);
  }

  number(name: string): number | undefined {
    return asNumber(this.values(name)?.[0]);
  }

  text(name: string): string {
    return asText(this.values(name)?.[0]);
  }

  /** A single number stands for all three. */
  vector(name: string): Vector | undefined {
    const values = this.values(name);
    const x = asNumber(values?.[0]);
    return x === undefined ? undefined : [x, asNumber(values?.[1]) ?? x, asNumber(values?.[2]) ?? x];
  }
}

/** One object feeding another, or one of its properties. */
export interface Link {
  source: FbxObject;
  /** Empty for a link to the object itself. */
  property: string;
}

export interface FbxObject {
  /** `Model`, `Geometry`, `Deformer`... */
  type: string;
  /** `Mesh`, `Camera`, `Cluster`... */
  kind: string;
  name: string;
  record: FbxRecord;
  properties: Properties;
  /** What feeds this object, in the file's order. */
  links: Link[];
}

/** The objects of a type, and of a kind if given, that feed `object` itself. */
export function sourcesOf(object: FbxObject, type: string, kind?: string): FbxObject[] {
  const found: FbxObject[] = [];
  for (const { source, property } of object.links) {
    if (property === '' && source.type === type && (kind === undefined || source.kind === kind)) found.push(source);
  }
  return found;
}

/** The same, without the repeats that some writers leave. */
export function distinctSourcesOf(object: FbxObject, type: string, kind?: string): FbxObject[] {
  return [...new Set(sourcesOf(object, type, kind))];
}
