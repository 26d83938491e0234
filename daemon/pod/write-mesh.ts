import type { BlockWriter } from './block-writer.ts';
import { ATTRIBUTE_BLOCKS, DataBlock, MeshBlock } from './blocks.ts';
import { DataTypeId } from './data/data-types.ts';
import type { PodData, PodMesh } from './model.ts';

const TRIANGLE_MESH = 0;

export function writeMesh(out: BlockWriter, mesh: PodMesh): void {
  out.int(MeshBlock.vertexCount, mesh.vertexCount);
  out.int(MeshBlock.triangleCount, mesh.triangleCount);
  out.int(MeshBlock.uvSetCount, mesh.uvSets.length);
  out.ints(MeshBlock.stripLengths, mesh.stripLengths);
  out.int(MeshBlock.stripCount, mesh.stripLengths.length);
  out.bytes(MeshBlock.interleaved, mesh.interleaved);
  writeBatches(out, mesh);
  out.reals(MeshBlock.unpackMatrix, mesh.unpackMatrix);
  writeData(out, MeshBlock.indices, mesh.indices, DataTypeId.ushort, false);

  const interleaved = mesh.interleaved !== undefined;
  const { float, argb, int } = DataTypeId;
  writeData(out, ATTRIBUTE_BLOCKS.position, mesh.position, float, interleaved);
  writeData(out, ATTRIBUTE_BLOCKS.normal, mesh.normal, float, interleaved);
  writeData(out, ATTRIBUTE_BLOCKS.tangent, mesh.tangent, float, interleaved);
  writeData(out, ATTRIBUTE_BLOCKS.binormal, mesh.binormal, float, interleaved);
  for (const uvSet of mesh.uvSets) writeData(out, MeshBlock.uvSet, uvSet, float, interleaved);
  writeData(out, ATTRIBUTE_BLOCKS.colour, mesh.colour, argb, interleaved);
  writeData(out, ATTRIBUTE_BLOCKS.boneIndex, mesh.boneIndex, int, interleaved);
  writeData(out, ATTRIBUTE_BLOCKS.boneWeight, mesh.boneWeight, float, interleaved);
  out.int(MeshBlock.type, TRIANGLE_MESH);
  if (mesh.adjacency) writeData(out, MeshBlock.adjacency, mesh.adjacency, DataTypeId.ushort, false);
}

function writeBatches(out: BlockWriter, { batches, paletteSize }: PodMesh): void {
  out.int(MeshBlock.paletteSize, paletteSize);
  out.int(MeshBlock.batchCount, batches.length);
  if (batches.length === 0) return;
  const palettes = new Uint32Array(batches.length * paletteSize);
  for (const [i, batch] of batches.entries()) palettes.set(batch.bones, i * paletteSize);
  out.ints(MeshBlock.batchBones, palettes);
  out.ints(
    MeshBlock.batchBoneCounts,
    batches.map((batch) => batch.bones.length),
  );
  out.ints(
    MeshBlock.batchOffsets,
    batches.map((batch) => batch.firstTriangle),
  );
}

/** An unused attribute is still written, with the type that the original gives it. */
function writeData(
  out: BlockWriter,
  id: number,
  data: PodData | undefined,
  unusedType: number,
  interleaved: boolean,
): void {
  out.container(id, () => {
    out.int(DataBlock.type, data?.type ?? unusedType);
    out.int(DataBlock.count, data?.count ?? 0);
    out.int(DataBlock.stride, data?.stride ?? 0);
    if (interleaved) out.int(DataBlock.data, data?.offset ?? 0);
    else out.bytes(DataBlock.data, data?.bytes);
  });
}
