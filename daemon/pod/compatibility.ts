import { identity } from '../maths/matrix.ts';
import { DATA_TYPES, DataTypeId } from './data-types.ts';
import { attributesOf, type PodMesh, type PodModel, type PodNode, TRACK_NAMES } from './model.ts';
import { worldMatrices } from './pose.ts';

const READERS = {
  legacy: 'PowerVR SDK 3.x (CPVRTModelPOD)',
  sdk17: 'PowerVR SDK 17.1 (PODReader)',
  webgl: 'PowerVR WebGL SDK',
  newest: 'PowerVR SDK, newest (PODReader)',
  cocos3d: 'cocos3d',
} as const;
type ReaderId = keyof typeof READERS;

export interface ReaderVerdict {
  id: ReaderId;
  name: string;
  /** Why this reader would refuse or misread the file, each with its cure. Empty when it loads it rightly. */
  problems: string[];
}

interface Rule {
  feature: string;
  cure: string;
  applies(model: PodModel): boolean;
  effects: Partial<Record<ReaderId, string>>;
}

const anyMesh =
  (test: (mesh: PodMesh) => boolean) =>
  (model: PodModel): boolean =>
    model.meshes.some(test);
const anyNode =
  (test: (node: PodNode) => boolean) =>
  (model: PodModel): boolean =>
    model.nodes.some(test);
const usesType = (mesh: PodMesh, types: number[]): boolean =>
  attributesOf(mesh).some(({ data }) => types.includes(data.type));

function isIdentity(matrix: ArrayLike<number>): boolean {
  return identity().every((value, i) => Math.abs(value - matrix[i]) < 1e-5);
}

/** The newest reader joins batches by adding batch × palette size to each bone index. */
function cannotJoinBatches({ boneIndex, batches, paletteSize }: PodMesh): boolean {
  if (!boneIndex || batches.length < 2) return false;
  const { max, scale, packs } = DATA_TYPES[boneIndex.type];
  return (
    packs !== undefined || scale !== 1 || boneIndex.type === DataTypeId.half || batches.length * paletteSize - 1 > max
  );
}

function hasSkinUnderMovedParent(model: PodModel): boolean {
  const meshNodes = model.nodes.slice(0, model.meshNodeCount);
  const children = meshNodes.filter((node) => node.parent >= 0 && model.meshes[node.index].batches.length > 0);
  const worlds = children.length > 0 ? worldMatrices(model, 0) : [];
  return children.some((node) => !isIdentity(worlds[node.parent]));
}

const RULES: Rule[] = [
  {
    feature: 'Separate arrays of 4-byte types',
    cure: 'bInterleaved=1',
    applies: anyMesh(
      (mesh) => !mesh.interleaved && attributesOf(mesh).some(({ data }) => DATA_TYPES[data.type].bytes === 4),
    ),
    effects: { sdk17: 'are misread, and loading hangs', newest: 'are misread' },
  },
  {
    feature: 'Separate arrays of ushortN or half',
    cure: 'bInterleaved=1',
    applies: anyMesh((mesh) => !mesh.interleaved && usesType(mesh, [16, 19])),
    effects: { sdk17: 'are refused' },
  },
  {
    feature: 'Meshes without indices',
    cure: 'bIndexed=1',
    applies: anyMesh((mesh) => !mesh.indices),
    effects: { webgl: 'are refused', sdk17: 'get a wrong face count', newest: 'get a wrong face count' },
  },
  {
    feature: 'Triangle strips',
    cure: 'ePrimType=0',
    applies: anyMesh((mesh) => mesh.stripLengths.length > 0),
    effects: { sdk17: 'get a wrong face count', webgl: 'get a wrong face count', newest: 'get a wrong face count' },
  },
  {
    feature: 'Several UV sets',
    cure: 'one UV set',
    applies: anyMesh((mesh) => mesh.uvSets.length > 1),
    effects: { webgl: 'are refused' },
  },
  {
    feature: 'Matrix nodes',
    cure: 'bExportMatrices=0, bMatrixOnShear=0 and model space',
    applies: anyNode((node) => node.matrix !== undefined),
    effects: { webgl: 'are refused', cocos3d: 'lose their transforms' },
  },
  {
    feature: 'Indexed animation tracks',
    cure: 'bIndexAnimations=0',
    applies: anyNode((node) => TRACK_NAMES.some((name) => node[name]?.offsets)),
    effects: { newest: 'play with the wrong timing' },
  },
  {
    feature: 'Animated fields of view',
    cure: 'a camera that does not zoom',
    applies: (model) => model.cameras.some((camera) => camera.animatedFov),
    effects: { newest: 'are written out of bounds', cocos3d: 'are ignored' },
  },
  {
    feature: 'Fixed-point numbers',
    cure: 'bFixedPoint=0',
    applies: (model) => model.fixedPoint,
    effects: {
      legacy: 'need a fixed-point build',
      sdk17: 'are read as floats',
      webgl: 'are read as floats',
      newest: 'are read as floats',
      cocos3d: 'are refused',
    },
  },
  {
    feature: 'Obsolete node blocks',
    cure: 'a new export',
    applies: anyNode((node) => node.obsoleteBlocks === true),
    effects: { sdk17: 'lose their transforms', webgl: 'are refused when animated', newest: 'are partly read' },
  },
  {
    feature: 'Half-floats',
    cure: 'float or shortN',
    applies: anyMesh((mesh) => usesType(mesh, [19])),
    effects: { legacy: 'are unknown', webgl: 'are unknown', cocos3d: 'are unknown' },
  },
  {
    feature: 'D3DCOLOR, DEC3N, fixed, ABGR, int and uint attributes',
    cure: 'other data types',
    applies: anyMesh((mesh) => usesType(mesh, [2, 6, 8, 9, 17, 18])),
    effects: { cocos3d: 'are refused or misread' },
  },
  {
    feature: 'Unpack matrices',
    cure: 'bUnpackMatrix=0',
    applies: anyMesh((mesh) => !isIdentity(mesh.unpackMatrix)),
    effects: { cocos3d: 'are ignored' },
  },
  {
    feature: 'Bone batches whose index type cannot number all their bones',
    cure: 'ushort bone indices or bExportBoneBatching=0',
    applies: anyMesh(cannotJoinBatches),
    effects: { newest: 'are joined wrongly' },
  },
  {
    feature: 'Skinned meshes under a transformed parent',
    cure: 'bSkinAtRoot=1',
    applies: hasSkinUnderMovedParent,
    effects: { newest: "lose the parent's transform" },
  },
];

/** Which of the known readers would refuse or misread this model, and why. */
export function readerVerdicts(model: PodModel): ReaderVerdict[] {
  const broken = RULES.filter((rule) => rule.applies(model));
  return (Object.keys(READERS) as ReaderId[]).map((id) => ({
    id,
    name: READERS[id],
    problems: broken
      .filter((rule) => rule.effects[id])
      .map((rule) => `${rule.feature} ${rule.effects[id]}; use ${rule.cure}.`),
  }));
}
