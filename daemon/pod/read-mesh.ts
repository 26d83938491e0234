import { identity } from '../maths/matrix.ts';
import type { Container } from './block-reader.ts';
import { ATTRIBUTE_BLOCKS, DataBlock, MeshBlock } from './blocks.ts';
import { DATA_TYPES, DataTypeId } from './data/data-types.ts';
import { type PodBoneBatch, type PodData, type PodMesh, VERTEX_ATTRIBUTES } from './model.ts';
import { drawnCount } from './triangles.ts';

export function readMesh(block: Container): PodMesh {
  const vertexCount = block.count(MeshBlock.vertexCount);
  const triangleCount = block.count(MeshBlock.triangleCount);
  const stripCount = block.count(MeshBlock.stripCount);
  const stripLengths = block.ints(MeshBlock.stripLengths, stripCount).subarray(0, stripCount);
  if (block.int(MeshBlock.type) !== 0) block.fail('a mesh is not made of triangles');
  if (stripCount > 0 && stripLengths.reduce((sum, length) => sum + length, 0) !== triangleCount) {
    block.fail("a mesh's strips do not add up to its triangles");
  }
  const interleaved = block.bytes(MeshBlock.interleaved);
  const drawn = drawnCount({ triangleCount, stripLengths });
  const mesh: PodMesh = {
    vertexCount,
    triangleCount,
    stripLengths,
    interleaved,
    indices: readIndices(block.containers(MeshBlock.indices)[0], drawn, vertexCount),
    adjacency: readIndices(block.containers(MeshBlock.adjacency)[0], triangleCount * 6, vertexCount),
    uvSets: block.containers(MeshBlock.uvSet).map((uvSet) => readData(uvSet, vertexCount, interleaved)),
    paletteSize: block.count(MeshBlock.paletteSize),
    batches: readBatches(block, triangleCount),
    unpackMatrix: block.has(MeshBlock.unpackMatrix) ? block.reals(MeshBlock.unpackMatrix, 16) : identity(),
  };
  for (const name of VERTEX_ATTRIBUTES)
    mesh[name] = readData(block.containers(ATTRIBUTE_BLOCKS[name])[0], vertexCount, interleaved);
  if (!mesh.indices && drawn > vertexCount) block.fail('a mesh without indices has too few vertices');
  // With no attribute to bound it, the vertex count could ask for any amount of memory.
  const hasData = VERTEX_ATTRIBUTES.some((name) => mesh[name]) || mesh.uvSets.some(Boolean);
  if (!hasData && vertexCount > (mesh.indices ? drawn : 0)) block.fail('a mesh has vertices but no vertex data');
  return mesh;
}

function readData(block: Container | undefined, elementCount: number, interleaved?: Uint8Array): PodData | undefined {
  const count = block?.count(DataBlock.count);
  if (!block || !count) return undefined;
  const type = block.int(DataBlock.type);
  if (!DATA_TYPES[type] || count > 4) block.fail(`there is no data type ${type} with ${count} components`);
  const size = DATA_TYPES[type].bytes * (DATA_TYPES[type].packs ? 1 : count);
  const stride = block.count(DataBlock.stride);
  const offset = interleaved ? block.count(DataBlock.data) : 0;
  const bytes = interleaved ?? block.bytes(DataBlock.data) ?? new Uint8Array(0);
  if (stride < size || (elementCount > 0 && offset + (elementCount - 1) * stride + size > bytes.length)) {
    block.fail('a mesh has less data than its counts need');
  }
  return { type, count, stride, offset, bytes };
}

function readIndices(block: Container | undefined, count: number, vertexCount: number): PodData | undefined {
  if (!block?.has(DataBlock.data)) return undefined;
  const data = readData(block, count);
  if (!data) return undefined;
  if (data.type !== DataTypeId.ushort && data.type !== DataTypeId.uint)
    block.fail(`indices have data type ${data.type}`);
  const view = new DataView(data.bytes.buffer, data.bytes.byteOffset, data.bytes.length);
  const wide = data.type === DataTypeId.uint;
  for (let i = 0; i < count; i++) {
    const index = wide ? view.getUint32(i * 4, true) : view.getUint16(i * 2, true);
    if (index >= vertexCount) block.fail(`a triangle uses vertex ${index}, of ${vertexCount}`);
  }
  return data;
}

function readBatches(block: Container, triangleCount: number): PodBoneBatch[] {
  const count = block.count(MeshBlock.batchCount);
  const paletteSize = block.count(MeshBlock.paletteSize);
  if (count === 0) return [];
  const palettes = block.ints(MeshBlock.batchBones, count * paletteSize);
  const boneCounts = block.ints(MeshBlock.batchBoneCounts, count);
  const offsets = block.ints(MeshBlock.batchOffsets, count);
  return Array.from({ length: count }, (_, b) => {
    if (boneCounts[b] > paletteSize) block.fail('a bone batch is larger than the palette');
    if (offsets[b] > (b + 1 < count ? offsets[b + 1] : triangleCount)) block.fail('bone batches are out of order');
    const bones = Array.from(palettes.subarray(b * paletteSize, b * paletteSize + boneCounts[b]));
    return { bones, firstTriangle: offsets[b] };
  });
}
