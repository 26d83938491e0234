import { boundsOf } from '../../maths/bounds.ts';
import { decodeData } from '../../pod/data/decode-data.ts';
import { type DecodedSkin, decodePositions, decodeSkin } from '../../pod/data/decode-mesh.ts';
import { type Inspection, inspectModel } from '../../pod/inspect-pod.ts';
import type { PodData, PodMesh, PodModel } from '../../pod/model.ts';
import { recordsSwitch } from '../../pod/pose.ts';
import { readPod } from '../../pod/read-pod.ts';
import { triangleIndices } from '../../pod/triangles.ts';

/** A POD with its vertex data as floats, ready to draw. */
export interface DecodedPod {
  /** Everything but the meshes. */
  model: PodModel;
  meshes: DecodedMesh[];
  inspection: Inspection;
}

export interface DecodedMesh {
  triangles: Uint32Array;
  /** Unpacked. */
  positions: Float32Array;
  /** The lowest x, y and z of `positions`, then the highest. */
  bounds: number[];
  normals?: Float32Array;
  tangents?: Float32Array;
  binormals?: Float32Array;
  /** With alpha. */
  colours?: Float32Array;
  /** The first set, with V pointing up even if the file flips it. */
  uvs?: Float32Array;
  skin?: DecodedSkin;
}

export function decodePod(bytes: Uint8Array, name: string): DecodedPod {
  const model = readPod(bytes, name);
  const flippedV = recordsSwitch(model, 'bFlipTextureV');
  return {
    model: { ...model, meshes: [] },
    meshes: model.meshes.map((mesh) => decodeMesh(mesh, flippedV)),
    inspection: inspectModel(model, bytes.length),
  };
}

/** What a worker can hand over without copying. */
export function buffersOf(pod: DecodedPod): ArrayBuffer[] {
  const values = pod.meshes.flatMap((mesh) => [...Object.values(mesh), ...Object.values(mesh.skin ?? {})]);
  return values.filter(ArrayBuffer.isView).map((array) => array.buffer as ArrayBuffer);
}

function decodeMesh(mesh: PodMesh, flippedV: boolean): DecodedMesh {
  const decode = (data: PodData | undefined, size: number) => data && decodeData(data, mesh.vertexCount, size);
  const positions = decodePositions(mesh);
  const uvs = decode(mesh.uvSets.find(Boolean), 2);
  if (uvs && flippedV) for (let i = 1; i < uvs.length; i += 2) uvs[i] = 1 - uvs[i];
  const triangles = triangleIndices(mesh);
  return {
    triangles,
    positions,
    bounds: boundsOf(positions),
    normals: decode(mesh.normal, 3),
    tangents: decode(mesh.tangent, 3),
    binormals: decode(mesh.binormal, 3),
    colours: decode(mesh.colour, 4),
    uvs,
    skin: decodeSkin(mesh, triangles),
  };
}
