import { GeopodError } from '../report/errors.ts';
import { END_MARK, FIXED_ONE, FileBlock, FORMAT_VERSION } from './blocks.ts';

const MAX_DEPTH = 16;
const utf8 = new TextDecoder();

interface PodFile {
  name: string;
  bytes: Uint8Array;
  view: DataView;
  fixedPoint: boolean;
}

/** Opens a POD as a container of its top-level blocks. Payloads stay views of `bytes`. */
export function openPod(bytes: Uint8Array, name: string): Container {
  const file = { name, bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), fixedPoint: false };
  if (bytes.length < 8 || file.view.getUint32(0, true) !== FileBlock.version) {
    throw new GeopodError('bad-input', `${name} is not a POD file: it does not begin with a version block.`);
  }
  const root = new Container(file, 0, undefined, 0);
  const version = root.text(FileBlock.version);
  if (version !== FORMAT_VERSION) root.fail(`its version is "${version?.slice(0, 20)}", not ${FORMAT_VERSION}`);
  return root;
}

/** The blocks between a container's two markers. */
export class Container {
  readonly #file: PodFile;
  readonly #start: number;
  readonly #end: number;
  /** Where each leaf's payload starts. */
  readonly #leaves = new Map<number, number>();
  readonly #containers: Container[] = [];
  readonly #id: number | undefined;

  constructor(file: PodFile, start: number, id: number | undefined, depth: number) {
    this.#file = file;
    this.#start = start;
    this.#id = id;
    const { view } = file;
    if (depth > MAX_DEPTH) this.fail('its blocks are nested too deeply', start);
    let at = start;
    while (id !== undefined || at < view.byteLength) {
      if (at + 8 > view.byteLength) this.fail('it is cut off', at);
      const childId = view.getUint32(at, true);
      const size = view.getUint32(at + 4, true);
      at += 8;
      if (childId - END_MARK === id) break;
      if (childId >= END_MARK) this.fail(`block ${childId - END_MARK} ends without having begun`, at - 8);
      if (size === 0) {
        const child = new Container(file, at, childId, depth + 1);
        this.#containers.push(child);
        at = child.#end;
        continue;
      }
      if (at + size + 8 > view.byteLength) this.fail(`it is cut off inside block ${childId}`, at - 8);
      if (view.getUint32(at + size, true) !== childId + END_MARK)
        this.fail(`block ${childId} has no end marker`, at - 8);
      this.#leaves.set(childId, at);
      at += size + 8;
    }
    this.#end = at;
  }

  fail(cause: string, at = this.#start): never {
    throw new GeopodError('bad-input', `${this.#file.name} is not a sound POD file: ${cause} (byte ${at}).`);
  }

  /** From here on, the whole file's reals are read as 16.16. */
  useFixedPoint(): void {
    this.#file.fixedPoint = true;
  }

  containers(id: number): Container[] {
    return this.#containers.filter((child) => child.#id === id);
  }

  has(id: number): boolean {
    return this.#leaves.has(id);
  }

  bytes(id: number): Uint8Array | undefined {
    const at = this.#leaves.get(id);
    return at === undefined ? undefined : this.#file.bytes.subarray(at, at + this.#file.view.getUint32(at - 4, true));
  }

  text(id: number): string | undefined {
    const bytes = this.bytes(id);
    if (!bytes) return undefined;
    const end = bytes.indexOf(0);
    return utf8.decode(end < 0 ? bytes : bytes.subarray(0, end));
  }

  int(id: number, absent = 0): number {
    return this.has(id) ? this.#file.view.getInt32(this.#words(id, 1).at, true) : absent;
  }

  /** An integer that may not be negative. */
  count(id: number): number {
    const value = this.int(id);
    return value < 0 ? this.fail(`block ${id} holds ${value}`) : value;
  }

  float(id: number): number | undefined {
    return this.has(id) ? this.#file.view.getFloat32(this.#words(id, 1).at, true) : undefined;
  }

  /** Fails unless the block has at least `least` values. */
  ints(id: number, least: number): Uint32Array {
    const { at, count } = this.#words(id, least);
    const values = new Uint32Array(count);
    for (let i = 0; i < count; i++) values[i] = this.#file.view.getUint32(at + i * 4, true);
    return values;
  }

  reals(id: number, least: number): Float32Array {
    const { at, count } = this.#words(id, least);
    const { view, fixedPoint } = this.#file;
    const values = new Float32Array(count);
    for (let i = 0; i < count; i++) {
      values[i] = fixedPoint ? view.getInt32(at + i * 4, true) / FIXED_ONE : view.getFloat32(at + i * 4, true);
    }
    return values;
  }

  /** Exactly `count` reals; zeros when the block is absent. */
  tuple(id: number, count: number): number[] {
    return this.has(id) ? Array.from(this.reals(id, count).subarray(0, count)) : new Array(count).fill(0);
  }

  real(id: number): number {
    return this.tuple(id, 1)[0];
  }

  #words(id: number, least: number): { at: number; count: number } {
    const at = this.#leaves.get(id);
    const count = at === undefined ? 0 : this.#file.view.getUint32(at - 4, true) >>> 2;
    if (count < least) this.fail(`block ${id} has ${count} values and needs ${least}`, at);
    return { at: at ?? 0, count };
  }
}
