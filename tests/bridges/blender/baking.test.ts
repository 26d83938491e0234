import { join } from 'node:path';
import { expect } from 'vitest';
import { readMotion } from '../../../bench/baking/read-motion.ts';
import { errorsByPodcheck, triples } from '../../support/baking.ts';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { geopod, ROOT } from '../../support/run.ts';
import { podOf, SCENES } from './export-all.ts';

const FRAMES = [15, 32, 47];
const MINUTES = 10 * 60_000;
let outcomes = null;

function outcome(name) {
  const modules = [SCENES, join(ROOT, 'bench/blender')];
  // Cloth's threads spin while they wait, which is slow on a busy machine.
  const env = { OMP_NUM_THREADS: '1', OMP_WAIT_POLICY: 'passive' };
  outcomes ??= runBlender('import baking\nresult = baking.export_all()', { modules, env }).result;
  return outcomes[name];
}

function expectWithin(path, motion, rms) {
  const { frames } = readMotion(motion);
  const found = errorsByPodcheck(path, (frame) => triples(frames[frame]).map(([x, y, z]) => [x, z, -y]), FRAMES);
  expect(found.atStart).toBeLessThan(1e-5);
  expect(found.rms).toBeLessThan(rms);
  expect(found.largest).toBeLessThan(0.008);
}

for (const [name, rms] of Object.entries({
  flag: 0.0014,
  shape_keys: 0.0008,
  twist: 0.0015,
  cloth: 0.0014,
  forearm: 0.0008,
})) {
  testNeeding('blender', 'shared')(
    `the ${name} scene is baked to where Blender has it`,
    () => {
      const { path, motion, error, warnings, before, after } = outcome(name);
      expect([error, warnings.filter((text) => !text.includes('fBakeTolerance')), after]).toEqual([null, [], before]);
      expectWithin(path, motion, rms);
    },
    MINUTES,
  );
}

for (const file of ['keys.glb', 'keys.fbx']) {
  testNeeding('blender', 'shared')(
    `shape keys are baked from ${file}`,
    () => {
      const { folder, motion } = outcome('files');
      const path = join(folder, `${file}.pod`);
      const { status, stderr } = geopod(['convert', join(folder, file), '-o', path, '--bake-deformers']);
      expect([status, stderr]).toEqual([0, expect.not.stringContaining('blend shapes')]);
      expectWithin(path, motion, 0.0008);
    },
    MINUTES,
  );
}

testNeeding('blender')(
  'a mesh whose faces change gets a warning, and a plain skin gets no bones',
  () => {
    const growing = outcome('growing');
    expect(growing.warnings).toContainEqual(
      expect.stringMatching(/^Growing: its vertices or faces change at frame \d/),
    );
    expect(podOf(growing).nodes.filter(({ name }) => name.includes('-bake'))).toEqual([]);
  },
  MINUTES,
);
