import { expect, test } from 'vitest';
import { parseOriginalArguments } from '../../daemon/cli/original/original-arguments.ts';
import { valuesOf } from '../../daemon/options/flags.ts';
import { project, quad } from './project.ts';

const valuesFrom = (...args) => valuesOf(parseOriginalArguments(args).settings);

// Appendix B of the original's manual.
const SWITCHES = {
  FixedPoint: 'bFixedPoint',
  FlipTextureV: 'bFlipTextureV',
  Indexed: 'bIndexed',
  Interleaved: 'bInterleaved',
  SortVertices: 'bSortVertices',
  TangentSpace: 'bTangentSpace',
  ExportControllers: 'bExportAnimations',
  IndexAnimation: 'bIndexAnimations',
  ExportGeometry: 'bExportGeometry',
  ExportMatrices: 'bExportMatrices',
  ExportMappingChannels: 'bExportMappingChannels',
  ExportMaterials: 'bExportMaterials',
  ExportNormals: 'sVcOptNor.bExport',
  ExportSkin: 'bExportSkin',
  ExportVertexColor: 'sVcOptCol.bExport',
  ExportVertexColour: 'sVcOptCol.bExport',
  InvertTransparency: 'bInvertTransparency',
  ExportModelSpace: 'bExportModelSpace',
};
const TYPE_FLAGS = {
  PosType: 'Pos',
  NorType: 'Nor',
  ColorType: 'Col',
  ColourType: 'Col',
  BinormalType: 'Bin',
  TangentType: 'Tan',
  BoneIdxType: 'BoneInd',
  BoneWtType: 'BoneWt',
};
const TYPES_BY_ID =
  'float,int,ushort,RGBA,ARGB,D3DCOLOR,UBYTE4,DEC3N,fixed,ubyte,short,shortN,byte,byteN,ubyteN,ushortN,unsigned int';

test('takes each switch of the manual', () => {
  for (const [flag, key] of Object.entries(SWITCHES)) {
    expect([valuesFrom(`-${flag}=1`), valuesFrom(`-${flag}=0`)]).toEqual([{ [key]: true }, { [key]: false }]);
  }
});

test('takes each data type of the manual, for each attribute', () => {
  for (const [index, type] of TYPES_BY_ID.split(',').entries()) {
    for (const [flag, attribute] of Object.entries(TYPE_FLAGS)) {
      expect(valuesFrom(`-${flag}=${type}`)).toEqual({ [`sVcOpt${attribute}.eType`]: index + 1 });
    }
    const set = index % 8;
    const expected = { [`psVcOptUVW[${set}].eType`]: index + 1, [`psVcOptUVW[${set}].bExport`]: true };
    expect([valuesFrom(`-UVW${set}Type=${type}`), valuesFrom(`-UVW${set}=${type}`)]).toEqual([expected, expected]);
  }
});

test.each([
  ['-TangentSpaceVtxSplit=0.250', { fTangentSpaceVtxSplit: 0.25 }],
  ['-BoneLimit=0', { uiBoneLimit: 0 }],
  ['-cs=ogl', { cS: 2 }],
  ['–CS=D3D', { cS: 1 }],
  ['-PrimitiveType=TriList', { ePrimType: 0 }],
  ['-PrimitiveType=TriStrips', { ePrimType: 1 }],
  ['-TriSort=None', { eTriSort: 0 }],
  ['-TriSort=PVRTGeometrySort', { eTriSort: 1 }],
  ['-TriSort=D3DX', { eTriSort: 2 }],
  ['-TriSort=PVRTTriStrip', { eTriSort: 3 }],
  ['-PadDataTo=2', { uiPadDataTo: 2, bAlignData: true }],
  ['-Merge=c:/otherPOD', { sMergeSrc: 'c:/otherPOD', bMerge: true }],
  ['-Merge=1', { bMerge: true }],
  ['-Merge=0', { bMerge: false }],
  ['-PosType=unsigned int -ExportSkin', { 'sVcOptPos.eType': 17, bExportSkin: true }],
  ['-bExportAdjacencyList=1', { bExportAdjacencyList: true }],
])('takes %s', (line, values) => {
  expect(valuesFrom(...line.split(' '))).toEqual(values);
});

test.each([
  ['-ExportNormls=1', 'Did you mean -ExportNormals?'],
  ['-LoadOptoins=a', 'Did you mean -LoadOptions?'],
  ['-cs=ogll', 'Did you mean ogl?'],
  ['-i a.obj', 'Write -i=FILE'],
  ['-i=my model.obj', '"model.obj" is not a flag'],
  ['-i=a -i=b', 'only once'],
  ['-BoneLimit', '-BoneLimit has no value'],
])('refuses %s', (line, message) => {
  expect(() => valuesFrom(...line.split(' '))).toThrow(message);
});

test('/? lists the flags, and a wrong or empty command line has status 2', () => {
  const { original } = project();
  const { status, stdout } = original('/?');
  expect(status).toBe(0);
  for (const flag of [...Object.keys({ ...SWITCHES, ...TYPE_FLAGS }), 'LoadOptions', 'SaveOptions', 'Merge', 'cs']) {
    expect(stdout).toContain(`-${flag}`);
  }
  const lines = [[], ['-o=a.pod'], ['-i=a.obj', '-cs=x'], ['-i=absent.obj']];
  expect(lines.map((args) => original(...args).status)).toEqual([2, 2, 2, 1]);
});

test('saves options with no input, and flags override loaded ones wherever they stand', () => {
  const { original, optionsIn, read } = project({ 'a b.obj': quad() });
  expect(original('-SaveOption=o.cfg', '-BoneLimit=5', '-FlipTextureV=1').status).toBe(0);
  expect(String(read('o.cfg')).split('\n')).toEqual(expect.arrayContaining(['uiBoneLimit=5', 'bFlipTextureV=1']));
  expect(original('-BoneLimit=6', '-o=b.pod', '-i="a b.obj"', '-LoadOptions=o.cfg').status).toBe(0);
  expect(optionsIn('b.pod')).toMatchObject({ uiBoneLimit: 6, bFlipTextureV: true });
});
