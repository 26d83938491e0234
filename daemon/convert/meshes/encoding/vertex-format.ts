import { type Component, decodeMask } from '../../../options/component-mask.ts';
import { type AttributePrefix, type Options, UV_SETS } from '../../../options/options.ts';
import { DATA_TYPES } from '../../../pod/data/data-types.ts';
import type { VertexAttribute } from '../../../pod/model.ts';

export type ColumnName = VertexAttribute | `uv${number}`;

export interface AttributeFormat {
  name: ColumnName;
  prefix: AttributePrefix;
  type: number;
  components: Component[];
}

/** What the options ask of each vertex. */
export interface VertexFormat {
  /** In the order that the original interleaves attributes of one size. */
  attributes: AttributeFormat[];
  /** The most bones that a vertex may have; 0 when no skin is written. */
  influences: number;
  tangents: boolean;
  /** To read and weld by: what is written, and what tangents are made from. */
  needsNormals: boolean;
  neededUvSets: number[];
}

const W: Component = { source: 3, negate: false };

export function vertexFormat(options: Options): VertexFormat {
  const format = (name: ColumnName, prefix: AttributePrefix, switchedOn: boolean): AttributeFormat[] => {
    const components = decodeMask(options[`${prefix}.nEnable`]);
    const type = options[`${prefix}.eType`];
    if (name === 'tangent' && options.bTangentHandedness && components.length === 3) components.push(W);
    return switchedOn && options[`${prefix}.bExport`] && components.length > 0
      ? [{ name, prefix, type, components }]
      : [];
  };
  const tangentSpace = [
    ...format('tangent', 'sVcOptTan', options.bTangentSpace),
    ...format('binormal', 'sVcOptBin', options.bTangentSpace),
  ];
  const skin = [
    ...format('boneIndex', 'sVcOptBoneInd', options.bExportSkin),
    ...format('boneWeight', 'sVcOptBoneWt', options.bExportSkin),
  ];
  // Indices are of no use without weights, nor weights without indices.
  const hasSkin = skin.length === 2;
  const attributes = [
    ...format('position', 'sVcOptPos', true),
    ...format('normal', 'sVcOptNor', true),
    ...tangentSpace,
    ...format('colour', 'sVcOptCol', true),
    ...UV_SETS.flatMap((set) => format(`uv${set}`, `psVcOptUVW[${set}]`, options.bExportMappingChannels)),
    ...(hasSkin ? skin : []),
  ];
  const tangents = tangentSpace.length > 0;
  const writes = (name: ColumnName): boolean => attributes.some((attribute) => attribute.name === name);
  return {
    attributes,
    influences: hasSkin
      ? Math.min(...skin.flatMap(({ components, type }) => [components.length, DATA_TYPES[type].packs ?? 4]))
      : 0,
    tangents,
    needsNormals: tangents || writes('normal'),
    neededUvSets: UV_SETS.filter((set) => writes(`uv${set}`) || (tangents && set === options.uiTSUseUVW)),
  };
}

export function attributeFormat(format: VertexFormat, name: ColumnName): AttributeFormat | undefined {
  return format.attributes.find((attribute) => attribute.name === name);
}
