// `node scripts/run-typescript.js bench/baking/main.ts [SCENE...]`. Needs Blender.
// Memory is the process's peak, so the scenes go from small to large.
import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildPod } from '../../daemon/export/build-pod.ts';
import { identity } from '../../daemon/maths/matrix.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { Report } from '../../daemon/report/report.ts';
import type { Scene } from '../../daemon/scene/scene.ts';
import { run } from '../measure.ts';
import { readMotion } from './read-motion.ts';

const FOLDER = resolve('out/bench');
const MOST_MEBIBYTES = 2048;
/** The most for the root-mean-square and the largest error, in percent of the diagonal, and for the CPU seconds. */
const TARGETS: Record<string, { rms?: number; largest?: number; seconds?: number }> = {
  flag: { rms: 0.14, largest: 0.8, seconds: 3.5 },
  cloth: { rms: 0.14, largest: 0.8 },
  shape_keys: { rms: 0.08, largest: 0.8, seconds: 10.5 },
  twist: { rms: 0.15, largest: 0.8, seconds: 10.5 },
  large: { seconds: 120 },
};

function sceneOf(name: string): Scene {
  const path = resolve(FOLDER, `${name}.motion`);
  const script = resolve('bench/blender/deforming.py');
  if (!existsSync(path))
    run(['blender', '-b', '--factory-startup', '--python-exit-code', '1', '--python', script, '--', FOLDER, name]);
  const { corners, frames } = readMotion(path);
  const smoothingGroups = new Uint32Array(corners.length / 3).fill(1);
  return {
    source: 'Blender',
    upAxis: 'z',
    metresPerUnit: 1,
    frameCount: frames.length,
    fps: 24,
    nodes: [{ name, parent: -1, world: identity(), mesh: 0, deformed: frames }],
    meshes: [{ name, positions: frames[0], corners, smoothingGroups, uvSets: [] }],
    materials: [],
  };
}

mkdirSync(FOLDER, { recursive: true });
console.log(
  '| Scene | Vertices | Frames | Bones | Batches | RMS | Largest | CPU | Memory | Met |\n|---|---|---|---|---|---|---|---|---|---|',
);
const chosen = process.argv.slice(2);
for (const [name, target] of Object.entries(TARGETS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const scene = sceneOf(name);
  const start = process.cpuUsage();
  const { model, summary } = await buildPod(scene, {
    options: { ...DEFAULT_OPTIONS, bBakeDeformers: true },
    report: new Report(),
  });
  const { user, system } = process.cpuUsage(start);
  const [{ bones, size, rmsError, largestError }] = summary.baked ?? [];
  const [rms, largest, seconds] = [(100 * rmsError) / size, (100 * largestError) / size, (user + system) / 1e6];
  const mebibytes = process.resourceUsage().maxRSS / 1024;
  const met =
    rms <= (target.rms ?? rms) &&
    largest <= (target.largest ?? largest) &&
    seconds <= (target.seconds ?? seconds) &&
    mebibytes <= MOST_MEBIBYTES;
  if (!met) process.exitCode = 1;
  const counts = [scene.meshes[0].positions.length / 3, scene.frameCount, bones, model.meshes[0].batches.length];
  const costs = [
    `${rms.toFixed(3)}%`,
    `${largest.toFixed(2)}%`,
    `${seconds.toFixed(1)} s`,
    `${Math.round(mebibytes)} MiB`,
  ];
  console.log(`| ${[name, ...counts, ...costs, met ? 'yes' : '**no**'].join(' | ')} |`);
}
