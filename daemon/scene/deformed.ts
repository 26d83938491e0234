// What every source of `SceneNode.deformed` shares.

import { GeopodError } from '../report/errors.ts';
import { checkLimit } from '../report/limits.ts';
import { formatCount, type Report } from '../report/report.ts';
import { allFinite } from './check-mesh.ts';
import { frameIn } from './frame-numbers.ts';
import type { Scene } from './scene.ts';

export function warnOfChangingTopology(name: string, scene: Scene, frame: number, report: Report): void {
  report.warn(
    'unsupported',
    `its vertices or faces change at ${frameIn(scene, frame)}, which bones cannot follow, so it was not baked. Turn off whatever adds or removes them.`,
    name,
  );
}

/** Refuses positions that do not suit their mesh or the timeline. Instances that share theirs count once. */
export function checkDeformed(scene: Scene): void {
  const { nodes, meshes, frameCount } = scene;
  const seen = new Set<Float32Array[]>();
  let total = 0;
  for (const { name, mesh, deformed } of nodes) {
    if (!deformed || mesh === undefined) continue;
    const refuse = (cause: string): never => {
      throw new GeopodError('bad-input', `${name}: ${cause}.`);
    };
    const { length } = meshes[mesh].positions;
    if (deformed.length !== 1 && deformed.length !== frameCount)
      refuse(`it needs deformed positions for 1 or ${frameCount} frames, not ${deformed.length}`);
    if (deformed.some((positions) => positions.length !== length))
      refuse(`it needs a deformed position for each of its ${formatCount(length / 3)} vertices`);
    if (seen.has(deformed)) continue;
    seen.add(deformed);
    total += (length / 3) * deformed.length;
    checkLimit('deformedVertices', total, `${name}: the number of vertices × frames to bake`);
    const frame = deformed.findIndex((positions, at) => positions !== deformed[at - 1] && !allFinite(positions));
    if (frame >= 0)
      refuse(`a deformer gives a position that is not a number at ${frameIn(scene, frame)}. Mend or remove it`);
  }
}
