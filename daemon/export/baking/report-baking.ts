// Says what baking left of each mesh's motion.

import type { BakedNode } from '../../convert/baking/bake-deformers.ts';
import { attributeFormat, vertexFormat } from '../../convert/meshes/encoding/vertex-format.ts';
import { sceneToPod } from '../../convert/nodes/place-nodes.ts';
import type { Options } from '../../options/options.ts';
import { cure, option } from '../../report/parts.ts';
import { counted, formatDistance, type Report } from '../../report/report.ts';
import { frameIn } from '../../scene/frame-numbers.ts';
import { type BakedMesh, formatShare } from './baked-mesh.ts';
import { type Measuring, measureBaking } from './measure-baking.ts';

const MOST_BONES = 256;
/** float32 alone may leave this share of the size. */
const NOISE = 2e-5;

/** Warns of each mesh that is over the tolerance. */
export function reportBaking(
  baked: BakedNode[],
  measuring: Omit<Measuring, 'toPod'>,
  options: Options,
  report: Report,
): BakedMesh[] {
  const { nodes, metresPerUnit } = measuring.scene;
  const measured = storesPlainPositions(options)
    ? measureBaking(baked, { ...measuring, toPod: sceneToPod(measuring.scene, options) })
    : [];
  return baked.map((each, index) => {
    const { bones, size } = each;
    const { largest, rms, frame } = measured[index] ?? { largest: each.largest * size, rms: each.typical * size };
    const { name } = nodes[each.node];
    if (largest > Math.max(options.fBakeTolerance, NOISE) * size) {
      const when = frame === undefined ? '' : ` at ${frameIn(measuring.scene, frame)}`;
      const error = `${formatDistance(largest * metresPerUnit)} from the scene${when}, ${formatShare(largest / size)} of its size`;
      const text = `with ${counted(bones, 'fitted bone')} it is up to ${error}, where ${option('fBakeTolerance')} allows ${formatShare(options.fBakeTolerance)}. ${adviceFor(each, largest / size, options)}`;
      report.warn('bake-error', text, name);
    }
    return { object: name, bones, size, largestError: largest, rmsError: rms, frame };
  });
}

function adviceFor({ bones, largest: fitted }: BakedNode, written: number, { uiBakeBones }: Options): string {
  if (written > 1.05 * fitted + NOISE)
    return 'Rounding causes some of that: store positions and bone weights as floats.';
  const accept = cure(`set fBakeTolerance=${Math.min(1, Number((written * 1.5).toPrecision(1)))}`);
  return bones >= uiBakeBones && bones < MOST_BONES
    ? `Raise ${option('uiBakeBones')} for a closer fit, or ${accept} if this is close enough.`
    : `More bones did not help, so ${accept} if this is close enough.`;
}

/** With components dropped, swapped or negated, only the user's own shader knows where a vertex goes. */
function storesPlainPositions(options: Options): boolean {
  const components = attributeFormat(vertexFormat(options), 'position')?.components ?? [];
  return [0, 1, 2].every((k) => components[k]?.source === k && !components[k].negate);
}
