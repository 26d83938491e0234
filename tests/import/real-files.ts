// Converts the files of ../shared in this process, and judges the result with podcheck.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildPod } from '../../daemon/export/build-pod.ts';
import { importFile } from '../../daemon/export/convert-file.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { Report } from '../../daemon/report/report.ts';
import { SHARED } from '../support/run.ts';

export const sharedModule = (path) => import(pathToFileURL(join(SHARED, path)).href);

/** The POD's bytes, and the size of its unit. With `bakedFrame`, that frame alone, in world space. */
export async function convertReal(path, { take = undefined, bakedFrame = undefined } = {}) {
  const report = new Report();
  const baking = { bExportAnimations: false, bExportModelSpace: false, uiStaticFrame: bakedFrame };
  const options = { ...DEFAULT_OPTIONS, ...(bakedFrame === undefined ? {} : baking) };
  const { scene } = await importFile(path, { report, take, onlyFrame: bakedFrame });
  return { bytes: (await buildPod(scene, { options, report })).bytes, metresPerUnit: scene.metresPerUnit };
}

/** podcheck's comparison of a posed POD with an OBJ, whose `up` axis and `scale` may differ. */
export async function compareWithObj(bytes, objPath, { frame = 0, up = 'y', scale = 1 } = {}) {
  const modules = await Promise.all(['compare', 'pose', 'read'].map((name) => sharedModule(`podcheck/${name}.mjs`)));
  const { compare, objCorners, poseCorners, readPod } = Object.assign({}, ...modules);
  const turned = ([x, y, z]) => (up === 'z' ? [x, z, -y] : [x, y, z]);
  const expected = objCorners(readFileSync(objPath, 'latin1')).map((corner) => ({
    ...corner,
    position: turned(corner.position).map((value) => value / scale),
    normal: corner.normal && turned(corner.normal),
  }));
  return compare(poseCorners(readPod(Buffer.from(bytes)), frame), expected);
}
