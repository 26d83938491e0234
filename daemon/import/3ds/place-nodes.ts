import {
  compose,
  determinant,
  identity,
  type Matrix,
  matrixAt,
  multiply,
  product,
  rotation,
  scaling,
  translation,
} from '../../maths/matrix.ts';
import { NO_TURN } from '../../maths/quaternion.ts';
import { GeopodError } from '../../report/errors.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import { aim } from '../common/motion/aim.ts';
import type { Timeline } from '../common/motion/timeline.ts';
import type { KeyedNode } from './keyframer.ts';

type Targets = (number | undefined)[];

/** The world matrices of each node. `targets` gives the node that each looks at, if any. */
export function placeNodes(nodes: KeyedNode[], targets: Targets, timeline: Timeline, file: string): Float64Array[] {
  const worlds = new Array<Float64Array>(nodes.length);
  for (const index of placingOrder(nodes, targets, file)) {
    const node = nodes[index];
    const { position, turn, scale, roll } = node;
    const isKeyed = Boolean(position || turn || scale || !node.object);
    const above = (isKeyed && worlds[node.parent]) || identity();
    const target: Float64Array | undefined = worlds[targets[index] ?? -1];
    const moves =
      above.length > 16 || target?.length > 16 || [position, turn?.track, scale, roll].some((track) => track?.varies);
    worlds[index] = new Float64Array(16 * timeline.reserve(moves ? 1 : 0));
    for (let sample = 0; sample < worlds[index].length / 16; sample++) {
      const frame = timeline.timeOf(sample).time;
      const world = multiply(matrixAt(above, sample), isKeyed ? keyedPlace(node, frame) : savedPlace(node));
      worlds[index].set(target ? facing(world, matrixAt(target, sample), node, frame) : world, 16 * sample);
    }
  }
  return worlds;
}

/** Parents come first, and so do targets: whatever hangs from a camera turns with it. */
function placingOrder(nodes: KeyedNode[], targets: Targets, file: string): number[] {
  const order = orderParentsFirst(nodes, ({ name }) => {
    throw new GeopodError('bad-input', `${file}: ${name} is its own ancestor. Export it again.`);
  });
  const early = new Set(targets);
  for (const node of order.toReversed()) if (early.has(node)) early.add(nodes[node].parent);
  return [...order.filter((node) => early.has(node)), ...order.filter((node) => !early.has(node))];
}

function keyedPlace({ position, turn, scale }: KeyedNode, frame: number): Matrix {
  return compose(
    position?.sample(frame).value ?? [0, 0, 0],
    turn?.at(frame) ?? NO_TURN,
    scale?.sample(frame).value ?? [1, 1, 1],
  );
}

function savedPlace({ object, role }: KeyedNode): Matrix {
  if (object?.stored) return withHandedness(object.stored.matrix, 1);
  return translation(...((role === 'target' ? object?.target : object?.position) ?? [0, 0, 0]));
}

function facing(world: Matrix, target: Matrix, { roll, object }: KeyedNode, frame: number): Matrix {
  aim(world, target.subarray(12), [0, 0, 1]);
  const degrees = roll?.sample(frame).value[0] ?? object?.camera?.roll ?? 0;
  return product(world, rotation([0, 0, -1], (degrees * Math.PI) / 180));
}

/** `matrix`, with X reversed if its determinant lacks the sign of `like`. The keyframer leaves a mirror out. */
export function withHandedness(matrix: Matrix, like: number): Matrix {
  return product(matrix, scaling(determinant(matrix) < 0 === like < 0 ? 1 : -1, 1, 1));
}
