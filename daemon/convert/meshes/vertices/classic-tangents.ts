import type { CornerData } from '../../../scene/scene.ts';
import { storeUnit } from '../../../scene/smooth-normals.ts';
import { groupBy } from '../../../utils/group-by.ts';
import { FRAME_SIZE } from './add-tangents.ts';
import type { VertexTable } from './vertex-table.ts';

/** A corner is compared with at most this many others at its vertex, so that a huge fan is not quadratic. */
const WINDOW = 64;
/** Lets equal unit vectors pass a threshold of 1. */
const ROUNDING = 1e-6;

/** The original's tangent frames: corners at a vertex are averaged while every pair agrees to `threshold`. */
export function classicTangents(table: VertexTable, uvOffset: number, threshold: number): CornerData {
  const { starts, members } = groupBy(table.indices, table.count);
  const indices = new Uint32Array(table.indices.length);
  let values = new Float32Array((table.count + WINDOW) * FRAME_SIZE);
  const frames = new Float32Array(WINDOW * FRAME_SIZE);
  const groupOf = new Uint32Array(WINDOW);
  const refused = new Uint8Array(WINDOW);
  let frameCount = 0;
  for (let row = 0; row < table.count; row++) {
    for (let first = starts[row]; first < starts[row + 1]; first += WINDOW) {
      if ((frameCount + WINDOW) * FRAME_SIZE > values.length) values = doubled(values);
      let groupCount = 0;
      for (let i = 0; i < Math.min(WINDOW, starts[row + 1] - first); i++) {
        storeCornerFrame(table, members[first + i], uvOffset, frames, i * FRAME_SIZE);
        for (let group = 0; group <= groupCount; group++) refused[group] = 0;
        for (let j = 0; j < i; j++)
          if (agreement(frames, i * FRAME_SIZE, j * FRAME_SIZE) < threshold - ROUNDING) refused[groupOf[j]] = 1;
        let group = 0;
        while (refused[group]) group++;
        groupCount = Math.max(groupCount, group + 1);
        groupOf[i] = group;
        indices[members[first + i]] = frameCount + group;
        for (let k = 0; k < FRAME_SIZE; k++)
          values[(frameCount + group) * FRAME_SIZE + k] += frames[i * FRAME_SIZE + k];
      }
      frameCount += groupCount;
    }
  }
  for (let at = 0; at < frameCount * FRAME_SIZE; at += FRAME_SIZE) {
    storeUnit(values, at, values[at], values[at + 1], values[at + 2]);
    storeUnit(values, at + 4, values[at + 4], values[at + 5], values[at + 6]);
  }
  return { size: FRAME_SIZE, values, indices };
}

function doubled(values: Float32Array): Float32Array<ArrayBuffer> {
  const larger = new Float32Array(values.length * 2);
  larger.set(values);
  return larger;
}

/** The smaller of the tangents' and the binormals' dot products. */
function agreement(f: Float32Array, a: number, b: number): number {
  return Math.min(
    f[a] * f[b] + f[a + 1] * f[b + 1] + f[a + 2] * f[b + 2],
    f[a + 4] * f[b + 4] + f[a + 5] * f[b + 5] + f[a + 6] * f[b + 6],
  );
}

const alongU = new Float64Array(3);
const alongV = new Float64Array(3);

/** The binormal follows growing V within the normal's plane. The tangent is at right angles to both, towards growing U. */
function storeCornerFrame(
  { rows, width, indices, columns }: VertexTable,
  corner: number,
  uv: number,
  out: Float32Array,
  at: number,
): void {
  const first = corner - (corner % 3);
  const a = indices[first] * width;
  const b = indices[first + 1] * width;
  const c = indices[first + 2] * width;
  const u1 = rows[b + uv] - rows[a + uv];
  const v1 = rows[b + uv + 1] - rows[a + uv + 1];
  const u2 = rows[c + uv] - rows[a + uv];
  const v2 = rows[c + uv + 1] - rows[a + uv + 1];
  const sign = Math.sign(u1 * v2 - u2 * v1);
  for (let k = 0; k < 3; k++) {
    alongU[k] = sign * (v2 * (rows[b + k] - rows[a + k]) - v1 * (rows[c + k] - rows[a + k]));
    alongV[k] = sign * (u1 * (rows[c + k] - rows[a + k]) - u2 * (rows[b + k] - rows[a + k]));
  }
  const normal = indices[corner] * width + (columns.get('normal')?.offset ?? 0);
  const x = rows[normal];
  const y = rows[normal + 1];
  const z = rows[normal + 2];
  const lift = alongV[0] * x + alongV[1] * y + alongV[2] * z;
  storeUnit(out, at + 4, alongV[0] - lift * x, alongV[1] - lift * y, alongV[2] - lift * z);
  const tx = out[at + 5] * z - out[at + 6] * y;
  const ty = out[at + 6] * x - out[at + 4] * z;
  const tz = out[at + 4] * y - out[at + 5] * x;
  const towards = tx * alongU[0] + ty * alongU[1] + tz * alongU[2] < 0 ? -1 : 1;
  storeUnit(out, at, tx * towards, ty * towards, tz * towards);
}
