import type { Baking } from '../../convert/baking/bake-deformers.ts';
import type { Options } from '../../options/options.ts';
import { cure } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import type { Scene } from '../../scene/scene.ts';
import { bakesDeformers } from '../plan.ts';

/** The scene with its deformers baked, if the options ask for that. The fit is loaded only then. */
export async function bakeScene(
  scene: Scene,
  options: Options,
  report: Report,
  onProgress: (fraction: number, stage: string) => void,
): Promise<Baking> {
  const { bBakeDeformers, bExportGeometry, bExportAnimations } = options;
  if (bakesDeformers(options) && scene.nodes.some((node) => node.deformed)) {
    const { bakeDeformers } = await import('../../convert/baking/bake-deformers.ts');
    return bakeDeformers(scene, options, (fraction, name) => onProgress(fraction, `Baking ${name}`));
  }
  if (bBakeDeformers && bExportGeometry && bExportAnimations && !bakesDeformers(options)) {
    const advice = options.bExportSkin
      ? cure('Set sVcOptBoneInd.bExport=1 and sVcOptBoneWt.bExport=1')
      : cure('Set bExportSkin=1');
    report.warn('option-not-applied', `Skins are off, so no deformers were baked into bones. ${advice}.`);
  }
  return { scene, baked: [] };
}
