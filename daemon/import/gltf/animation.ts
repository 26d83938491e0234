import type { GLTF } from '@gltf-transform/core';
import { compose, type Matrix } from '../../maths/matrix.ts';
import { slerp } from '../../maths/quaternion.ts';
import { remember } from '../../utils/remember.ts';
import { expansionBudget } from '../common/input/expansion-budget.ts';
import type { LocalNode } from '../common/motion/bake-worlds.ts';
import { inferRate, keyBefore, STEP_TOLERANCE, timelineOfKeys } from '../common/motion/key-times.ts';
import { chooseTakes, type Usual } from '../common/motion/playlist.ts';
import type { Moment, Timeline } from '../common/motion/timeline.ts';
import { type Channel, listAnimations } from './channels.ts';
import { badGltf } from './container.ts';
import type { GltfFile } from './open-file.ts';

type Node = GLTF.INode;

interface Curve {
  times: Float32Array;
  values: Float32Array;
  size: number;
  isTurn: boolean;
  interpolation: GLTF.AnimationSamplerInterpolation;
}

type Curves = Partial<Record<keyof typeof SIZES | 'weights', Curve>>;
/** A node's curves in each take of the playlist that animates it. */
export type Motion = (Curves | undefined)[];

interface Take {
  name: string;
  isEmpty?: boolean;
  channels: Channel[];
}

const SIZES = { translation: 3, rotation: 4, scale: 3 };
export const AT_REST = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };

/** How far a key may lie from the node's own value, and still leave it there. */
const SAME_VALUE = 1e-5;

export interface Animations {
  motions: Map<Node, Motion>;
  /** The nodes whose morph targets are animated, with their curves if those are baked. */
  morphs: Map<Node, Motion>;
  fps: number;
  timeline: Timeline;
}

/** The chosen animations: their timeline, and the curves of each node that they move. */
export function readAnimations(file: GltfFile): Animations {
  const { context } = file;
  const takes = listAnimations(file).map((take): Take => ({ ...take, isEmpty: take.channels.length === 0 }));
  const playlist = chooseTakes(takes, () => usualTake(takes, context.deformers === true), context);
  const motions = new Map<Node, Motion>();
  const morphs = new Map<Node, Motion>();
  const spend = expansionBudget(context);
  const keyed = playlist.takes.map((take, place) => {
    const curves: Float32Array[] = [];
    for (const channel of take?.channels ?? []) {
      const { node, path } = channel;
      if (!take || !node) continue;
      const targets = path === 'weights' ? targetCount(node, file) : 0;
      if (targets > 0) remember(morphs, node, () => []);
      const size =
        path === 'translation' || path === 'rotation' || path === 'scale' ? SIZES[path] : context.deformers && targets;
      if (!path || !size) continue;
      spend(channel.sampler?.times.byteLength ?? 0);
      const curve = readCurve(channel, size, take.name, file);
      const motion = remember(path === 'weights' ? morphs : motions, node, () => []);
      motion[place] = { ...motion[place], [path]: curve };
      curves.push(curve.times);
    }
    // A clip that moves no node, but only blend shapes, still has a length.
    return { curves: take && playlist.clipNames && curves.length === 0 ? keyTimes(take) : curves };
  });
  // From all of them, so that a clip has the same frames whichever others are chosen.
  const rate = playlist.clipNames && inferRate(takes.flatMap(keyTimes));
  return { motions, morphs, ...timelineOfKeys(keyed, context, playlist, rate) };
}

function targetCount({ mesh = -1 }: Node, { json }: GltfFile): number {
  return (json.meshes?.[mesh]?.primitives ?? []).reduce((most, { targets = [] }) => Math.max(most, targets.length), 0);
}

/** The weights of a node's morph targets at any moment. Where no curve drives them, they are `usual`. */
export function weightsOf(motion: Motion, usual: number[]): (moment: Moment) => ArrayLike<number> {
  return ({ take, time }) => {
    const curve = motion[take]?.weights;
    return curve ? sample(curve, time) : usual;
  };
}

