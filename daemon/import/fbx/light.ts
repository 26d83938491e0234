import { RADIANS } from '../../maths/numbers.ts';
import type { Light } from '../../scene/scene.ts';
import type { FbxObject } from './objects.ts';
import type { Reading } from './reading.ts';

/** By `LightType`. The last is a volume light. */
const TYPES: Light['type'][] = ['point', 'directional', 'spot', 'area', 'point'];
/** Blender has given the power of lamps in watts since 2.80. */
const WRITES_WATTS = /^Blender\D*(2\.[89]|[3-9]\.|\d\d)/;
const CONE_PROPERTIES = ['OuterAngle', 'ConeAngle', 'Cone angle'];

export function readLight(light: FbxObject, name: string, { animation, settings }: Reading): Light {
  const { properties } = light;
  const type = TYPES[properties.number('LightType') ?? 0] ?? 'point';
  const [red, green, blue] = animation.vector(light, 'Color', 1, name);
  const isOn = properties.number('CastLightOnObject') !== 0;
  const inWatts = type !== 'directional' && WRITES_WATTS.test(settings.program);
  const percent = inWatts ? 100 : animation.number(light, 'Intensity', 100, name);
  const strength = isOn ? percent / 100 : 0;
  const cone = CONE_PROPERTIES.find((property) => properties.own.has(property)) ?? CONE_PROPERTIES[0];
  return {
    type,
    colour: [red * strength, green * strength, blue * strength],
    attenuation: attenuationOf(properties.number('DecayType') ?? 0, properties.number('DecayStart') ?? 0),
    coneAngle: type === 'spot' ? animation.number(light, cone, 45, name) * RADIANS : undefined,
  };
}

/** The light has its stated strength at the distance where decay starts. Cubic decay becomes quadratic. */
function attenuationOf(decay: number, start: number): Light['attenuation'] {
  const distance = start > 0 ? start : 1;
  if (decay === 0) return undefined;
  return decay === 1 ? [0, 1 / distance, 0] : [0, 0, 1 / distance ** 2];
}
