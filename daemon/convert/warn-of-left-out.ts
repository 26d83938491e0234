import { decodeMask } from '../options/component-mask.ts';
import type { AttributePrefix, Options } from '../options/options.ts';
import { rowOf, unmetNeeds } from '../options/table.ts';
import { readableValue } from '../options/values.ts';
import { cure } from '../report/parts.ts';
import { allOf } from '../report/some-of.ts';
import type { SceneFeature, SceneNode } from '../scene/scene.ts';
import { type Conversion, writesSkins } from './conversion.ts';
import { isFor } from './engines/engine.ts';
import { attributeFormat } from './meshes/encoding/vertex-format.ts';
import { moves } from './motion/choose-timeline.ts';

interface Loss {
  what: string;
  /** The settings that would keep it. There are none where the engine or the format has no place for it. */
  settings: string[];
}

/** Says, once, what the scene has that the options leave out, and how to keep it. */
export function warnOfLeftOut(nodes: (SceneNode | undefined)[], conversion: Conversion): void {
  const losses = lossesOf(nodes, conversion);
  if (losses.length === 0) return;
  const settings = [...new Set(losses.flatMap((loss) => loss.settings))];
  const advice = settings.length > 0 ? ` To keep what is left out, ${cure(`set ${allOf(settings)}`)}.` : '';
  const text = `The options leave out the scene's ${losses.map(({ what }) => what).join(', ')}.${advice}`;
  conversion.report.warn('left-out', text);
}

function lossesOf(nodes: (SceneNode | undefined)[], conversion: Conversion): Loss[] {
  const { scene, options, format } = conversion;
  const meshes = nodes.flatMap((node) => (node?.mesh === undefined ? [] : [scene.meshes[node.mesh]]));
  const unread = (feature: SceneFeature): boolean => scene.leftOut?.includes(feature) === true;
  const modelSpace = options.bExportModelSpace ? [] : ['bExportModelSpace=1'];
  const losses: Loss[] = [];
  if (!options.bExportAnimations && (unread('animation') || nodes.some(moves))) {
    const firstFrame = options.uiStaticFrame > 0 ? ['uiStaticFrame=0'] : [];
    losses.push({ what: 'animation', settings: ['bExportAnimations=1', ...firstFrame, ...modelSpace] });
  }
  if (!writesSkins(conversion) && (unread('skin') || nodes.some((node) => node?.skin))) {
    const attributes = [...settingsFor('sVcOptBoneInd', options), ...settingsFor('sVcOptBoneWt', options)];
    losses.push({ what: 'skin', settings: [...attributes, ...modelSpace] });
  }
  if (!attributeFormat(format, 'colour') && (unread('colours') || meshes.some((mesh) => mesh.colours)))
    losses.push({ what: 'vertex colours', settings: settingsFor('sVcOptCol', options) });

  const uvSetCount = meshes.reduce((most, mesh) => Math.max(most, mesh.uvSets.length), 0);
  const sets = Array.from({ length: uvSetCount }, (_, set) => set).filter(
    (set) => !attributeFormat(format, `uv${set}`),
  );
  if (sets.length === 0 && unread('uvSets')) sets.push((format.neededUvSets.at(-1) ?? -1) + 1);
  return sets.length > 0 ? [...losses, uvLoss(sets, options)] : losses;
}

function uvLoss(sets: number[], options: Options): Loss {
  const [most, limit] = isFor(options, 'webgl') ? [1, 'the WebGL SDK reads one'] : [8, 'POD holds eight'];
  const settings = sets
    .filter((set) => set < most)
    .flatMap((set) => settingsFor(`psVcOptUVW[${set}]` as AttributePrefix, options));
  const what = sets[0] > 0 ? 'further UV sets' : 'UV sets';
  return { what: sets[0] < most ? what : `${what} (${limit}, so delete the others in the source)`, settings };
}

/** What must change for an attribute to be written. */
function settingsFor(prefix: AttributePrefix, options: Options): string[] {
  const mask = rowOf(`${prefix}.nEnable`);
  const switches = unmetNeeds(mask, options).map(({ key, equals }) => `${key}=${Number(equals)}`);
  const hasComponents = decodeMask(options[`${prefix}.nEnable`]).length > 0;
  return hasComponents ? switches : [...switches, `${mask.key}=${readableValue(mask, mask.default)}`];
}