function keyTimes({ channels }: Take): Float32Array[] {
  return channels.flatMap((channel) => (channel.sampler ? [channel.sampler.times] : []));
}

/** Blender saves one timeline as an animation for each object, so all that move different nodes play together. */
function usualTake(takes: Take[], withMorphs: boolean): Usual<Take> {
  const moved = new Set<Node>();
  const morphed = new Set<Node>();
  const join = ({ channels }: Take): boolean => {
    const uses = channels.flatMap((channel) => {
      const node = channel.node;
      const isMorph = channel.path === 'weights';
      return node && (withMorphs || !isMorph) ? { node, taken: isMorph ? morphed : moved } : [];
    });
    if (uses.some(({ node, taken }) => taken.has(node))) return false;
    for (const { node, taken } of uses) taken.add(node);
    return true;
  };
  let covers = takes.filter(join);
  if (covers.length < takes.length && !covers.some(hasEffect) && takes.some(hasEffect)) {
    moved.clear();
    morphed.clear();
    covers = takes.filter(hasEffect).filter(join);
  }
  const name = covers.map((take) => take.name).join(' + ');
  return { take: { name, channels: covers.flatMap(({ channels }) => channels) }, covers };
}

/** False when every key leaves its node as it stands. */
function hasEffect({ channels }: Take): boolean {
  return channels.some((channel) => {
    const { node, path, sampler } = channel;
    if (!node || !sampler) return false;
    if (path !== 'translation' && path !== 'rotation' && path !== 'scale') return true;
    const own = node[path] ?? AT_REST[path];
    return sampler.values().some((value, at) => Math.abs(value - own[at % own.length]) > SAME_VALUE);
  });
}

function readCurve(channel: Channel, size: number, take: string, { context }: GltfFile): Curve {
  const refuse = (cause: string) =>
    badGltf(context, `in animation "${take}", the ${channel.path} of "${channel.node?.name ?? ''}" ${cause}.`);
  const { sampler } = channel;
  if (!sampler) throw refuse('has no sampler');
  const curve = {
    times: sampler.times,
    values: sampler.values(),
    size,
    isTurn: channel.path === 'rotation',
    interpolation: sampler.interpolation,
  };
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

export function localOf(node: Node, motion: Motion | undefined): LocalNode['local'] {
  const { matrix, translation: position = AT_REST.translation, rotation: turn = AT_REST.rotation } = node;
  const { scale = AT_REST.scale } = node;
  const rest = matrix ? Float64Array.from(matrix) : composeUnit(position, turn, scale);
  if (!motion) return rest;
  return ({ take, time }: Moment) => {
    const curves = motion[take];
    if (!curves) return rest;
    return composeUnit(
      curves.translation ? sample(curves.translation, time) : position,
      curves.rotation ? sample(curves.rotation, time) : turn,
      curves.scale ? sample(curves.scale, time) : scale,
    );
  };
}

/** Quantised and spline rotations are not of unit length. */
export function composeUnit(position: ArrayLike<number>, turn: ArrayLike<number>, scale: ArrayLike<number>): Matrix {
  return compose(position, unit(turn), scale);
}

function unit(turn: ArrayLike<number>): number[] {
  const length = Math.sqrt(turn[0] ** 2 + turn[1] ** 2 + turn[2] ** 2 + turn[3] ** 2) || 1;
  return [turn[0] / length, turn[1] / length, turn[2] / length, turn[3] / length];
}

function sample({ times, values, size, isTurn, interpolation }: Curve, time: number): ArrayLike<number> {
  const element = (index: number) => values.subarray(index * size, index * size + size);
  if (interpolation === 'STEP') return element(keyBefore(times, time + STEP_TOLERANCE));
  const key = keyBefore(times, time);
  const span = times[key + 1] - times[key];
  const share = (time - times[key]) / span;
  const isCubic = interpolation === 'CUBICSPLINE';
  const from = element(isCubic ? 3 * key + 1 : key);
  if (!(share > 0)) return from;
  const to = element(isCubic ? 3 * key + 4 : key + 1);
  if (!isCubic && isTurn) return slerp(unit(from), unit(to), share);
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
