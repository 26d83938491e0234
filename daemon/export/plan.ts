import { clipRequestFor } from '../convert/clips/clip-options.ts';
import { attributeFormat, vertexFormat } from '../convert/meshes/encoding/vertex-format.ts';
import type { Options } from '../options/options.ts';
import { LIMITS } from '../report/limits.ts';

/** What a bridge must read for these options, so that it reads nothing that will not be written. */
export interface Plan {
  geometry: boolean;
  normals: boolean;
  colours: boolean;
  /** How many UV sets, from the first. */
  uvSets: number;
  skin: boolean;
  boneGeometry: boolean;
  hidden: boolean;
  materials: boolean;
  animation: boolean;
  /** Patterns for the names of the clips to sample, in place of the timeline. */
  clips?: string[];
  restPose?: boolean;
  staticFrame: number;
  probes: boolean;
  /** Present when deformers are baked: the most vertices × frames that may be sent for it. */
  deformedLimit?: number;
  userDataScript: string | null;
  skipFailedCallbacks?: true;
  customProperties?: true;
}

/** The one frame that is written, when animation is off. */
export function onlyFrameFor(options: Options): number | undefined {
  return options.bExportAnimations ? undefined : options.uiStaticFrame;
}

/** Fitted bones need a skin and keys to be written. */
export function bakesDeformers(options: Options): boolean {
  const { bBakeDeformers, bExportGeometry, bExportAnimations } = options;
  return bBakeDeformers && bExportGeometry && bExportAnimations && vertexFormat(options).influences > 0;
}

export function planFor(options: Options): Plan {
  const format = vertexFormat(options);
  const geometry = options.bExportGeometry;
  const clips = clipRequestFor(options);
  return {
    geometry,
    normals: geometry && format.needsNormals,
    colours: geometry && attributeFormat(format, 'colour') !== undefined,
    uvSets: geometry ? (format.neededUvSets.at(-1) ?? -1) + 1 : 0,
    // World space bakes the skin, and the host's own evaluation does that best.
    skin: geometry && format.influences > 0 && (options.bExportModelSpace || options.bExportAnimations),
    boneGeometry: geometry && options.bExportBoneGeometry,
    hidden: !options.bExportVisible,
    materials: options.bExportMaterials,
    animation: options.bExportAnimations,
    ...(clips && { clips: clips.patterns, restPose: clips.restPose }),
    staticFrame: onlyFrameFor(options) ?? 0,
    probes: geometry && options.bVerify,
    ...(bakesDeformers(options) && { deformedLimit: LIMITS.deformedVertices }),
    userDataScript: (options.bExportUserData && options.sScriptFile) || null,
    ...(options.bSkipFailedCallbacks && { skipFailedCallbacks: true }),
    ...(options.bCustomProperties && { customProperties: true }),
  };
}
