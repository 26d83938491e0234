import type { Moment } from '../../common/motion/timeline.ts';
import type { Animation, Channel } from '../animation/animation.ts';
import { distinctSourcesOf, type FbxObject } from '../objects.ts';
import { asText, childrenNamed, type FbxRecord, integersIn, numberIn, numbersIn } from '../parse/record.ts';

export interface BlendShape {
  name: string;
  percent: Channel;
  /** In-between shapes and the full one, each with the percentage at which it is reached. */
  steps: { shape: () => Offsets; percent: number }[];
}

interface Offsets {
  vertices: Int32Array;
  offsets: ArrayLike<number>;
}

export function readBlendShapes(geometry: FbxObject, animation: Animation): BlendShape[] {
  // Up to FBX 7.1 they sit inside the geometry, each driven by a property of its own name.
  const inner = childrenNamed(geometry.record, 'Shape').map((shape) => {
    const name = asText(shape.values[0]);
    return { name, percent: animation.channel(geometry, name), steps: [{ shape: offsetsOf(shape), percent: 100 }] };
  });
  const deformers = distinctSourcesOf(geometry, 'Deformer', 'BlendShape');
  const linked = deformers
    .flatMap((deformer) => distinctSourcesOf(deformer, 'Deformer', 'BlendShapeChannel'))
    .map((channel) => {
      const shapes = distinctSourcesOf(channel, 'Geometry', 'Shape');
      // Blender puts a weight for each vertex here instead.
      const reached = shapes.length > 1 ? numbersIn(channel.record, 'FullWeights') : [];
      const steps = shapes.map(({ record }, step) => ({ shape: offsetsOf(record), percent: reached[step] ?? 100 }));
      return {
        name: channel.name,
        percent: animation.channel(channel, 'DeformPercent', numberIn(channel.record, 'DeformPercent')),
        steps,
      };
    });
  return linked.length > 0 ? linked : inner;
}

/** Unpacked once, and only if it is ever used. */
function offsetsOf(shape: FbxRecord): () => Offsets {
  let known: Offsets | undefined;
  return () => {
    known ??= { vertices: integersIn(shape, 'Indexes'), offsets: numbersIn(shape, 'Vertices') };
    return known;
  };
}

/** Moves the vertices to where the shape has them. */
export function applyBlendShape(
  { percent: channel, steps }: BlendShape,
  moment: Moment,
  positions: Float32Array,
): void {
  const [percent] = channel.at(moment);
  if (percent === 0 || steps.length === 0) return;
  const ladder = [{ shape: undefined, percent: 0 }, ...steps].sort((a, b) => a.percent - b.percent);
  const above = ladder.findIndex((step, index) => index > 0 && step.percent >= percent);
  const [low, high] = above < 0 ? ladder.slice(-2) : ladder.slice(above - 1);
  const share = (percent - low.percent) / (high.percent - low.percent);
  if (!Number.isFinite(share)) return;
  addOffsets(low.shape, 1 - share, positions);
  addOffsets(high.shape, share, positions);
}

function addOffsets(shape: (() => Offsets) | undefined, weight: number, positions: Float32Array): void {
  if (!shape) return;
  const { vertices, offsets } = shape();
  for (let i = 0; i < Math.min(3 * vertices.length, offsets.length); i++) {
    positions[3 * vertices[Math.floor(i / 3)] + (i % 3)] += weight * offsets[i];
  }
}
