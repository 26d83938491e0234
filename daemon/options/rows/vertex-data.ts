import { UV_SETS } from '../options.ts';
import { group, type OptionRow, type RowDraft, whenOn } from '../row.ts';
import { attributeRows } from './attribute.ts';
import { GEOMETRY } from './geometry.ts';

const TWO_COMPONENTS = 0x120083;
const THREE_COMPONENTS = 0x124087;
const FOUR_COMPONENTS = 0x12480f;
const ARGB = 5;
const UNSIGNED_BYTE = 10;

const SKIN = whenOn('bExportSkin', 'Skinning data is not exported.');
const MAPPING = whenOn('bExportMappingChannels', 'UV sets are not exported.');
const TANGENTS = whenOn('bTangentSpace', 'Tangent space is not generated.');

const basics: RowDraft[] = [
  ...attributeRows({
    prefix: 'sVcOptPos',
    name: 'position',
    label: 'Position',
    noun: 'positions',
    mask: THREE_COMPONENTS,
    typeFlags: ['PosType'],
    exportRow: { name: 'positions' },
  }),
  ...attributeRows({
    prefix: 'sVcOptNor',
    name: 'normal',
    label: 'Normal',
    noun: 'normals',
    mask: THREE_COMPONENTS,
    typeFlags: ['NorType'],
    exportRow: { name: 'normals', oldKey: 'exportNormals', originalFlags: ['ExportNormals'] },
  }),
  ...attributeRows({
    prefix: 'sVcOptCol',
    name: 'colour',
    label: 'Vertex colour',
    noun: 'vertex colours',
    type: ARGB,
    mask: FOUR_COMPONENTS,
    letters: 'rgba',
    typeFlags: ['ColorType', 'ColourType'],
    exportRow: {
      name: 'colours',
      default: false,
      oldKey: 'exportVertexColor',
      originalFlags: ['ExportVertexColor', 'ExportVertexColour'],
    },
  }),
];

const skinning: RowDraft[] = [
  {
    key: 'bExportSkin',
    name: 'skin',
    kind: 'switch',
    default: true,
    label: 'Export skinning data',
    help: 'Write bone indices, weights and batches for skinned meshes.',
    oldKey: 'exportSkin',
    originalFlags: ['ExportSkin'],
  },
  ...attributeRows({
    prefix: 'sVcOptBoneInd',
    name: 'bone-index',
    label: 'Bone indices',
    noun: 'bone indices',
    type: UNSIGNED_BYTE,
    mask: FOUR_COMPONENTS,
    typeFlags: ['BoneIdxType'],
    needs: [SKIN],
    exportRow: { name: 'bone-indices' },
  }),
  ...attributeRows({
    prefix: 'sVcOptBoneWt',
    name: 'bone-weight',
    label: 'Bone weights',
    noun: 'bone weights',
    mask: FOUR_COMPONENTS,
    typeFlags: ['BoneWtType'],
    needs: [SKIN],
    exportRow: { name: 'bone-weights' },
  }),
  {
    key: 'bExportBoneBatching',
    name: 'bone-batching',
    kind: 'switch',
    default: true,
    label: 'Bone batching',
    help: 'Split a mesh into batches that each fit the matrix palette. OpenGL ES 3 and Vulkan do not need it.',
    needs: [SKIN],
  },
  {
    key: 'uiBoneLimit',
    name: 'bone-limit',
    kind: 'integer',
    default: 9,
    min: 0,
    max: 65535,
    label: 'Matrix palette size',
    help: "The most bones that the engine's shader takes at once. A mesh with more is cut into batches, each a draw call. 0 means no limit.",
    needs: [SKIN, whenOn('bExportBoneBatching', 'Bone batching is off.')],
    oldKey: 'dwBoneLimit',
    originalFlags: ['BoneLimit'],
  },
];

