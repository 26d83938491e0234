import { identity } from '../../../maths/matrix.ts';
import { type Options, PrimitiveType } from '../../../options/options.ts';
import { DATA_TYPES } from '../../../pod/data/data-types.ts';
import { encodeIndices } from '../../../pod/data/encode-data.ts';
import type { PodMesh, VertexAttribute } from '../../../pod/model.ts';
import type { Report } from '../../../report/report.ts';
import type { Arrangement } from '../triangles/arrange-batches.ts';
import { findAdjacency } from '../triangles/find-adjacency.ts';
import { columnValues, type VertexTable } from '../vertices/vertex-table.ts';
import { copyRows, isLaidOutAsRows } from './copy-rows.ts';
import { encodeAttribute, type Vertices } from './encode-attribute.ts';
import { encodeBoneIndices, encodeBoneWeights, influenceCount } from './encode-skin.ts';
import { layOutAttributes } from './lay-out-attributes.ts';
import type { AttributeFormat, VertexFormat } from './vertex-format.ts';

/** `uiBoneLimit`, or no limit when batching is off or the limit is 0. */
export function paletteLimit(options: Options): number {
  return (options.bExportBoneBatching && options.uiBoneLimit) || Number.POSITIVE_INFINITY;
}

/** Stores an arrangement in the options' types. Its batches still name bones by their positions in the skin. */
export function encodeMesh(
  name: string,
  table: VertexTable,
  arrangement: Arrangement,
  format: VertexFormat,
  options: Options,
  report: Report,
): PodMesh {
  const { rows, indices, batches } = arrangement;
  const vertices = { name, table, rows };
  const skinned = table.columns.has('boneIndex');
  const attributes = attributesToWrite(vertices, format);
  const { data, interleaved } = layOutAttributes(name, attributes, rows.length, options);
  const limit = paletteLimit(options);
  const unpackMatrix = identity();
  const mesh: PodMesh = {
    vertexCount: rows.length,
    triangleCount: arrangement.triangleCount,
    stripLengths: arrangement.stripLengths,
    interleaved,
    indices: options.bIndexed ? encodeIndices(indices, rows.length) : undefined,
    uvSets: [],
    paletteSize: !skinned ? 0 : Number.isFinite(limit) ? limit : batches[0].bones.length,
    batches: skinned ? batches.map(({ bones, firstTriangle }) => ({ bones, firstTriangle })) : [],
    unpackMatrix,
  };
  const isCopied = interleaved && isLaidOutAsRows(vertices, attributes, data);
  if (isCopied) copyRows(vertices, interleaved);
  attributes.forEach((attribute, i) => {
    const column = table.columns.get(attribute.name);
    if (attribute.name === 'boneIndex') encodeBoneIndices(vertices, attribute, data[i], batches, report);
    else if (attribute.name === 'boneWeight') encodeBoneWeights(vertices, attribute, data[i], report);
    else if (column && !isCopied) {
      const unpackings = encodeAttribute(vertices, attribute, column, data[i], options, report);
      for (let axis = 0; attribute.name === 'position' && axis < Math.min(3, unpackings.length); axis++) {
        const { scale, shift } = unpackings[axis];
        unpackMatrix[axis * 5] = scale;
        unpackMatrix[12 + axis] = shift;
      }
    }
    if (attribute.name.startsWith('uv')) mesh.uvSets.push(data[i]);
    else mesh[attribute.name as VertexAttribute] = data[i];
  });
  if (options.bExportAdjacencyList && options.ePrimType === PrimitiveType.list) {
    mesh.adjacency = encodeIndices(findAdjacency(indices, columnValues(table, 0, 3, rows)), rows.length);
  }
  return mesh;
}

/** Those that the mesh has. Bone indices and weights get one length: what the mesh needs, or what a packed type imposes. */
function attributesToWrite(vertices: Vertices, format: VertexFormat): AttributeFormat[] {
  const present = format.attributes.filter(({ name }) => vertices.table.columns.has(name));
  const isSkin = ({ name }: AttributeFormat): boolean => name === 'boneIndex' || name === 'boneWeight';
  if (!present.some(isSkin)) return present;
  const packed = present.filter(isSkin).flatMap(({ type }) => DATA_TYPES[type].packs ?? []);
  const length = packed.length > 0 ? Math.min(...packed) : influenceCount(vertices);
  const components = Array.from({ length }, (_, source) => ({ source, negate: false }));
  return present.map((attribute) => (isSkin(attribute) ? { ...attribute, components } : attribute));
}
