import { capError } from '../../jobs/job.ts';
import { roomUnderCap } from '../../jobs/memory-cap.ts';
import { checkLimit } from '../../report/limits.ts';
import { formatCount } from '../../report/report.ts';
import { bytes, count, readMessage, record } from '../wire/fields.ts';
import { decodeMessage, protocolError } from '../wire/messages.ts';
import type { SentScene } from '../wire/sent-scene.ts';

const BATCH_BYTES = 1 << 20;
/** Even an empty array costs something to keep track of. */
const LEAST_ARRAY_BYTES = 1 << 12;
/** Under a cap on memory, the daemon would die with every host's export if a socket's buffer found no room. */
const SPARE_BYTES = 96 << 20;
const ROOM_CHECK_BYTES = 8 << 20;
const chunkFields = record<{ id: number; size: number; data: Uint8Array }>({ id: count, size: count, data: bytes });

/** Gathers a scene's messages undecoded, so that whatever they cost falls on a worker, which may die of it. */
export class Upload {
  readonly #batches: SentScene['batches'] = [];
  readonly #chunked = new Map<number, { array: Uint8Array<ArrayBuffer>; filled: number }>();
  #waiting: Uint8Array[] = [];
  #waitingBytes = 0;
  #bytes = 0;
  #nodes = 0;
  #nextRoomCheck = ROOM_CHECK_BYTES;

  get hasNodes(): boolean {
    return this.#nodes > 0;
  }

  add(message: Uint8Array, type: string): void {
    if (type === 'node') checkLimit('nodes', ++this.#nodes, 'The number of nodes');
    if (type === 'chunk') this.#addChunk(message);
    else this.#addToBatch(message);
  }

  finish(): SentScene {
    this.#closeBatch();
    const chunked = new Map<number, ArrayBuffer>();
    for (const [id, { array, filled }] of this.#chunked) {
      if (filled < array.length) throw protocolError(`array ${id} lacks ${formatCount(array.length - filled)} bytes`);
      chunked.set(id, array.buffer);
    }
    return { batches: this.#batches, chunked };
  }

  #charge(size: number): void {
    this.#bytes += size;
    checkLimit('expandedBytes', this.#bytes, 'The size in bytes of the scene');
    if (this.#bytes < this.#nextRoomCheck) return;
    this.#nextRoomCheck = this.#bytes + ROOM_CHECK_BYTES;
    if (roomUnderCap() < size + SPARE_BYTES) throw capError();
  }

  #addToBatch(message: Uint8Array): void {
    this.#charge(message.length);
    this.#waiting.push(message);
    this.#waitingBytes += message.length;
    if (this.#waitingBytes >= BATCH_BYTES) this.#closeBatch();
  }

  #closeBatch(): void {
    if (this.#waitingBytes === 0) return;
    const batch = new Uint8Array(this.#waitingBytes);
    let offset = 0;
    for (const message of this.#waiting) {
      batch.set(message, offset);
      offset += message.length;
    }
    this.#batches.push(batch);
    this.#waiting = [];
    this.#waitingBytes = 0;
  }

  #addChunk(message: Uint8Array): void {
    const { id, size, data } = readMessage(chunkFields, decodeMessage(message));
    let target = this.#chunked.get(id);
    if (!target) {
      this.#charge(Math.max(size, LEAST_ARRAY_BYTES));
      target = { array: new Uint8Array(size), filled: 0 };
      this.#chunked.set(id, target);
    }
    if (size !== target.array.length || target.filled + data.length > size) {
      throw protocolError(`the chunks of array ${id} do not add up to its size`);
    }
    target.array.set(data, target.filled);
    target.filled += data.length;
  }
}
