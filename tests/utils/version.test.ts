import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { geopod } from '../support/run.ts';

test('the command reports the version of the package', () => {
  expect(geopod(['--version']).stdout.trim()).toBe(manifest.version);
});
