import type { Clip, Scene } from './scene.ts';

export function clipLength({ first, last }: Pick<Clip, 'first' | 'last'>): number {
  return last - first + 1;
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
  const placeOf = new Map(frames.map((from, to) => [from, to]));
  return {
    ...scene,
    frameCount: frames.length,
    nodes: scene.nodes.map((node) => ({
      ...node,
      world: pick(node.world, 16),
      camera: node.camera && { ...node.camera, fov: pick(node.camera.fov, 1) },
    })),
    probes: scene.probes?.flatMap((probe) => {
      const frame = placeOf.get(probe.frame);
      return frame === undefined ? [] : [{ ...probe, frame }];
    }),
    clips: undefined,
    restFrame: undefined,
  };
}
