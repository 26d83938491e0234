import type { MaterialInspection } from './inspect-pod.ts';
import { PBR_VALUES } from './model.ts';

/** What sets a material apart from a plain opaque one, in words: `blended`, `roughness 0.25`. */
export function materialFacts(material: MaterialInspection): string[] {
  const stated = (name: string, value: number | undefined): string[] =>
    value === undefined ? [] : [`${name} ${Number(value.toFixed(3))}`];
  return [
    ...stated('opacity', material.opacity === 1 ? undefined : material.opacity),
    ...(material.blended ? ['blended'] : []),
    ...PBR_VALUES.flatMap((name) => stated(name === 'ior' ? 'index of refraction' : name, material[name])),
  ];
}
