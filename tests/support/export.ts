import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { exportScene } from '../../daemon/export/export-scene.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { decodeData } from '../../daemon/pod/data/decode-data.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { Report } from '../../daemon/report/report.ts';
import { compareSurface } from './podcheck.ts';
import { scratch } from './run.ts';
import { expectedSurface } from './scenes.ts';

/** Exports a scene in this process, with these changes to the default options. */
export async function exported(scene, changes = {}, output = join(scratch(), 'out.pod')) {
  const result = await exportScene(scene, {
    output,
    options: { ...DEFAULT_OPTIONS, ...changes },
    report: new Report(),
  });
  const bytes = readFileSync(output);
  const pod = output.endsWith('.pod') ? readPod(bytes) : undefined;
  const warning = (code) => result.warnings.find((item) => item.code === code)?.message;
  return { ...result, path: output, bytes, pod, warning, node: (name) => pod.nodes.find((node) => node.name === name) };
}

/** An attribute's values, one array for each vertex. */
export function elements(mesh, data) {
  const values = decodeData(data, mesh.vertexCount);
  const size = values.length / mesh.vertexCount;
  return Array.from({ length: mesh.vertexCount }, (_, v) => [...values.subarray(v * size, (v + 1) * size)]);
}

/** By podcheck: the POD is sound, and at these frames has the scene's positions, normals and UVs. */
export function expectSurface(path, scene, frames = [0], { lead = 0, ...settings } = {}) {
  for (const frame of frames) {
    const found = compareSurface(path, expectedSurface(scene, frame, settings), { ...settings, frame: frame + lead });
    expect(found, `frame ${frame}`).toMatchObject({ same: true, normalsOff: 0, uvsOff: 0 });
  }
}

export const near = (values, digits = 5) => [...values].map((value) => expect.closeTo(value, digits));
