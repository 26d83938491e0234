import { counted } from '../../report/report.ts';

/** What `bBakeDeformers` did for one node. Distances are in the POD's units. */
export interface BakedMesh {
  object: string;
  /** How many were added. */
  bones: number;
  /** The diagonal of its bounding box. */
  size: number;
  /** The farthest that a vertex lies from where the source has it, and at which of the scene's frames. */
  largestError: number;
  frame?: number;
  /** The root mean square of those distances, over all vertices and frames. */
  rmsError: number;
}

const MOST_DESCRIBED = 8;

/** `0.31%`. */
export function formatShare(share: number): string {
  return share > 0 && share < 1e-5 ? 'under 0.001%' : `${Number((100 * share).toPrecision(2))}%`;
}

/** `baked Flag (12 bones, largest error 0.31%)`, with the worst first. */
export function describeBaking(baked: BakedMesh[]): string {
  const described = baked
    .toSorted((a, b) => b.largestError / b.size - a.largestError / a.size)
    .slice(0, MOST_DESCRIBED)
    .map(
      (each) =>
        `${each.object} (${counted(each.bones, 'bone')}, largest error ${formatShare(each.largestError / each.size)})`,
    );
  const others =
    baked.length > MOST_DESCRIBED
      ? ` and ${counted(baked.length - MOST_DESCRIBED, 'closer mesh', 'closer meshes')}`
      : '';
  return `baked ${described.join(', ')}${others}`;
}
