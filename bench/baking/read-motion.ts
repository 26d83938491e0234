import { readFileSync } from 'node:fs';

/** Reads what `bench/blender/deforming.py` saves: triangles, and the positions at each frame. */
export function readMotion(path: string): { corners: Uint32Array; frames: Float32Array[] } {
  const { buffer, byteOffset } = readFileSync(path);
  const [vertexCount, cornerCount, frameCount] = new Uint32Array(buffer, byteOffset, 3);
  const start = byteOffset + 4 * (3 + cornerCount);
  return {
    corners: new Uint32Array(buffer, byteOffset + 12, cornerCount),
    frames: Array.from(
      { length: frameCount },
      (_, frame) => new Float32Array(buffer, start + 12 * vertexCount * frame, 3 * vertexCount),
    ),
  };
}
