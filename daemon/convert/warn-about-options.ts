import { PrimitiveType } from '../options/options.ts';
import type { SceneFeature, SceneNode } from '../scene/scene.ts';
import { type Conversion, writesSkins } from './conversion.ts';
import { attributeFormat } from './meshes/encoding/vertex-format.ts';
import { moves } from './motion/choose-timeline.ts';

/** Says, once, what the scene has that the options leave out, and which options could have no effect. */
export function warnAboutOptions(nodes: (SceneNode | undefined)[], conversion: Conversion): void {
  const { options, format, report } = conversion;
  const leftOut = leftOutFeatures(nodes, conversion);
  if (leftOut.length > 0) report.warn('left-out', `The options leave out the scene's ${leftOut.join(', ')}.`);

  const notApplied = (text: string): void => report.warn('option-not-applied', text);
  if (options.bExportAdjacencyList && options.ePrimType === PrimitiveType.strips) {
    notApplied('Strips have no adjacency list, so none was written. Set ePrimType=0, or bExportAdjacencyList=0.');
  }
  for (const { name, prefix, components } of format.attributes) {
    if (name.startsWith('bone') && components.some(({ source, negate }, k) => negate || source !== k)) {
      notApplied(
        `${prefix}.nEnable only limits the number of bones: they are always written strongest first, and never negated.`,
      );
    }
  }
}

function leftOutFeatures(nodes: (SceneNode | undefined)[], conversion: Conversion): string[] {
  const { scene, options, format } = conversion;
  const meshes = nodes.flatMap((node) => (node?.mesh === undefined ? [] : [scene.meshes[node.mesh]]));
  const unread = (feature: SceneFeature): boolean => scene.leftOut?.includes(feature) === true;
  const uvSetCount = meshes.reduce((most, mesh) => Math.max(most, mesh.uvSets.length), 0);
  const uvSets = Array.from({ length: uvSetCount }, (_, set) => set).filter(
    (set) => !attributeFormat(format, `uv${set}`),
  );
  const firstUvSet = uvSets[0] ?? (format.neededUvSets.at(-1) ?? -1) + 1;
  const features: [boolean, string][] = [
    [!options.bExportAnimations && (unread('animation') || nodes.some(moves)), 'animation (bExportAnimations)'],
    [
      !writesSkins(conversion) && (unread('skin') || nodes.some((node) => node?.skin)),
      `skin (${skinCause(conversion)})`,
    ],
    [
      !attributeFormat(format, 'colour') && (unread('colours') || meshes.some((mesh) => mesh.colours)),
      'vertex colours (sVcOptCol.bExport)',
    ],
    [
      unread('uvSets') || uvSets.length > 0,
      `${firstUvSet > 0 ? 'further ' : ''}UV sets (${uvCause(firstUvSet, conversion)})`,
    ],
  ];
  return features.filter(([isLeftOut]) => isLeftOut).map(([, name]) => name);
}

function skinCause({ options, format }: Conversion): string {
  if (!options.bExportSkin) return 'bExportSkin';
  return format.influences === 0 ? 'sVcOptBoneInd and sVcOptBoneWt' : 'bExportModelSpace';
}

function uvCause(set: number, { options }: Conversion): string {
  if (set > 7) return 'POD holds eight';
  return options.bExportMappingChannels ? `psVcOptUVW[${set}].bExport` : 'bExportMappingChannels';
}
