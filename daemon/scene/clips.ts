import { remember } from '../utils/remember.ts';
import { pickFrameNumbers } from './frame-numbers.ts';
import type { Clip, Scene } from './scene.ts';

/** Which clips to read, each from its own start. */
export interface ClipRequest {
  /** In which `*` stands for any text. */
  patterns: string[];
  /** Also one frame with no clip applied. */
  restPose: boolean;
}

/** The name of a timeline that is no clip of its source's. */
export const WHOLE_TIMELINE = 'Timeline';
/** More than any character has, and few enough for a message. */
const NAMES_SHOWN = 300;

export function clipLength({ first, last }: Pick<Clip, 'first' | 'last'>): number {
  return last - first + 1;
}

/** `"Idle", "Run", "Walk"`. */
export function listNames(names: string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => `"${name}"`);
  return shown.join(', ') + (names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '');
}

/** A repeat becomes `Walk_2`, unless another has that name. Names are alike when they share any of their `keysOf`. */
export function distinctNames(names: string[], keysOf = (name: string): string[] => [name]): string[] {
  const taken = new Set<string>();
  const claim = (name: string): boolean => {
    const keys = keysOf(name);
    if (keys.some((key) => taken.has(key))) return false;
    for (const key of keys) taken.add(key);
    return true;
  };
  const wanted = names.map((name) => name || 'Clip');
  const isFree = wanted.map(claim);
  const lastNumbers = new Map<string, number>();
  return wanted.map((name, index) => {
    if (isFree[index]) return name;
    const [key] = keysOf(name);
    let number = (lastNumbers.get(key) ?? 1) + 1;
    while (!claim(`${name}_${number}`)) number++;
    lastNumbers.set(key, number);
    return `${name}_${number}`;
  });
}

/** Whether a name fits a pattern, in which `*` stands for any text. Taking each piece where it first fits needs no backtracking. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [head, ...pieces] = pattern.split('*');
  const tail = pieces.pop();
  if (tail === undefined) return name === head;
  if (!name.startsWith(head)) return false;
  let at = head.length;
  for (const piece of pieces) {
    at = name.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return name.slice(at).endsWith(tail);
}

/** The scene with only these frames, in this order. Whatever a scene holds for each frame must be picked here. */
export function pickFrames(scene: Scene, frames: number[]): Scene {
  const pick = <Values extends Float32Array | Float64Array>(values: Values, width: number): Values => {
    if (values.length === width) return values;
    const picked = new (values.constructor as new (length: number) => Values)(frames.length * width);
    for (const [to, from] of frames.entries())
      picked.set(values.subarray(from * width, (from + 1) * width), to * width);
    return picked;
  };
  // Instances share their list, and are known by that.
  const shapes = new Map<Float32Array[], Float32Array[]>();
  const pickShapes = (all: Float32Array[]): Float32Array[] =>
    all.length === 1 ? all : remember(shapes, all, () => frames.map((frame) => all[frame]));
  const placeOf = new Map(frames.map((from, to) => [from, to]));
  return {
    ...scene,
    frameCount: frames.length,
    nodes: scene.nodes.map((node) => ({
      ...node,
      world: pick(node.world, 16),
      deformed: node.deformed && pickShapes(node.deformed),
      camera: node.camera && { ...node.camera, fov: pick(node.camera.fov, 1) },
    })),
    probes: scene.probes?.flatMap((probe) => {
      const frame = placeOf.get(probe.frame);
      return frame === undefined ? [] : [{ ...probe, frame }];
    }),
    frameNumbers: pickFrameNumbers(scene, frames),
    clips: undefined,
    restFrame: undefined,
  };
}
