// The view's geometry, without a browser.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { buildPod } from '../../daemon/export/build-pod.ts';
import { importFile } from '../../daemon/export/convert-file.ts';
import { resolveOptions } from '../../daemon/export/resolve-options.ts';
import { wrapAsHeader, wrapAsSource } from '../../daemon/pod/source/wrap-source.ts';
import { Report } from '../../daemon/report/report.ts';
import { decodePod } from '../../daemon/web/view/decode-pod.ts';
import { PosedPod } from '../../daemon/web/view/posed-pod.ts';
import { unwrapSource } from '../../daemon/web/view/unwrap-source.ts';
import { testNeeding } from '../support/needs.ts';
import { posedCorners } from '../support/podcheck.ts';
import { SHARED } from '../support/run.ts';
import { writeRibbon } from './models.ts';

function posed(bytes, frame) {
  const pod = new PosedPod(decodePod(bytes, 'test.pod'));
  pod.pose(frame);
  return pod;
}

function cornersOf(pod) {
  return pod.meshes.flatMap((mesh) => {
    const points = mesh.points(1);
    return Array.from(mesh.data.triangles, (vertex) => points[vertex]);
  });
}

async function ribbonWith(overrides) {
  const report = new Report();
  const { scene } = await importFile(await writeRibbon(), { report });
  return (await buildPod(scene, { options: await resolveOptions({ overrides }, report), report })).bytes;
}

test.each([
  { 'bone-limit': 3 },
  { 'bone-batching': false },
  { 'primitive-type': 'TriStrips', 'bone-limit': 4 },
  { 'primitive-type': 'TriStrips', indexed: false },
  { indexed: false, interleaved: false },
  { 'coordinate-system': 'd3d' },
  { 'coordinate-system': 'd3d', matrices: true },
  { 'index-animation': true, 'fixed-point': true, 'position-type': 'fixed' },
  { 'position-type': 'half', 'bone-index-type': 'UBYTE4', 'bone-weight-type': 'RGBA', 'bone-limit': 3 },
  { 'position-type': 'ushort', 'unpack-matrix': true, 'bone-weight-type': 'ubyteN' },
  { 'position-type': 'DEC3N', 'unpack-matrix': true },
  { animation: false, 'model-space': false, 'static-frame': 20 },
])('the scene and its camera stand in the same place with %j', async (overrides) => {
  const [plain, other] = [posed(await ribbonWith({}), 20), posed(await ribbonWith(overrides), 20)];
  const [expected, actual] = [plain, other].map(cornersOf);
  expect(actual).toHaveLength(expected.length);
  for (const corner of expected)
    expect(Math.min(...actual.map((point) => point.distanceTo(corner)))).toBeLessThan(0.01);
  const aim = other.aim(other.inspection.nodes.findIndex(({ kind }) => kind === 'camera')).elements;
  expect(aim).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -2, 0, 20, 1].map((value) => expect.closeTo(value, 3)));
});

test('a POD comes back out of a header or a source', async () => {
  const pod = await ribbonWith({});
  for (const wrap of [wrapAsHeader, wrapAsSource]) expect(unwrapSource(wrap(pod, '0x1, 2);.pod'))).toEqual(pod);
});

testNeeding('shared')("each of the original's PODs is posed as the independent poser has it", () => {
  const folder = join(SHARED, 'vendor-pods');
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.pod'))) {
    const pod = posed(readFileSync(join(folder, name)), 57);
    const expected = posedCorners(join(folder, name), { frame: pod.frame, strict: false });
    const corners = cornersOf(pod);
    const size = corners.reduce((most, corner) => Math.max(most, corner.length()), 0);
    const worst = corners.reduce(
      (most, corner, i) => Math.max(most, corner.distanceTo(new Vector3(...expected[i]))),
      0,
    );
    expect(corners, name).toHaveLength(expected.length);
    expect(worst / size, name).toBeLessThan(1e-4);
  }
});
