import type { Vector } from '../../../maths/matrix.ts';
import { combineTurns, NO_TURN, slerp } from '../../../maths/quaternion.ts';
import { fromEuler, toEuler } from '../euler.ts';
import type { FbxObject } from '../objects.ts';
import { Curve } from './curve.ts';
import type { Layer, Track } from './takes.ts';

/** Values of `BlendMode`. Any other replaces what lies below. */
const ADDITIVE = 0;
const PASS_THROUGH = 2;

/** A property through one take, in ticks. A single number is the first component. */
export interface TakeChannel {
  varies: boolean;
  at(time: number): Vector;
}

type Blend = (below: Vector, value: Vector, weight: number) => Vector;

export function still(value: Vector): TakeChannel {
  return { varies: false, at: () => value };
}

/** Muted layers are dropped; and if any is solo, so are all others but the base. */
export function audibleLayers(layers: Layer[]): Layer[] {
  const flag = (layer: Layer, name: string) => Boolean(layer.object?.properties.number(name));
  const solo = layers.some((layer) => flag(layer, 'Solo'));
  return layers.filter((layer, index) => !flag(layer, 'Mute') && (!solo || index === 0 || flag(layer, 'Solo')));
}

/** Lays each layer's track for the property over its own value, `rest`. */
export function layeredChannel(
  layers: Layer[],
  target: FbxObject,
  property: string,
  rest: Vector,
  order: number,
): TakeChannel {
  return layers.reduce((below, layer, index) => {
    const track = layer.track(target, property);
    if (!track) return below;
    const { object } = layer;
    const mode = object?.properties.number('BlendMode') ?? ADDITIVE;
    if (!object || index === 0 || (mode !== ADDITIVE && mode !== PASS_THROUGH)) return trackChannel(track, rest);
    const blend = blendFor(object, property, mode === ADDITIVE, order);
    const neutral = blend === multiplyScales ? 1 : 0;
    const value = trackChannel(track, mode === ADDITIVE ? [neutral, neutral, neutral] : rest);
    const percent = trackChannel(
      layer.track(object, 'Weight') ?? [],
      object.properties.vector('Weight') ?? [100, 0, 0],
    );
    return {
      varies: below.varies || value.varies || percent.varies,
      at: (time) => blend(below.at(time), value.at(time), Math.min(Math.max(percent.at(time)[0] / 100, 0), 1)),
    };
  }, still(rest));
}

function trackChannel(track: Track, rest: Vector): TakeChannel {
  const [x, y, z] = rest.map((value, component) => track[component] ?? value);
  const sample = (part: Curve | number, time: number) => (typeof part === 'number' ? part : part.at(time));
  return {
    varies: track.some((part) => part instanceof Curve && part.varies),
    at: (time) => [sample(x, time), sample(y, time), sample(z, time)],
  };
}

function blendFor(layer: FbxObject, property: string, additive: boolean, order: number): Blend {
  if (property === 'Lcl Rotation' && !layer.properties.number('RotationAccumulationMode')) {
    return (below, value, weight) => {
      const [from, to] = [fromEuler(below, order), fromEuler(value, order)];
      return toEuler(additive ? combineTurns(from, slerp(NO_TURN, to, weight)) : slerp(from, to, weight), order);
    };
  }
  if (property === 'Lcl Scaling' && !layer.properties.number('ScaleAccumulationMode')) {
    return additive ? multiplyScales : mixScales;
  }
  // Visibility is not a sum: any layer can hide.
  if (property === 'Visibility') return additive ? multiplyScales : mix;
  return additive ? add : mix;
}

function byComponent(blend: (below: number, value: number, weight: number) => number): Blend {
  return (a, b, weight) => [blend(a[0], b[0], weight), blend(a[1], b[1], weight), blend(a[2], b[2], weight)];
}

function signedPower(value: number, exponent: number): number {
  return exponent === 0 ? 1 : Math.sign(value) * Math.abs(value) ** exponent;
}

const add = byComponent((below, value, weight) => below + value * weight);
const mix = byComponent((below, value, weight) => below + (value - below) * weight);
const multiplyScales = byComponent((below, value, weight) => below * signedPower(value, weight));
const mixScales = byComponent((below, value, weight) => signedPower(below, 1 - weight) * signedPower(value, weight));
