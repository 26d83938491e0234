import { RADIANS } from '../../maths/numbers.ts';
import { type Camera, LIGHT_TYPES, type Light, type Rgb } from '../../scene/scene.ts';
import type { Moment } from '../common/motion/timeline.ts';
import type { Animation } from './animation/animation.ts';
import type { Element } from './xml/element.ts';
import { looseNumber, numberOf, vectorOf } from './xml/numbers.ts';

const USUAL_FOV = 45;

/** A camera whose field of view is yet to be sampled. */
export interface Lens extends Omit<Camera, 'fov'> {
  fovAt(time: Moment): number;
  zooms: boolean;
}

export function readLens(camera: Element, animation: Animation): Lens | undefined {
  const optics = camera.child('optics', 'technique_common');
  const lens = optics?.child('perspective') ?? optics?.child('orthographic');
  if (!lens) return undefined;
  const vertical = numberOf(lens.child('yfov')) ? lens.child('yfov') : undefined;
  const angle = vertical ?? lens.child('xfov');
  const rest = Float64Array.of(numberOf(angle) ?? USUAL_FOV);
  const moving = angle && animation.valuesOf(angle, rest);
  const aspect = (angle !== vertical && numberOf(lens.child('aspect_ratio'))) || 1;
  return {
    fovAt: (time) => 2 * Math.atan(Math.tan(((moving?.(time) ?? rest)[0] * RADIANS) / 2) / aspect),
    aspect: aspectOf(lens),
    zooms: moving !== undefined,
    near: numberOf(lens.child('znear')) ?? 0.1,
    far: numberOf(lens.child('zfar')) ?? 1000,
    orthographic: lens.tag === 'orthographic',
  };
}

/** A camera states two of its two angles and their ratio. A horizontal angle alone is read as that of a square. */
function aspectOf(lens: Element): number | undefined {
  const [across, up] = ['xfov', 'yfov'].map((tag) => Math.tan(((numberOf(lens.child(tag)) ?? 0) * RADIANS) / 2));
  if (across && up) return across / up;
  return numberOf(lens.child('aspect_ratio')) || (across ? 1 : undefined);
}

export function readLight(light: Element): Light | undefined {
  const common = light.child('technique_common');
  const type = LIGHT_TYPES.find((each) => common?.child(each));
  const settings = type && common?.child(type);
  if (!settings) return undefined;
  const setting = (tag: string, usual: number) => numberOf(settings.child(tag)) ?? usual;
  const result: Light = { type, colour: colourOf(light, settings.child('color')) };
  if (type === 'point' || type === 'spot') {
    result.attenuation = [
      setting('constant_attenuation', 1),
      setting('linear_attenuation', 0),
      setting('quadratic_attenuation', 0),
    ];
  }
  if (type !== 'spot') return result;
  return {
    ...result,
    coneAngle: setting('falloff_angle', 180) * RADIANS,
    falloffExponent: setting('falloff_exponent', 0),
  };
}

function colourOf(light: Element, colour: Element | undefined): Rgb {
  const extra = (tag: string) => looseNumber(light.extra(tag)?.text);
  // Blender multiplies the standard colour by a power in watts, and gives the plain one apart.
  const plain = ['red', 'green', 'blue'].map(extra);
  if (plain.every((part) => part !== undefined)) return plain as Rgb;
  const multiplier = extra('intensity') ?? extra('multiplier') ?? 1;
  return [...(colour ? vectorOf(colour, 3) : [1, 1, 1])].slice(0, 3).map((part) => part * multiplier) as Rgb;
}
