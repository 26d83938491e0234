/** A scene as a bridge sent it, in a few large buffers. */
export interface SentScene {
  /** Whole messages, back to back. Each batch fills its buffer. */
  batches: Uint8Array<ArrayBuffer>[];
  chunked: Map<number, ArrayBuffer>;
}

/** The form in which it goes to a worker. */
export function flatten({ batches, chunked }: SentScene): { chunkIds: number[]; buffers: ArrayBuffer[] } {
  return { chunkIds: [...chunked.keys()], buffers: [...chunked.values(), ...batches.map((batch) => batch.buffer)] };
}

export function sentScene(chunkIds: number[], buffers: ArrayBuffer[]): SentScene {
  return {
    batches: buffers.slice(chunkIds.length).map((buffer) => new Uint8Array(buffer)),
    chunked: new Map(chunkIds.map((id, index) => [id, buffers[index]])),
  };
}
