import { deformingScene } from '../../support/baking.ts';
import { changes } from '../effect-support.ts';

const bones = (pod) => pod.nodes.filter(({ name }) => name.startsWith('sheet-bake')).length;
const scene = () => deformingScene();

export const EFFECTS = {
  bBakeDeformers: changes(true, (pod) => [pod.frameCount, bones(pod) > 0], [0, false], [6, true], { scene }),
  uiBakeBones: changes(3, (pod) => bones(pod) <= 3, false, true, { scene, given: { bBakeDeformers: true } }),
  fBakeTolerance: changes(0.05, (pod) => bones(pod) <= 5, false, true, { scene, given: { bBakeDeformers: true } }),
};
