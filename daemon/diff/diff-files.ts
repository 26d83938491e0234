import { extname } from 'node:path';
import { buildPod } from '../export/build-pod.ts';
import { importFile } from '../export/convert-file.ts';
import { parseOptionsFile } from '../export/resolve-options.ts';
import { readFile } from '../files/read-file.ts';
import { DEFAULT_OPTIONS } from '../options/defaults.ts';
import { type Options, UV_SETS } from '../options/options.ts';
import type { PodModel } from '../pod/model.ts';
import { readPod } from '../pod/read-pod.ts';
import { errorFrom, GeopodError } from '../report/errors.ts';
import { Report } from '../report/report.ts';
import { diffPods } from './diff-pods.ts';
import type { Difference } from './difference.ts';

/** So that two models are compared in all that a POD could hold of them. */
const FULLEST_OPTIONS: Options = {
  ...DEFAULT_OPTIONS,
  'sVcOptCol.bExport': true,
  ...Object.fromEntries(UV_SETS.map((set) => [`psVcOptUVW[${set}].bExport`, true])),
};

/** A model file is converted first: with the other file's options, when that is a POD which records them. */
export async function diffFiles(a: string, b: string, tolerance: number, report: Report): Promise<Difference[]> {
  const pods = [a, b].map((path) => {
    if (extname(path).toLowerCase() !== '.pod') return undefined;
    const bytes = readFile(path, 'the POD');
    return { path, bytes, model: readPod(bytes, path) };
  });
  const guide = pods.find((pod) => pod?.model.options);
  const modelOf = async (path: string): Promise<PodModel> => {
    const recorded = guide && (await parseOptionsFile(guide.bytes, guide.path, new Report()));
    return convertInMemory(
      path,
      recorded ? { ...DEFAULT_OPTIONS, ...recorded, bMerge: false } : FULLEST_OPTIONS,
      report,
    );
  };
  return diffPods(pods[0]?.model ?? (await modelOf(a)), pods[1]?.model ?? (await modelOf(b)), tolerance);
}

async function convertInMemory(path: string, options: Options, report: Report): Promise<PodModel> {
  const { scene } = await importFile(path, { report });
  try {
    return readPod((await buildPod(scene, { options, report })).bytes, path);
  } catch (error) {
    throw error instanceof GeopodError ? errorFrom(error, path) : error;
  }
}
