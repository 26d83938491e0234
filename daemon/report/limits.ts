import { GeopodError } from './errors.ts';
import { formatCount } from './report.ts';

const MIB = 1024 * 1024;

/** Well above real use. `docs/limits.md` lists them for users. */
export const LIMITS = {
  fileBytes: 2000 * MIB,
  optionsFileBytes: MIB,
  messageBytes: 64 * MIB,
  /** All that one input may unpack to, and all that one bridge may send. */
  expandedBytes: 4000 * MIB,
  nesting: 256,
  nodes: 1_000_000,
  frames: 200_000,
  /** Moving nodes × frames. */
  matrices: 10_000_000,
  /** Vertices × frames of all the meshes that are offered for baking. */
  deformedVertices: 100_000_000,
  /** In the whole scene, counting a shared mesh once. */
  triangles: 50_000_000,
  /** Of one face with its holes. */
  faceCorners: 100_000,
  /** Of one that crosses itself, which can take cubic time to cut up. */
  crossedFaceCorners: 5000,
} as const;

/** Call before allocating or looping. `what` reads as "`what` is 12": `rig.fbx: the number of frames`. */
export function checkLimit(limit: keyof typeof LIMITS, amount: number, what: string): void {
  if (amount <= LIMITS[limit]) return;
  throw new GeopodError('limit', `${what} is ${formatCount(amount)}; the limit is ${formatCount(LIMITS[limit])}.`);
}
