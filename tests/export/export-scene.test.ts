import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { splitArguments } from '../../daemon/export/commands/split-arguments.ts';
import { findSideFile } from '../../daemon/export/side-files.ts';
import { exported } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { run, scratch } from '../support/run.ts';
import { probeOf, rigScene } from '../support/scenes.ts';

const probed = () => {
  const scene = { ...rigScene(), upAxis: 'z' };
  return { ...scene, probes: [0, 2, 4].flatMap((frame) => [probeOf(scene, 0, frame), probeOf(scene, 4, frame, 2)]) };
};

test.each([
  [{}, 114],
  [{ cS: 1, ePrimType: 1, bIndexed: false, bTangentSpace: true, bBindPoseFrame: true, uiBoneLimit: 4 }, 114],
  [{ bUnpackMatrix: true, 'sVcOptPos.eType': 3, bExportMatrices: true }, 114],
  [{ bExportAnimations: false, uiStaticFrame: 2, bExportModelSpace: false }, 38],
])('true probes pass with %o', async (changes, probes) => {
  const { summary, warning } = await exported(probed(), changes);
  expect([summary.probes, warning('probe-mismatch')]).toEqual([probes, undefined]);
  expect(summary.largestProbeDistance).toBeLessThan(1e-4);
});

test('a probe that is off gives a warning with the object, the frame and the distance', async () => {
  const scene = probed();
  scene.probes[2].positions[4] += 0.05;
  const { warnings } = await exported(scene);
  expect(warnings.filter(({ code }) => code === 'probe-mismatch')).toMatchObject([
    { object: 'body', message: expect.stringMatching(/^body: at frame 2 the POD is up to 5 cm from/) },
  ]);
});

test('an object that grows from nothing is not taken for a mismatch', async () => {
  const scene = rigScene();
  scene.nodes[4].world.fill(0, 0, 11);
  const { warning, summary } = await exported({ ...scene, probes: [probeOf(scene, 4, 0, 1)] });
  expect([summary.probes, warning('probe-mismatch')]).toEqual([9, undefined]);
});

test('what the options leave out is said once', async () => {
  const { warnings } = await exported(rigScene(), { bExportSkin: false, bExportAnimations: false });
  expect(warnings.map(({ message }) => message)).toEqual([
    "The options leave out the scene's animation, skin, vertex colours, further UV sets. To keep what is left out, set bExportAnimations=1, bExportSkin=1, sVcOptCol.bExport=1 and psVcOptUVW[1].bExport=1.",
  ]);
});

test('a failed conversion leaves the old output whole, and nothing else', async () => {
  const { path, bytes } = await exported(rigScene());
  await expect(exported(rigScene(), { 'sVcOptNor.eType': 10 }, path)).rejects.toMatchObject({ code: 'out-of-range' });
  await expect(exported(rigScene(), { bMerge: true, sMergeSrc: `${path}.gone` }, path)).rejects.toThrow(
    /sMergeSrc.*out\.pod\.gone/,
  );
  expect([readFileSync(path).equals(bytes), readdirSync(dirname(path))]).toEqual([true, ['out.pod']]);
});

test('a failing or missing post-export command is reported, and the POD stays', async () => {
  const output = join(scratch(), 'out.pod');
  const failing = {
    bUsePostExportCL: true,
    sClPostTarget: process.execPath,
    sClPostArgs: `-e "console.error('no room'); process.exit(3)"`,
  };
  await expect(exported(rigScene(), failing, output)).rejects.toThrow(
    /out\.pod was written, but .* status 3\.\nno room/,
  );
  expect(readdirSync(dirname(output))).toEqual(['out.pod']);
  await expect(exported(rigScene(), { ...failing, sClPostTarget: 'no-such-tool' })).rejects.toThrow(
    /no-such-tool cannot start/,
  );
});

test('arguments split at spaces outside quotes, and keep backslashes and apostrophes', () => {
  expect(splitArguments(String.raw` -o "C:\My Files\" x='a b' O'Neil's "" "it's"`)).toEqual([
    '-o',
    'C:\\My Files\\',
    'x=a b',
    "O'Neil's",
    '',
    "it's",
  ]);
});

test('embedded images go beside the output and nowhere else', async () => {
  const withImage = (name, byte) => ({ ...rigScene(), embeddedFiles: [{ name, bytes: Uint8Array.of(byte) }] });
  const { path, sideFiles } = await exported(withImage('skin.png', 1));
  expect([...readFileSync(sideFiles[0])]).toEqual([1]);
  expect((await exported(withImage('skin.png', 1), {}, path)).warning('texture-name-clash')).toBeUndefined();
  expect((await exported(withImage('skin.png', 2), {}, path)).written).toEqual([path, ...sideFiles]);
  expect((await exported(withImage('out.pod', 1), {}, path)).sideFiles[0]).toMatch(/out-\w{8}\.pod$/);
  for (const name of ['../up.png', '..'])
    await expect(exported(withImage(name, 1), {}, path)).rejects.toThrow(/embedded file/);
});

test("side files are found despite another machine's folders and letter case", () => {
  const folder = scratch();
  mkdirSync(join(folder, 'Maps'));
  for (const name of ['Maps/a.mtl', 'b.mtl']) writeFileSync(join(folder, name), '');
  const found = ['maps\\A.MTL', 'C:\\Users\\me\\b.mtl', 'Maps', 'c.mtl'].map((spelt) =>
    findSideFile(folder, spelt)?.toLowerCase(),
  );
  expect(found).toEqual([
    join(folder, 'maps/a.mtl').toLowerCase(),
    join(folder, 'b.mtl').toLowerCase(),
    undefined,
    undefined,
  ]);
});

for (const compiler of ['g++', 'clang++']) {
  testNeeding(compiler)(`the .h and .cpp compile with ${compiler}, and hold exactly the POD`, async () => {
    const folder = scratch();
    const oddName = '3 "ö"??=*\\\n';
    const { bytes } = await exported(rigScene());
    await exported(rigScene(), {}, join(folder, 'model.h'));
    await exported(rigScene(), {}, join(folder, 'odd', `${oddName}.cpp`));
    writeFileSync(join(folder, 'odd/source.cpp'), readFileSync(join(folder, 'odd', `${oddName}.cpp`)));
    writeFileSync(
      join(folder, 'PVRTMemoryFileSystem.h'),
      `#include <cstdio>
       struct CPVRTMemoryFileSystem {
         CPVRTMemoryFileSystem(const char* name, const void* data, size_t size) { fputs(name, stdout); fwrite(data, 1, size, stdout); }
       };`,
    );
    writeFileSync(
      join(folder, 'main.cpp'),
      `#include <cstdio>
       #include "model.h"
       #include "model.h"
       int main() { fwrite(_model_pod, 1, _model_pod_size, stdout); fwrite(_model_pod_, 1, _model_pod_size_, stdout); }`,
    );
    const built = run(
      compiler,
      ['-Wall', '-Wextra', '-Werror', '-pedantic', 'main.cpp', 'odd/source.cpp', '-o', 'show'],
      { cwd: folder },
    );
    expect(built.stderr).toBe('');
    const { stdout } = run(join(folder, 'show'), [], { encoding: 'buffer' });
    expect(stdout.equals(Buffer.concat([Buffer.from(`${oddName}.pod`), bytes, bytes, bytes]))).toBe(true);
  });
}
