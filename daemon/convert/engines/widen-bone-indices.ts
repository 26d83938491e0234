import type { Options } from '../../options/options.ts';
import { DataTypeId } from '../../pod/data/data-types.ts';
import { canJoinBatches } from '../../pod/traps/mesh-traps.ts';
import type { VertexFormat } from '../meshes/encoding/vertex-format.ts';
import { isFor } from './engine.ts';

/** The newest SDK numbers all of a mesh's batches in one row, which a byte cannot always hold. */
export function widenBoneIndices(format: VertexFormat, batchCount: number, options: Options): VertexFormat {
  if (!isFor(options, 'sdk') || canJoinBatches(DataTypeId.ubyte, batchCount, options.uiBoneLimit)) return format;
  const attributes = format.attributes.map((attribute) =>
    attribute.name === 'boneIndex' && attribute.type === DataTypeId.ubyte
      ? { ...attribute, type: DataTypeId.ushort }
      : attribute,
  );
  return { ...format, attributes };
}
