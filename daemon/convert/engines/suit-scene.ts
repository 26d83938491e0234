import type { Options } from '../../options/options.ts';
import type { Report } from '../../report/report.ts';
import type { Scene } from '../../scene/scene.ts';
import { isOnlyFor } from './engine.ts';
import { withCocos3dAngles, withCocos3dMaps } from './for-cocos3d.ts';
import { likeOriginal, warnAboutOriginal } from './like-original.ts';
import { scaleScene } from './scale-scene.ts';

/** The scene in the conventions and size that its game expects. The source is left as it was. */
export function suitScene(source: Scene, options: Options, report: Report): Scene {
  warnAboutOriginal(source, options, report);
  let scene = options.bLikeOriginal ? likeOriginal(source, report) : source;
  if (isOnlyFor(options, 'cocos3d')) {
    // A game that was tuned to the original's angles needs those, right or wrong.
    if (!options.bLikeOriginal) scene = withCocos3dAngles(scene, report);
    if (options.bExportMaterials) scene = withCocos3dMaps(scene, options, report);
  }
  return options.fScale === 1 ? scene : scaleScene(scene, options.fScale);
}
