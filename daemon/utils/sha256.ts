import { createRequire } from 'node:module';

/** In hexadecimal. Loading `node:crypto` takes as long as converting a small file, so it waits until it is needed. */
export function sha256(data: Uint8Array | string): string {
  const crypto: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
  return crypto.createHash('sha256').update(data).digest('hex');
}
