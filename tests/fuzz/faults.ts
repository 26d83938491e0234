import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GeopodError } from '../../daemon/report/errors.ts';
import { ROOT } from '../support/run.ts';
import { fuzzSeeds, mutate } from './mutate.ts';

/** A long run takes as long as it takes. */
export const FUZZ_TIMEOUT = process.env.GEOPOD_FUZZ_RUNS ? 0 : undefined;
const MOST_FAULTS = 5;

/**
 * Gives `attempt` each mutant of `sample`. Whatever it throws, other than a refusal meant for users, is a fault:
 * the mutant is kept in out/fuzz, and described in the list that is returned.
 */
export async function faultsOf(name, sample, usualRuns, attempt) {
  const faults = [];
  for (const seed of fuzzSeeds(usualRuns)) {
    const mutant = mutate(sample, seed);
    try {
      await attempt(mutant, seed);
    } catch (error) {
      if (error instanceof GeopodError && error.code !== 'internal') continue;
      const path = join(ROOT, 'out/fuzz', `${seed}-${name}`);
      mkdirSync(join(path, '..'), { recursive: true });
      writeFileSync(path, mutant);
      if (faults.push(`${path}: ${error.stack.split('\n').slice(0, 4).join('\n')}`) === MOST_FAULTS) break;
    }
  }
  return faults;
}
