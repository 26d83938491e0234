import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { referencePage } from '../../daemon/options/reference-page.ts';
import { parseOptionsText } from '../../daemon/options/text/parse-options.ts';
import { parseOptionsYaml } from '../../daemon/options/text/parse-yaml.ts';
import { Report } from '../../daemon/report/report.ts';
import { ROOT } from '../support/run.ts';

const PAGE = join(ROOT, 'docs/options.md');
const [written] = /^.*?<!-- The rest is generated[^>]*>\n/s.exec(readFileSync(PAGE, 'utf8'));

test('docs/options.md is what the table gives (run with --update to write it again)', async () => {
  await expect(`${written}\n${referencePage()}`).toMatchFileSnapshot(PAGE);
});

test('its two example files give the same options', () => {
  const example = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(written)[1];
  const report = new Report();
  const expected = { bFlipTextureV: true, uiBoneLimit: 24, 'sVcOptNor.eType': 14 };
  expect(parseOptionsText(example('ini'), 'ini', report)).toEqual(expected);
  expect(parseOptionsYaml(example('yaml'), 'yaml', report)).toEqual(expected);
  expect(report.warnings).toEqual([]);
});