const mapping: RowDraft[] = [
  {
    key: 'bExportMappingChannels',
    name: 'uvs',
    kind: 'switch',
    default: true,
    label: 'Export UV sets',
    help: 'Write the UV sets (mapping channels) that are ticked. Set 0 is the first of each mesh.',
    oldKey: 'exportMappingChannel',
    originalFlags: ['ExportMappingChannels'],
  },
  ...UV_SETS.flatMap((set) =>
    attributeRows({
      prefix: `psVcOptUVW[${set}]`,
      name: `uv${set}`,
      label: `UV set ${set}`,
      noun: `UV set ${set}`,
      mask: TWO_COMPONENTS,
      letters: 'uvwq',
      typeFlags: [`UVW${set}Type`, `UVW${set}`],
      needs: [MAPPING],
      exportRow: { default: set === 0 },
      flagsSwitchOn: true,
    }),
  ),
  {
    key: 'bFlipTextureV',
    name: 'flip-v',
    kind: 'switch',
    default: false,
    label: 'Flip V co-ordinate',
    help: 'Store 1 - v. Tick it if textures are upside down in the engine.',
    needs: [MAPPING],
    originalFlags: ['FlipTextureV'],
  },
];

const tangentSpace: RowDraft[] = [
  {
    key: 'bTangentSpace',
    name: 'tangent-space',
    kind: 'switch',
    default: false,
    label: 'Generate tangent space',
    help: 'Compute tangents and binormals, for normal maps.',
    originalFlags: ['TangentSpace'],
  },
  {
    key: 'uiTSUseUVW',
    name: 'tangent-uv-set',
    kind: 'integer',
    default: 0,
    min: 0,
    max: UV_SETS.length - 1,
    label: 'UV set for tangents',
    help: 'The UV set that tangents follow. 0 is the first.',
    needs: [TANGENTS],
  },
  ...attributeRows({
    prefix: 'sVcOptTan',
    name: 'tangent',
    label: 'Tangent',
    noun: 'tangents',
    mask: THREE_COMPONENTS,
    typeFlags: ['TangentType'],
    needs: [TANGENTS],
    exportRow: { name: 'tangents', switchesOn: 'bTangentSpace' },
  }),
  ...attributeRows({
    prefix: 'sVcOptBin',
    name: 'binormal',
    label: 'Binormal',
    noun: 'binormals',
    mask: THREE_COMPONENTS,
    typeFlags: ['BinormalType'],
    needs: [TANGENTS],
    exportRow: { name: 'binormals', switchesOn: 'bTangentSpace' },
  }),
  {
    key: 'fTangentSpaceVtxSplit',
    name: 'tangent-split',
    kind: 'number',
    default: 0,
    min: -1,
    max: 1,
    label: 'Vertex splitting',
    help: 'Split a vertex where the cosine between the tangents of its faces is below this. -1 never splits.',
    needs: [TANGENTS, { key: 'bMikkTSpace', equals: false, reason: 'MikkTSpace has its own rule for splitting.' }],
    originalFlags: ['TangentSpaceVtxSplit'],
  },
  {
    key: 'bMikkTSpace',
    name: 'mikktspace',
    kind: 'switch',
    default: false,
    label: 'MikkTSpace',
    help: "Compute tangents as today's bakers do, so that their normal maps look right.",
    needs: [TANGENTS],
    switchesOn: 'bTangentSpace',
    ours: true,
  },
  {
    key: 'bTangentHandedness',
    name: 'tangent-handedness',
    kind: 'switch',
    default: false,
    label: 'Signed handedness',
    help: 'Give the tangent a fourth component, 1 or -1, from which a shader rebuilds the binormal of mirrored UVs.',
    needs: [TANGENTS],
    switchesOn: 'bTangentSpace',
    ours: true,
  },
];

export const VERTEX_DATA_ROWS: OptionRow[] = [
  ...group('Geometry', 'Vertex data', [GEOMETRY], basics),
  ...group('Geometry', 'Skinning', [GEOMETRY], skinning),
  ...group('Geometry', 'UV sets', [GEOMETRY], mapping),
  ...group('Geometry', 'Tangent space', [GEOMETRY], tangentSpace),
];
