import { expect, test } from 'vitest';
import { removeFile } from '../../daemon/files/remove.ts';
import { GeopodError } from '../../daemon/report/errors.ts';
import { faultsOf } from './faults.ts';
import { mutate } from './mutate.ts';

test.each([
  ['text', Buffer.from('v 0.5 1 2\nusemtl "red"\nf 1 2 3\n'.repeat(20))],
  ['binary', Buffer.from(Uint32Array.from({ length: 100 }, (_, at) => at * 1000).buffer)],
])('a seed always gives the same mutant of %s, seeds differ, and the sample is left alone', (_, sample) => {
  const original = Buffer.from(sample);
  const mutants = () => Array.from({ length: 200 }, (_, seed) => mutate(sample, seed).toString('hex'));
  expect(mutants()).toEqual(mutants());
  expect(new Set(mutants()).size).toBeGreaterThan(170);
  expect(sample).toEqual(original);
});

test.each([
  [new GeopodError('bad-input', 'refused'), false],
  [new GeopodError('internal', 'our fault'), true],
  [new RangeError('our fault'), true],
])('%s is a fault: %s', async (error, isFault) => {
  const faults = await faultsOf('canary.txt', Buffer.from('1 2 3'), 1, () => Promise.reject(error));
  expect(faults.length > 0).toBe(isFault);
  for (const fault of faults) removeFile(fault.slice(0, fault.indexOf(': ')));
});
