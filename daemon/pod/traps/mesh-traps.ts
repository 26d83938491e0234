import { cure } from '../../report/parts.ts';
import { componentCount, DATA_TYPES, DataTypeId } from '../data/data-types.ts';
import { attributesOf, type PodData, type PodMesh } from '../model.ts';
import { isNearIdentity, meshesWhere, type Trap } from './trap.ts';

/** The palette of cocos3d's stock skinning shader. */
const COCOS3D_BONES = 12;
const { int, uint, ushortN, half, fixed, d3dColor, dec3n, abgr, argb, rgba, ubyte4 } = DataTypeId;

const hasData = (mesh: PodMesh, test: (data: PodData) => boolean): boolean =>
  attributesOf(mesh).some(({ data }) => test(data));
const usesType = (mesh: PodMesh, types: number[]): boolean => hasData(mesh, ({ type }) => types.includes(type));
const bytesOf = ({ type }: PodData): number => DATA_TYPES[type].bytes;

/** The newest reader joins batches by adding batch × palette size to each bone index. */
export function canJoinBatches(indexType: number, batchCount: number, paletteSize: number): boolean {
  const { max, scale, packs } = DATA_TYPES[indexType];
  return batchCount < 2 || (!packs && scale === 1 && indexType !== half && batchCount * paletteSize - 1 <= max);
}

export const MESH_TRAPS: Trap[] = [
  {
    feature: 'Separate arrays of 4-byte types',
    find: meshesWhere((mesh) => !mesh.interleaved && hasData(mesh, (data) => bytesOf(data) === 4)),
    effects: { sdk17: 'are misread, and loading hangs', newest: 'are misread' },
    cure: cure('use bInterleaved=1'),
  },
  {
    feature: 'Separate arrays of ushortN or half',
    find: meshesWhere((mesh) => !mesh.interleaved && usesType(mesh, [ushortN, half])),
    effects: { sdk17: 'are refused' },
    cure: cure('use bInterleaved=1'),
  },
  {
    feature: 'Separate arrays of 1-byte and 2-byte types',
    find: meshesWhere((mesh) => !mesh.interleaved && hasData(mesh, (data) => bytesOf(data) < 4)),
    effects: { webgl: 'are refused' },
    cure: cure('use bInterleaved=1'),
  },
  {
    feature: 'Separate arrays of half-floats',
    find: meshesWhere((mesh) => !mesh.interleaved && usesType(mesh, [half])),
    effects: { legacy: 'are of an unknown type' },
    cure: cure('use bInterleaved=1'),
  },
  {
    feature: 'Half-floats',
    find: meshesWhere((mesh) => usesType(mesh, [half])),
    effects: { cocos3d: 'are of an unknown type' },
    cure: 'use float or shortN',
  },
  {
    feature: 'Half-floats',
    find: meshesWhere((mesh) => mesh.interleaved !== undefined && usesType(mesh, [half])),
    effects: {
      legacy: 'load, but the game must tell OpenGL their type',
      webgl: 'load, but only WebGL 2 can draw them',
    },
    cure: 'use float or shortN otherwise',
    dependsOnGame: true,
  },
  {
    feature: 'Attributes that do not start at a multiple of their size',
    find: meshesWhere((mesh) =>
      hasData(mesh, (data) => !DATA_TYPES[data.type].packs && (data.stride | data.offset) % bytesOf(data) !== 0),
    ),
    effects: { webgl: 'are refused by WebGL itself' },
    cure: cure('use bAlignData=1 and uiPadDataTo=4'),
  },
  {
    feature: 'Meshes without indices',
    find: meshesWhere((mesh) => !mesh.indices),
    effects: { webgl: 'are refused', sdk17: 'get a wrong face count', newest: 'get a wrong face count' },
    cure: cure('use bIndexed=1'),
  },
  {
    feature: '32-bit indices',
    find: meshesWhere(({ indices }) => indices !== undefined && bytesOf(indices) === 4),
    effects: { webgl: 'are drawn as 16-bit ones', cocos3d: 'are drawn as another type' },
    cure: cure('use bSplitMeshes=1'),
  },
  {
    feature: 'Triangle strips',
    find: meshesWhere((mesh) => mesh.stripLengths.length > 0),
    effects: { sdk17: 'get a wrong face count', webgl: 'get a wrong face count', newest: 'get a wrong face count' },
    cure: cure('use ePrimType=0'),
  },
  {
    feature: 'Skins in strips',
    find: meshesWhere((mesh) => mesh.stripLengths.length > 0 && mesh.batches.length > 0),
    effects: { cocos3d: 'fail an assertion' },
    cure: cure('use ePrimType=0'),
  },
  {
    feature: 'Several UV sets',
    find: meshesWhere((mesh) => mesh.uvSets.length > 1),
    effects: { webgl: 'are refused' },
    cure: `${cure('use psVcOptUVW[1].bExport=0')}, and no later set`,
  },
  {
    feature: 'D3DCOLOR, DEC3N, fixed, ABGR, int and uint attributes',
    find: meshesWhere((mesh) => usesType(mesh, [int, d3dColor, dec3n, fixed, uint, abgr])),
    effects: { cocos3d: 'are refused or misread' },
    cure: 'use other data types',
  },
  {
    feature: 'ARGB and RGBA colours',
    find: meshesWhere(({ colour }) => colour?.type === argb || colour?.type === rgba),
    effects: { cocos3d: 'have their channels swapped' },
    cure: cure('use sVcOptCol.eType=15'),
  },
  {
    feature: 'Colours without alpha',
    find: meshesWhere(
      ({ colour }) => colour !== undefined && !DATA_TYPES[colour.type].packs && componentCount(colour) < 4,
    ),
    effects: { cocos3d: 'are read as four components' },
    cure: cure('use sVcOptCol.nEnable=rgba'),
  },
  {
    feature: 'Packed types for anything but colours',
    find: meshesWhere((mesh) =>
      attributesOf(mesh).some(
        ({ name, data }) => name !== 'colour' && [argb, rgba, ubyte4].some((type) => type === data.type),
      ),
    ),
    effects: { cocos3d: 'get only their first component' },
    cure: 'use plain data types',
  },
  {
    feature: 'Unpack matrices',
    find: meshesWhere((mesh) => !isNearIdentity(mesh.unpackMatrix)),
    effects: { cocos3d: 'are ignored' },
    cure: cure('use bUnpackMatrix=0 and sVcOptPos.eType=float'),
  },
  {
    feature: 'Bone batches whose index type cannot number all their bones',
    find: meshesWhere(
      ({ boneIndex, batches, paletteSize }) =>
        boneIndex !== undefined && !canJoinBatches(boneIndex.type, batches.length, paletteSize),
    ),
    effects: { newest: 'are joined wrongly' },
    cure: cure('use sVcOptBoneInd.eType=3'),
  },
  {
    feature: `Batches of more than ${COCOS3D_BONES} bones`,
    find: meshesWhere((mesh) => mesh.batches.some(({ bones }) => bones.length > COCOS3D_BONES)),
    effects: { cocos3d: "overrun the stock shader's palette" },
    cure: cure(`use bExportBoneBatching=1 and uiBoneLimit=${COCOS3D_BONES}`),
  },
];
