import type { PodModel } from '../pod/model.ts';
import { formatDistance } from '../report/report.ts';
import { compareUserData } from './compare-lists.ts';
import { compareMaterials } from './compare-materials.ts';
import { compareNodes } from './compare-nodes.ts';
import { compareSurfaces } from './compare-surfaces.ts';
import { type Difference, Differences, rounded, type Settings } from './difference.ts';
import { type Measure, type Side, sideOf, sizeOf } from './side.ts';

/** How an engine could tell two PODs apart, the largest first. How they store the same thing is no difference. */
export function diffPods(first: PodModel, second: PodModel, tolerance: number): Difference[] {
  const found = new Differences(tolerance);
  const [a, b] = [sideOf(first), sideOf(second)];
  const measure: Measure = {
    frameCount: Math.min(a.scene.frameCount, b.scene.frameCount),
    scaleOfB: 1 / compareSizes(a, b, found),
    size: sizeOf(a),
    spell: (distance) =>
      first.metresPerUnit ? formatDistance(distance * a.scene.metresPerUnit) : `${rounded(distance)} units`,
  };
  found.settings('scene', undefined, settingsOf(a), settingsOf(b));
  if (first.frameCount !== second.frameCount)
    found.add('scene', undefined, 1, `the number of frames is ${first.frameCount} in A and ${second.frameCount} in B.`);
  compareUserData(undefined, first.userData, second.userData, found);
  compareMaterials(first, second, found);
  compareNodes(a, b, compareSurfaces(a, b, measure, found), measure, found);
  return found.list();
}

/** B's size ÷ A's, if the whole scene is scaled about the origin, or else 1. That is then said once, not for each object. */
function compareSizes(a: Side, b: Side, found: Differences): number {
  if (a.bounds.length === 0 || b.bounds.length === 0) return 1;
  const ratio = sizeOf(b) / sizeOf(a);
  const allowed = Math.max(found.tolerance, 1e-5);
  const isEven = a.bounds.every((bound, i) => Math.abs(b.bounds[i] / ratio - bound) <= allowed * sizeOf(a));
  if (Math.abs(ratio - 1) <= 2 * allowed || !isEven) return 1;
  found.add('size', undefined, 1, `B is ${rounded(ratio)} times the size of A. All else is compared at the same size.`);
  return ratio;
}

function settingsOf({ model, scene }: Side): Settings {
  const clips = model.clips?.map(({ name, first, last }) => [`clip "${name}"`, `frames ${first} to ${last}`]);
  const hasUvs = scene.meshes.some((mesh) => mesh.uvSets.length > 0);
  return {
    'background colour': model.background,
    'ambient colour': model.ambient,
    'frame rate': model.frameCount > 0 ? String(model.fps) : undefined,
    'coordinate system': scene.fromPod?.directX ? 'DirectX' : 'OpenGL',
    'V of the UVs': hasUvs && scene.fromPod?.flippedV ? 'flipped' : 'not flipped',
    ...Object.fromEntries(clips ?? []),
  };
}
