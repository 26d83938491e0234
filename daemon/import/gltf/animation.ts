import type { AnimationChannel, GLTF, Node } from '@gltf-transform/core';
import { compose, type Matrix } from '../../maths/matrix.ts';
import { slerp } from '../../maths/quaternion.ts';
import { expansionBudget } from '../common/input/expansion-budget.ts';
import type { LocalNode } from '../common/motion/bake-worlds.ts';
import { keyBefore, STEP_TOLERANCE } from '../common/motion/key-times.ts';
import { chooseTake } from '../common/motion/timeline.ts';
import { floatsOf } from './accessors.ts';
import { badGltf } from './container.ts';
import type { GltfFile } from './open-document.ts';

interface Curve {
  times: Float32Array;
  values: Float32Array;
  size: number;
  interpolation: GLTF.AnimationSamplerInterpolation;
}

export type Motion = Partial<Record<keyof typeof SIZES, Curve>>;

interface Take {
  name: string;
  channels: AnimationChannel[];
}

const SIZES = { translation: 3, rotation: 4, scale: 3 };

/** The curves of each node that the chosen animation moves. */
export function readMotions(file: GltfFile): Map<Node, Motion> {
  const motions = new Map<Node, Motion>();
  const take = chooseAnimation(file);
  const spend = expansionBudget(file.context);
  for (const channel of take?.channels ?? []) {
    const node = channel.getTargetNode();
    const path = channel.getTargetPath();
    if (!take || !node || (path !== 'translation' && path !== 'rotation' && path !== 'scale')) continue;
    spend(channel.getSampler()?.getInput()?.getByteLength() ?? 0);
    motions.set(node, { ...motions.get(node), [path]: readCurve(channel, SIZES[path], take.name, file) });
  }
  return motions;
}

/** Blender saves one timeline as an animation for each object, so all that move different nodes play together. */
function chooseAnimation({ document, context }: GltfFile): Take | undefined {
  const takes = document
    .getRoot()
    .listAnimations()
    .map((animation, index) => ({
      name: animation.getName() || `animation${index}`,
      channels: animation.listChannels(),
    }));
  const moved = new Set<Node>();
  const together = takes.filter(({ channels }) => {
    const nodes = channels.flatMap((channel) =>
      channel.getTargetPath() === 'weights' ? [] : (channel.getTargetNode() ?? []),
    );
    if (nodes.some((node) => moved.has(node))) return false;
    for (const node of nodes) moved.add(node);
    return true;
  });
  const usual = {
    name: together.map(({ name }) => name).join('" with "'),
    channels: together.flatMap(({ channels }) => channels),
  };
  return context.take === undefined && together.length === takes.length ? usual : chooseTake(takes, usual, context);
}

function readCurve(channel: AnimationChannel, size: number, take: string, { context }: GltfFile): Curve {
  const refuse = (cause: string) =>
    badGltf(
      context,
      `in animation "${take}", the ${channel.getTargetPath()} of "${channel.getTargetNode()?.getName()}" ${cause}.`,
    );
  const sampler = channel.getSampler();
  const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
  if (!sampler || !input || !output) throw refuse('has no sampler');
  const curve = { times: floatsOf(input), values: floatsOf(output), size, interpolation: sampler.getInterpolation() };
  const { times, values, interpolation } = curve;
  const needed = Math.max(1, times.length) * size * (interpolation === 'CUBICSPLINE' ? 3 : 1);
  if (times.length === 0 || values.length < needed) {
    throw refuse(`has ${times.length} times and ${values.length} numbers`);
  }
  if (!times.every((time, key) => Number.isFinite(time) && !(time < times[key - 1]))) {
    throw refuse('has times out of order');
  }
  return curve;
}

/** `matrix` comes from the JSON, as the library's decomposition loses shear and fails on a zero scale. */
export function localOf(node: Node, matrix: number[] | undefined, motion: Motion | undefined): LocalNode['local'] {
  const at = (time: number): Matrix =>
    composeUnit(
      motion?.translation ? sample(motion.translation, time) : node.getTranslation(),
      motion?.rotation ? sample(motion.rotation, time) : node.getRotation(),
      motion?.scale ? sample(motion.scale, time) : node.getScale(),
    );
  if (motion) return at;
  return matrix ? Float64Array.from(matrix) : at(0);
}

/** Quantised and spline rotations are not of unit length. */
export function composeUnit(position: ArrayLike<number>, turn: ArrayLike<number>, scale: ArrayLike<number>): Matrix {
  return compose(position, unit(turn), scale);
}

function unit(turn: ArrayLike<number>): number[] {
  const length = Math.sqrt(turn[0] ** 2 + turn[1] ** 2 + turn[2] ** 2 + turn[3] ** 2) || 1;
  return [turn[0] / length, turn[1] / length, turn[2] / length, turn[3] / length];
}

function sample({ times, values, size, interpolation }: Curve, time: number): ArrayLike<number> {
  const element = (index: number) => values.subarray(index * size, index * size + size);
  if (interpolation === 'STEP') return element(keyBefore(times, time + STEP_TOLERANCE));
  const key = keyBefore(times, time);
  const span = times[key + 1] - times[key];
  const share = (time - times[key]) / span;
  const isCubic = interpolation === 'CUBICSPLINE';
  const from = element(isCubic ? 3 * key + 1 : key);
  if (!(share > 0)) return from;
  const to = element(isCubic ? 3 * key + 4 : key + 1);
  if (!isCubic && size === 4) return slerp(unit(from), unit(to), share);
  const rest = 1 - share;
  const mixed: number[] = [];
  for (let axis = 0; axis < size; axis++) {
    const rise = to[axis] - from[axis];
    if (!isCubic) mixed.push(from[axis] + share * rise);
    else {
      const [leaving, arriving] = [values[(3 * key + 2) * size + axis], values[(3 * key + 3) * size + axis]];
      mixed.push(
        from[axis] + share * share * (3 - 2 * share) * rise + span * share * rest * (rest * leaving - share * arriving),
      );
    }
  }
  return mixed;
}
