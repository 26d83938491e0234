import { componentCount, DATA_TYPES, isFloating } from '../../pod/data/data-types.ts';
import { decodeData } from '../../pod/data/decode-data.ts';
import { type DecodedSkin, decodePositions, decodeSkin } from '../../pod/data/decode-mesh.ts';
import type { PodData, PodMesh } from '../../pod/model.ts';
import { triangleIndices } from '../../pod/triangles.ts';
import type { CornerData, Influences, Mesh, PodOrigin } from '../../scene/scene.ts';

/** `bones` are the nodes that its influences count in. */
export function readMesh(stored: PodMesh, name: string, origin: PodOrigin): { mesh: Mesh; bones?: number[] } {
  const corners = triangleIndices(stored);
  const skin = decodeSkin(stored, corners);
  const perVertex = (data: PodData, size: number): CornerData => ({
    size,
    values: decodeData(data, stored.vertexCount, size),
    indices: corners,
  });
  const { normal, colour } = stored;
  const mesh: Mesh = {
    name,
    positions: decodePositions(stored),
    corners,
    normals: normal && perVertex(normal, 3),
    uvSets: stored.uvSets.flatMap((set) => (set ? perVertex(set, componentCount(set) > 2 ? 3 : 2) : [])),
    colours: colour && inUnitRange(perVertex(colour, componentCount(colour) > 3 ? 4 : 3), colour),
    influences: skin && influencesOf(skin),
  };
  if (origin.directX) makeRightHanded(mesh);
  if (origin.flippedV) for (const set of mesh.uvSets) flipV(set);
  return { mesh, bones: skin?.bones };
}

/** A game scales colours of a whole-number type that is not normalised. */
function inUnitRange(colours: CornerData, { type }: PodData): CornerData {
  const { scale, max } = DATA_TYPES[type];
  if (isFloating(type) || scale > 1 || colours.values.every((value) => value <= 1)) return colours;
  return { ...colours, values: colours.values.map((value) => value / max) };
}

/** Four for each vertex. */
function influencesOf({ joints, weights }: DecodedSkin): Influences {
  return { counts: new Uint32Array(joints.length / 4).fill(4), bones: Uint32Array.from(joints), weights };
}

function makeRightHanded({ positions, normals, corners }: Mesh): void {
  for (const values of [positions, normals?.values ?? []]) for (let z = 2; z < values.length; z += 3) values[z] *= -1;
  for (let at = 0; at < corners.length; at += 3) corners.subarray(at + 1, at + 3).reverse();
}

function flipV({ size, values }: CornerData): void {
  for (let v = 1; v < values.length; v += size) values[v] = 1 - values[v];
}
