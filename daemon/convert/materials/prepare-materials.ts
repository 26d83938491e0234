import type { Options } from '../../options/options.ts';
import type { Report } from '../../report/report.ts';
import type { Scene } from '../../scene/scene.ts';
import { withSrgbColours } from './srgb-colours.ts';
import { placeTextures } from './uvs/place-textures.ts';

/** The scene with the UVs and colours that an engine needs to draw its materials. */
export function prepareMaterials(scene: Scene, options: Options, report: Report): Scene {
  return placeTextures(options.bSrgbColours ? withSrgbColours(scene) : scene, options, report);
}
