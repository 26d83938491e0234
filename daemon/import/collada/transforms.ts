import { identity, type Matrix, product, rotation, scaling, translation } from '../../maths/matrix.ts';
import { RADIANS } from '../../maths/numbers.ts';
import { cross } from '../../maths/vector.ts';
import { checkLimit } from '../../report/limits.ts';
import type { Moment } from '../common/motion/timeline.ts';
import type { Animation } from './animation/animation.ts';
import { transposed } from './animation/blend-matrices.ts';
import type { Element } from './xml/element.ts';
import { vectorOf } from './xml/numbers.ts';

type Numbers = Float64Array;

const TRANSFORMS = new Map<string, { size: number; matrixOf(numbers: Numbers): Matrix }>([
  ['matrix', { size: 16, matrixOf: transposed }],
  ['translate', { size: 3, matrixOf: (n) => translation(n[0], n[1], n[2]) }],
  ['scale', { size: 3, matrixOf: (n) => scaling(n[0], n[1], n[2]) }],
  ['rotate', { size: 4, matrixOf: (n) => rotation(n, n[3] * RADIANS) }],
  ['lookat', { size: 9, matrixOf: lookAt }],
  ['skew', { size: 7, matrixOf: skew }],
]);

export interface Placement {
  /** As written, whatever the animation does. */
  rest: Matrix;
  at?: (time: Moment) => Matrix;
}

/** The product of a node's transforms, in the order written. */
export function placementOf(node: Element, animation: Animation): Placement {
  const steps = node.children.flatMap((element) => {
    const kind = TRANSFORMS.get(element.tag);
    if (!kind) return [];
    const numbers = vectorOf(element, kind.size);
    const moving = animation.valuesOf(element, numbers);
    return { rest: kind.matrixOf(numbers), at: moving && ((time: Moment) => kind.matrixOf(moving(time))) };
  });
  checkLimit('nesting', steps.length, node.describe('has a stack of transforms whose depth'));
  const chain = (matrices: Matrix[]) =>
    matrices.length === 1 ? matrices[0] : matrices.reduce((a, b) => product(a, b), identity());
  const at = (time: Moment) => chain(steps.map((step) => step.at?.(time) ?? step.rest));
  return { rest: chain(steps.map((step) => step.rest)), at: steps.some((step) => step.at) ? at : undefined };
}

/** From an eye, a point of interest and an up direction. */
function lookAt(n: Numbers): Matrix {
  const back = unit([n[0] - n[3], n[1] - n[4], n[2] - n[5]]) ?? [0, 0, 1];
  const right = unit(cross(n.subarray(6), back)) ?? unit(cross([0, 1, 0], back)) ?? [1, 0, 0];
  return Float64Array.of(...right, 0, ...cross(back, right), 0, ...back, 0, n[0], n[1], n[2], 1);
}

/** As in RenderMan: points slide along the second axis, so that the first turns by the angle. */
function skew(n: Numbers): Matrix {
  const turned = unit(n.subarray(1, 4)) ?? [0, 0, 0];
  const slide = unit(n.subarray(4, 7)) ?? [0, 0, 0];
  const across = unit(cross(cross(slide, turned), slide)) ?? [0, 0, 0];
  const lean = Math.asin(Math.max(-1, Math.min(1, turned[0] * slide[0] + turned[1] * slide[1] + turned[2] * slide[2])));
  const amount = Math.tan(lean + n[0] * RADIANS) - Math.tan(lean);
  const m = identity();
  for (let at = 0; at < 9; at++) {
    m[4 * Math.floor(at / 3) + (at % 3)] += amount * across[Math.floor(at / 3)] * slide[at % 3];
  }
  return m;
}

function unit(vector: ArrayLike<number>): number[] | undefined {
  const length = Math.hypot(vector[0], vector[1], vector[2]);
  return length > 0 ? Array.from(vector, (part) => part / length) : undefined;
}
