import type { Options } from '../options/options.ts';
import type { Report } from '../report/report.ts';
import type { Scene } from '../scene/scene.ts';
import type { VertexFormat } from './meshes/encoding/vertex-format.ts';
import type { Meshoptimizer } from './meshes/meshoptimizer.ts';
import type { Timeline } from './motion/choose-timeline.ts';

/** What every mesh of one conversion shares. */
export interface Conversion {
  scene: Scene;
  options: Options;
  report: Report;
  format: VertexFormat;
  timeline: Timeline;
  /** Each scene node's world matrices, in the POD's axes and frames. */
  worlds: Float64Array[];
  meshoptimizer: Meshoptimizer;
}

/** Otherwise skins are baked into the vertices. */
export function writesSkins({ format, timeline }: Conversion): boolean {
  return format.influences > 0 && !timeline.worldSpace;
}
