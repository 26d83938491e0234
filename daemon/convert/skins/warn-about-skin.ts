import { cure } from '../../report/parts.ts';
import { formatCount, formatDistance } from '../../report/report.ts';
import { frameIn } from '../../scene/frame-numbers.ts';
import type { Mesh } from '../../scene/scene.ts';
import type { Conversion } from '../conversion.ts';
import type { BoundSkin } from './bind-skin.ts';
import type { Weights } from './limit-influences.ts';
import { bindPoseShift, clippingShift, type Shift } from './measure-skin-error.ts';

/** A shift below this share of the mesh's size is not worth a word. */
const VISIBLE = 5e-4;

/** Says what POD's skins cannot hold, and how much it shows. `size` is the mesh's extent in the world. */
export function warnAboutSkin(
  name: string,
  mesh: Mesh,
  skin: BoundSkin,
  kept: Weights,
  size: number,
  conversion: Conversion,
): void {
  const { scene, options, report, timeline, worlds, format } = conversion;
  const describe = ({ distance, frame }: Shift): string =>
    `largest shift ${formatDistance(distance * scene.metresPerUnit)}, ${frameIn(scene, Math.max(0, frame - timeline.leadFrames))}`;

  if (kept.clipped.length > 0) {
    const share = `${formatCount(kept.clipped.length)} of ${formatCount(mesh.positions.length / 3)} vertices`;
    const palette = kept.clippedForPalette
      ? `, or lie on a triangle with more than the palette's ${options.uiBoneLimit}`
      : '';
    const shift = timeline.animated
      ? ` (${describe(clippingShift(skin, kept, mesh.positions, worlds, timeline.frameCount))})`
      : '';
    const mostOnTriangle = 3 * format.influences;
    const advice = kept.clippedForPalette
      ? cure(`set uiBoneLimit=${mostOnTriangle}`)
      : `limit its weights to ${format.influences} for each vertex in the source`;
    report.warn(
      'bone-influences',
      `${share} have more than ${format.influences} ${format.influences > 1 ? 'bones' : 'bone'}${palette}; the weakest were dropped${shift}. If that shows, ${advice}.`,
      name,
    );
  }
  if (!timeline.animated) return;
  const shift = bindPoseShift(skin, mesh.positions, worlds, timeline.frameCount);
  if (shift.distance <= VISIBLE * size) return;
  const [start, advice] =
    timeline.leadFrames > 0
      ? ['the pose that was put in front', 'Bind all meshes that share bones in one pose']
      : [frameIn(scene, 0), `Start the animation from the bind pose, or ${cure('set bBindPoseFrame=1')}`];
  report.warn(
    'bind-pose',
    `${start} is not its bind pose, so later frames bend differently (${describe(shift)}). ${advice}.`,
    name,
  );
}
