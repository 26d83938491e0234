export const UV_SETS = [0, 1, 2, 3, 4, 5, 6, 7] as const;

export type AttributePrefix =
  `sVcOpt${'Pos' | 'Nor' | 'Tan' | 'Bin' | 'Col' | 'BoneInd' | 'BoneWt'}` | `psVcOptUVW[${(typeof UV_SETS)[number]}]`;

type AttributeOptions = Record<`${AttributePrefix}.bExport`, boolean> &
  Record<`${AttributePrefix}.${'eType' | 'nEnable'}`, number>;

/** Every option, under its key in an options file. The table describes each. */
export interface Options extends AttributeOptions {
  bExportGeometry: boolean;
  ePrimType: number;
  bIndexed: boolean;
  bUseCustomOptSettings: boolean;
  eTriSort: number;
  bSortVertices: boolean;
  bInterleaved: boolean;
  bAlignData: boolean;
  uiPadDataTo: number;
  bExportVisible: boolean;
  bExportAdjacencyList: boolean;
  bExportSkin: boolean;
  uiBoneLimit: number;
  bExportBoneBatching: boolean;
  bExportBoneGeometry: boolean;
  bDeformBonesOnly: boolean;
  bExportMappingChannels: boolean;
  bFlipTextureV: boolean;
  bTangentSpace: boolean;
  uiTSUseUVW: number;
  fTangentSpaceVtxSplit: number;
  bMikkTSpace: boolean;
  bTangentHandedness: boolean;
  bExportMaterials: boolean;
  bInvertTransparency: boolean;
  bMerge: boolean;
  sMergeSrc: string;
  bPbrMaterials: boolean;
  bSrgbColours: boolean;
  eTextures: number;
  sTextureExtension: string;
  sTextureCommand: string;
  bExportAnimations: boolean;
  bIndexAnimations: boolean;
  cS: number;
  bExportModelSpace: boolean;
  uiStaticFrame: number;
  bExportMatrices: boolean;
  bUnpackMatrix: boolean;
  bFixedPoint: boolean;
  bBindPoseFrame: boolean;
  bMatrixOnShear: boolean;
  bSkinAtRoot: boolean;
  eClips: number;
  sClipNames: string;
  sClipRanges: string;
  bBakeDeformers: boolean;
  uiBakeBones: number;
  fBakeTolerance: number;
  eExpFormat: number;
  bDisplayInShaman: boolean;
  sPathToShaman: string;
  bUsePostExportCL: boolean;
  sClPostTarget: string;
  sClPostArgs: string;
  sClPostCWD: string;
  bCustomProperties: boolean;
  bExportUserData: boolean;
  sScriptFile: string;
  bSkipFailedCallbacks: boolean;
  bVerify: boolean;
  eEngine: number;
  bSplitMeshes: boolean;
  bSkinKeepsName: boolean;
  fScale: number;
  bLikeOriginal: boolean;
}

/** What options that were read from one of the original's files leave open. It is never saved or embedded. */
export interface OptionsOrigin {
  /** The file's name, when nothing said whether to be like the original. */
  originalFile?: string;
  /** The POD's name, when nothing said whether to invert transparency. */
  transparencyUnknown?: string;
  /** A flag or a program turned `bFlipTextureV` off, so a POD that is read does not keep its flip. */
  unflipsV?: boolean;
}

export const PrimitiveType = { list: 0, strips: 1 } as const;
export const TriangleSort = { none: 0, geometry: 1, d3dx: 2, strip: 3 } as const;
export const CoordinateSystem = { directX: 1, openGl: 2 } as const;
export const OutputFormat = { pod: 0, header: 1, source: 2 } as const;
export const Textures = { embedded: 0, none: 1, copy: 2 } as const;
export const Engine = { none: 0, sdk: 1, sdk17: 2, sdk3: 3, webgl: 4, cocos3d: 5, all: 6 } as const;
export const Clips = { current: 0, joined: 1, separate: 2 } as const;

export type OptionKey = keyof Options;
export type OptionValue = Options[OptionKey];
