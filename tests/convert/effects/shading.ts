import { near } from '../../support/export.ts';
import { changes, sceneWith } from '../effect-support.ts';

const scene = sceneWith(({ materials }) =>
  Object.assign(materials[1], { diffuse: [0.15, 0, 1], linear: true, metallicity: 0.5, roughness: 0.25 }),
);
const cloth = (look) => (pod) => look(pod.materials[1]);

export const EFFECTS = {
  bPbrMaterials: changes(
    true,
    cloth((each) => [each.metallicity, each.roughness]),
    [undefined, undefined],
    [0.5, 0.25],
    { scene },
  ),
  bSrgbColours: changes(
    true,
    cloth((each) => each.diffuse),
    near([0.15, 0, 1]),
    near([0.4236, 0, 1], 3),
    { scene },
  ),
};
