import { GeopodError } from '../../../report/errors.ts';
import { formatCount } from '../../../report/report.ts';

/** Records in a file, and unpacked values in a record. More would exhaust the JavaScript heap. */
const MOST = { records: 10_000_000, values: 50_000_000 };

export type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;

/** An array that stays packed in the file until it is needed. */
export abstract class PackedArray {
  /** The number of items that the file states. */
  abstract readonly length: number;
  abstract read(): Numbers;
  /** Unpacks off the main thread, for the next `read`. Undefined when that would not pay. */
  preload(): Promise<void> | undefined {
    return undefined;
  }
}

/** A string has one character for each byte of the file. A bare letter is its character code. */
export type Value = number | bigint | string | Uint8Array | PackedArray;

/** The one building block of both the binary and the ASCII form. */
export interface FbxRecord {
  readonly name: string;
  readonly values: Value[];
  readonly children: FbxRecord[];
  /** An error that names the file and this record's line or offset. */
  fault(cause: string): GeopodError;
  /** A copy that keeps what is read from it to itself. */
  copy?(): FbxRecord;
  /** Hands over its children one by one, and keeps none. */
  visitChildren?(visit: (child: FbxRecord) => void): void;
  /** True only if both hold the same values. It reads none of them. */
  repeats?(other: FbxRecord): boolean;
}

export interface FbxTree {
  /** 7400 for FBX 7.4. */
  version: number;
  binary: boolean;
  root: FbxRecord;
}

export const DECIMAL_COMMAS = 'Decimal commas cannot be told from separators, so use binary FBX';

export function checkCount(what: keyof typeof MOST, count: number, name: string): void {
  if (count <= MOST[what]) return;
  const advice = 'Export it as binary FBX 7, or in parts.';
  throw new GeopodError('limit', `${name} has too many ${what}; the limit is ${formatCount(MOST[what])}. ${advice}`);
}

export function child(record: FbxRecord | undefined, name: string): FbxRecord | undefined {
  if (!record) return undefined;
  const { children } = record;
  for (let index = 0; index < children.length; index++) if (children[index].name === name) return children[index];
  return undefined;
}

/** For a record that is read once. A file with many takes has too many for all their contents to stay in memory. */
export function inPassing(record: FbxRecord): FbxRecord {
  return record.copy?.() ?? record;
}

export function forEachChild(record: FbxRecord, visit: (child: FbxRecord) => void): void {
  if (record.visitChildren) record.visitChildren(visit);
  else for (const each of record.children) visit(each);
}

export function childrenNamed(record: FbxRecord | undefined, name: string): FbxRecord[] {
  return record?.children.filter((each) => each.name === name) ?? [];
}

export function asNumber(value: Value | undefined): number | undefined {
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}

export function asText(value: Value | undefined): string {
  return typeof value === 'string' ? value : '';
}

export function numberIn(record: FbxRecord | undefined, name: string): number | undefined {
  return asNumber(child(record, name)?.values[0]);
}

export function textIn(record: FbxRecord | undefined, name: string): string {
  return asText(child(record, name)?.values[0]);
}

/** FBX 7 packs an array into one value; FBX 6 lists it as many. A missing array is empty. */
export function numbersIn(record: FbxRecord | undefined, name: string): Numbers {
  const values = child(record, name)?.values ?? [];
  if (values[0] instanceof PackedArray) return values[0].read();
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) numbers[i] = asNumber(values[i]) ?? Number.NaN;
  return numbers;
}

export function floatsIn(record: FbxRecord | undefined, name: string): Float32Array {
  return floatsOf(numbersIn(record, name));
}

export function floatsOf(numbers: Numbers): Float32Array {
  return numbers instanceof Float32Array ? numbers : new Float32Array(numbers);
}

export function integersIn(record: FbxRecord | undefined, name: string): Int32Array {
  const numbers = numbersIn(record, name);
  return numbers instanceof Int32Array ? numbers : new Int32Array(numbers);
}

/** The same memory, in which a negative index is a huge one. */
export function asIndices(integers: Int32Array): Uint32Array {
  return new Uint32Array(integers.buffer, integers.byteOffset, integers.length);
}
