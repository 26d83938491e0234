import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../daemon/report/limits.ts';
import { formatCount } from '../../daemon/report/report.ts';
import { MOST_VALUES } from '../../daemon/server/wire/scan-message.ts';
import { ROOT } from '../support/run.ts';

const DOCUMENT = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8').replace(/ +/g, ' ');

test.each(Object.entries({ ...LIMITS, messageValues: MOST_VALUES }))('docs/limits.md gives %s', (name, limit) => {
  const figure = name.endsWith('Bytes') ? `${formatCount(limit / 2 ** 20)} MiB` : formatCount(limit);
  expect(DOCUMENT).toContain(`| ${figure} |`);
});
