import type { UserValue } from '../../scene/scene.ts';

export function asUserValue(bytes: Uint8Array | undefined): UserValue | undefined {
  return bytes && { type: 'bytes', value: bytes };
}
