import { compose, identity, invert, type Matrix, matrixAt, multiply } from '../../maths/matrix.ts';
import type { Options } from '../../options/options.ts';
import { CoordinateSystem } from '../../options/options.ts';
import { type PodNode, type PodTrack, TRACK_WIDTHS, type TrackName } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { scratch } from '../../utils/array-pool.ts';
import { NOISE } from './choose-timeline.ts';
import { Decomposer } from './decompose.ts';
import { indexTrack } from './index-track.ts';
import { warnOfDroppedShear, warnOfMatrices } from './warn-about-shear.ts';

export type Tracks = Pick<PodNode, TrackName>;

export interface Placement {
  tracks: Tracks;
  /** The world matrices that an engine will get: the wanted ones, unless shear was dropped. */
  world: Float64Array;
}

/** Turns a node's world matrices into tracks relative to its parent's. */
export function makeTracks(
  name: string,
  world: Float64Array,
  parentWorld: Float64Array,
  options: Options,
  report: Report,
  isRigBone = false,
): Placement {
  const frameCount = Math.max(world.length, parentWorld.length) / 16;
  const locals = scratch.doubles(frameCount * 16);
  const inverse = identity();
  // How far float32 noise in the world position reaches, in the parent's units.
  let reach = 0;
  for (let frame = 0; frame < frameCount; frame++) {
    invert(matrixAt(parentWorld, frame), inverse);
    const local = multiply(inverse, matrixAt(world, frame), matrixAt(locals, frame));
    reach = Math.max(reach, largest(inverse, 12, 3), largest(local, 12, 3));
  }
  const finish = (keys: Float32Array, track: TrackName): PodTrack => finishTrack(keys, TRACK_WIDTHS[track], options);
  const asMatrices = (): Placement => ({ tracks: { matrix: finish(steadyMatrices(locals, reach), 'matrix') }, world });
  if (options.bExportMatrices) return asMatrices();

  const { position, rotation, scale, shearless } = splitMatrices(locals, reach, options);
  if (shearless && options.bMatrixOnShear) {
    warnOfMatrices(name, isRigBone, options, report);
    return asMatrices();
  }
  const tracks = {
    position: finish(position, 'position'),
    rotation: finish(rotation, 'rotation'),
    scale: finish(scale, 'scale'),
  };
  if (!shearless) return { tracks, world };
  warnOfDroppedShear(name, isRigBone, options, report);
  for (let frame = 0; frame < frameCount; frame++) {
    multiply(matrixAt(parentWorld, frame), matrixAt(shearless, frame), matrixAt(shearless, frame));
  }
  return { tracks, world: shearless };
}

/** `shearless` holds what the three tracks add up to, when that is not `locals`. */
function splitMatrices(locals: Float64Array, reach: number, options: Options) {
  const frameCount = locals.length / 16;
  const position = new Float32Array(frameCount * TRACK_WIDTHS.position);
  const rotation = new Float32Array(frameCount * TRACK_WIDTHS.rotation);
  const scale = new Float32Array(frameCount * TRACK_WIDTHS.scale);
  // OpenGL files hold the conjugate.
  const sign = options.cS === CoordinateSystem.directX ? 1 : -1;
  const parts = new Decomposer();
  let shearless: Float64Array | undefined;
  for (let frame = 0; frame < frameCount; frame++) {
    parts.decompose(matrixAt(locals, frame));
    for (let k = 0; k < 3; k++) {
      position[frame * 3 + k] = parts.position[k] + 0;
      rotation[frame * 4 + k] = parts.rotation[k] * sign + 0;
      scale[frame * 7 + k] = parts.scale[k];
    }
    rotation[frame * 4 + 3] = parts.rotation[3];
    holdIfSteady(position, frame * 3, 3, 3, reach);
    holdIfSteady(rotation, frame * 4, 4, 4, 1);
    for (let k = 0; k < 3; k++) holdIfSteady(scale, frame * 7 + k, 1, 7, 4 * Math.abs(parts.scale[k]));
    if (!parts.sheared) continue;
    shearless ??= locals.slice();
    compose(parts.position, parts.rotation, parts.scale, matrixAt(shearless, frame));
  }
  return { position, rotation, scale, shearless };
}

function steadyMatrices(locals: Float64Array, reach: number): Float32Array {
  const keys = Float32Array.from(locals, (value) => value + 0);
  for (let at = 0; at < keys.length; at += 4) {
    holdIfSteady(keys, at, 3, 16, at % 16 === 12 ? reach : 4 * largest(locals, at, 3));
  }
  return keys;
}

/** Repeats the key before where the difference is only noise, so that what rests is not stored as moving. */
function holdIfSteady(keys: Float32Array, at: number, count: number, width: number, size: number): void {
  if (at < width) return;
  for (let k = 0; k < count; k++) if (Math.abs(keys[at + k] - keys[at + k - width]) > NOISE * size) return;
  for (let k = 0; k < count; k++) keys[at + k] = keys[at + k - width];
}

function finishTrack(keys: Float32Array, width: number, options: Options): PodTrack {
  let animated = false;
  for (let i = width; i < keys.length && !animated; i++) animated = keys[i] !== keys[i - width];
  if (!animated) return { animated, keys: keys.length > width ? keys.slice(0, width) : keys };
  return options.bIndexAnimations ? indexTrack(keys, width) : { animated, keys };
}

function largest(matrix: Matrix, at: number, count: number): number {
  let size = 0;
  for (let k = 0; k < count; k++) size = Math.max(size, Math.abs(matrix[at + k]));
  return size;
}
