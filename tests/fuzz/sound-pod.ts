import { ok } from 'node:assert';
import { buildPod } from '../../daemon/export/build-pod.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { decodeData } from '../../daemon/pod/data/decode-data.ts';
import { worldMatrices } from '../../daemon/pod/pose.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { triangleIndices } from '../../daemon/pod/triangles.ts';
import { messageOf } from '../../daemon/report/errors.ts';
import { Report } from '../../daemon/report/report.ts';

/** Converts a scene, and throws a plain error unless the result reads back whole and finite. */
export async function soundPod(scene, changes = {}) {
  const { bytes } = await buildPod(scene, { options: { ...DEFAULT_OPTIONS, ...changes }, report: new Report() });
  try {
    const model = readPod(bytes, 'The output');
    for (const mesh of model.meshes) {
      ok(
        triangleIndices(mesh).every((index) => index < mesh.vertexCount),
        'an index is out of range',
      );
      for (const data of [mesh.position, mesh.normal, ...mesh.uvSets].filter(Boolean)) {
        ok(decodeData(data, mesh.vertexCount).every(Number.isFinite), 'a vertex is not finite');
      }
    }
    ok(
      worldMatrices(model, 0).every((matrix) => matrix.every(Number.isFinite)),
      'a matrix is not finite',
    );
  } catch (error) {
    throw new Error(`Unsound POD: ${messageOf(error)}`);
  }
  return bytes;
}
