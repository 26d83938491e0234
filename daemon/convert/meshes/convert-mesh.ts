import { invert, type Matrix, multiply } from '../../maths/matrix.ts';
import type { PodMesh } from '../../pod/model.ts';
import { GeopodError } from '../../report/errors.ts';
import { option } from '../../report/parts.ts';
import { allFinite } from '../../scene/check-mesh.ts';
import type { Mesh, SceneNode } from '../../scene/scene.ts';
import { scratch } from '../../utils/array-pool.ts';
import { type Conversion, writesSkins } from '../conversion.ts';
import { isOnlyFor } from '../engines/engine.ts';
import { widenBoneIndices } from '../engines/widen-bone-indices.ts';
import { batchBones } from '../skins/batch-bones.ts';
import { type BoundSkin, bindSkin, skinningMatrices } from '../skins/bind-skin.ts';
import { limitInfluences } from '../skins/limit-influences.ts';
import { warnAboutSkin } from '../skins/warn-about-skin.ts';
import { encodeMesh, paletteLimit } from './encoding/encode-mesh.ts';
import { extentOf } from './measure-extent.ts';
import { type Division, splitByMaterial } from './split-by-material.ts';
import { splitLargeMesh } from './split-large-mesh.ts';
import { arrangeBatches } from './triangles/arrange-batches.ts';
import { addTangents } from './vertices/add-tangents.ts';
import { classicTangents } from './vertices/classic-tangents.ts';
import { isIdentity, skinVertices, transformVertices } from './vertices/transform-vertices.ts';
import { unitNormals } from './vertices/unit-normals.ts';
import { makeVertexTable, triangleVertices, type VertexTable } from './vertices/vertex-table.ts';

/** One use of a mesh. */
export interface MeshJob {
  /** Of the node. */
  index: number;
  node: SceneNode;
  mesh: Mesh;
  division: Division;
  /** To what is stored: from the world for a skin, or else from the mesh's own space. */
  toStored: Matrix;
}

export interface ConvertedMesh {
  /** One for each material, or more where `bSplitMeshes` cut it. Batches name bones by scene node. */
  parts: PodMesh[];
  /** For each part, its material's place in the division. */
  materialOfPart: number[];
  /** These lead from a source vertex to its row, and from each part's vertices to theirs, for probes. */
  rowOfVertex: Int32Array;
  rowsOfParts: Uint32Array[];
}

export function convertMesh(job: MeshJob, conversion: Conversion): ConvertedMesh {
  const { node, mesh } = job;
  const skin = node.skin && mesh.influences && bindSkin(job.index, node, node.skin, mesh.influences);
  const { options, format, report, meshoptimizer } = conversion;
  const keepsSkin = skin && writesSkins(conversion);
  const weights = keepsSkin
    ? limitInfluences(node.name, skin, triangleVertices(mesh), format.influences, paletteLimit(options))
    : undefined;

  const welded = makeVertexTable(mesh, format, weights);
  pose(welded, job, skin, conversion);
  unitNormals(node.name, welded, report);
  if (skin && weights) {
    const size = extentOf(welded.rows, welded.width, invert(job.toStored) ?? node.world);
    warnAboutSkin(node.name, mesh, skin, weights, size, conversion);
  }
  const table = mapTextures(node.name, welded, conversion);

  const numbers = scratch.ints(table.count).fill(-1);
  const converted: ConvertedMesh = { parts: [], materialOfPart: [], rowOfVertex: table.rowOfVertex, rowsOfParts: [] };
  splitByMaterial(table.indices, mesh.triangleSlots, job.division).forEach((indices, material) => {
    for (const batches of splitLargeMesh(batchBones(table, indices, paletteLimit(options)), table.count, options)) {
      const arrangement = arrangeBatches(table, batches, numbers, options, meshoptimizer);
      const ownFormat = widenBoneIndices(format, arrangement.batches.length, options);
      const part = encodeMesh(node.name, table, arrangement, ownFormat, options, report);
      for (const batch of part.batches) batch.bones = batch.bones.map((bone) => skin?.nodes[bone] ?? 0);
      converted.parts.push(part);
      converted.materialOfPart.push(material);
      converted.rowsOfParts.push(arrangement.rows);
    }
  });
  return converted;
}

/** Stores the mesh as it stands at the POD's frame 0. */
function pose(
  table: VertexTable,
  { node, toStored }: MeshJob,
  skin: BoundSkin | undefined,
  { worlds }: Conversion,
): void {
  const matrices = skin ? skinningMatrices(skin, worlds, 0).map((matrix) => multiply(toStored, matrix)) : [toStored];
  if (matrices.every(isIdentity)) return;
  if (skin) skinVertices(table, skin, matrices);
  else transformVertices(table, toStored);
  if (!allFinite(table.rows))
    throw new GeopodError(
      'out-of-range',
      `${node.name}: its transform takes it past what a float holds. Move it nearer to the origin, or scale it down.`,
    );
}

/** Flips V and adds tangents. MikkTSpace sees V as the baker did; the original's method sees it as it is stored. */
function mapTextures(
  name: string,
  table: VertexTable,
  { options, format, report, meshoptimizer }: Conversion,
): VertexTable {
  const uv = format.tangents ? table.columns.get(`uv${options.uiTSUseUVW}`) : undefined;
  // cocos3d's verdict names the meshes that need tangents, and no others.
  if (format.tangents && !uv && !isOnlyFor(options, 'cocos3d'))
    report.warn(
      'no-tangents',
      `it has no UV set ${options.uiTSUseUVW} to make tangents from, so it got no tangents. Unwrap it, or choose another set with ${option('uiTSUseUVW')}.`,
      name,
    );
  const mikkFrames = uv && meshoptimizer.mikkTangents?.(table, uv.offset);
  if (options.bFlipTextureV) flipV(table);
  return uv
    ? addTangents(table, mikkFrames ?? classicTangents(table, uv.offset, options.fTangentSpaceVtxSplit))
    : table;
}

function flipV({ rows, width, columns }: VertexTable): void {
  for (const [name, { offset }] of columns) {
    if (name.startsWith('uv')) for (let at = offset + 1; at < rows.length; at += width) rows[at] = 1 - rows[at];
  }
}
