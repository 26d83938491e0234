import { type Options, TriangleSort } from '../../options/options.ts';
import type { CornerData } from '../../scene/scene.ts';
import { hasHub, withoutHubs } from './triangles/hubs.ts';
import { FRAME_SIZE } from './vertices/add-tangents.ts';
import { hubTangents } from './vertices/hub-tangents.ts';
import { columnValues, type VertexTable } from './vertices/vertex-table.ts';
import { gather, weld } from './vertices/weld.ts';

/** What meshoptimizer does for us. Each part is loaded only when the options need it: its WebAssembly is slow to start. */
export interface Meshoptimizer {
  orderTriangles?(indices: Uint32Array): Uint32Array;
  mikkTangents?(table: VertexTable, uvOffset: number): CornerData;
}

export async function loadMeshoptimizer(options: Options): Promise<Meshoptimizer> {
  return {
    orderTriangles: options.eTriSort === TriangleSort.d3dx ? await loadOrdering() : undefined,
    mikkTangents: options.bTangentSpace && options.bMikkTSpace ? await loadTangents() : undefined,
  };
}

async function loadOrdering(): Promise<Meshoptimizer['orderTriangles']> {
  const { MeshoptEncoder } = await import('meshoptimizer/encoder');
  await MeshoptEncoder.ready;
  const reorder = (indices: Uint32Array): Uint32Array => {
    const ordered = indices.slice();
    // It also renumbers the vertices, which is another option's business, so that is undone.
    const [newNumbers, count] = MeshoptEncoder.reorderMesh(ordered, true, false);
    const oldNumbers = new Uint32Array(count);
    for (let vertex = 0; vertex < newNumbers.length; vertex++)
      if (newNumbers[vertex] < count) oldNumbers[newNumbers[vertex]] = vertex;
    return gather(oldNumbers, ordered);
  };
  return (indices) => withoutHubs(indices, reorder);
}

async function loadTangents(): Promise<Meshoptimizer['mikkTangents']> {
  const { MeshoptTangents } = await import('meshoptimizer/tangents');
  await MeshoptTangents.ready;
  return (table, uvOffset) => {
    const { indices } = table;
    const normals = columnValues(table, table.columns.get('normal')?.offset ?? 0, 3);
    const uvs = columnValues(table, uvOffset, 2);
    const positions = columnValues(table, 0, 3);
    const streams = [positions, normals, uvs].map((values) => ({ size: values === uvs ? 2 : 3, values, indices }));
    const welded = weld(indices, table.count, streams).indices;
    const tangents = hasHub(welded)
      ? hubTangents({ indices, welded, positions, normals, uvs })
      : MeshoptTangents.generateTangents(indices, positions, 3, normals, 3, uvs, 2, ['Compatible', 'ZeroFallback']);
    const values = new Float32Array(indices.length * FRAME_SIZE);
    for (let i = 0; i < tangents.length; i++) values[(i >> 2) * FRAME_SIZE + (i & 3)] = tangents[i] || 0;
    return { size: FRAME_SIZE, values };
  };
}
