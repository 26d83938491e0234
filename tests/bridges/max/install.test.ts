import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { removeFile } from '../../../daemon/files/remove.ts';
import { geopod, scratch } from '../../support/run.ts';

function elementsOf(path) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, ...attributes }));
  parser.write(readFileSync(path, 'utf8')).close();
  return elements;
}

test("install writes a plug-in package into the user's folder; doctor and uninstall know it", () => {
  const settings = { env: { ...process.env, APPDATA: scratch() } };
  const plugins = join(settings.env.APPDATA, 'Autodesk/ApplicationPlugins');
  expect(geopod(['install', 'max'], settings).stdout).toContain(plugins);

  const [root, ...inside] = elementsOf(join(plugins, 'geopod/PackageContents.xml'));
  expect(root).toMatchObject({
    AutodeskProduct: '3ds Max',
    ProductType: 'Application',
    AppVersion: expect.stringMatching(/^\d+\.\d+\.\d+$/),
    UpgradeCode: '{6f1d7c52-93ab-4c0e-8b47-2e5a90d3c610}',
  });
  expect(inside.map(({ name }) => name)).toContain('CompanyDetails');

  expect(geopod(['doctor'], settings)).toMatchObject({ status: 0, stdout: expect.stringContaining(plugins) });
  removeFile(join(plugins, 'geopod/scripts/start-up.ms'));
  expect(geopod(['doctor'], settings).stdout).toContain('geopod/scripts/start-up.ms is missing');

  expect(geopod(['uninstall', 'max'], settings).status).toBe(0);
  expect(readdirSync(plugins)).toEqual([]);
});

test('where there is no 3ds Max, install asks for a folder', () => {
  const { status, stderr } = geopod(['install', 'max'], { env: { ...process.env, APPDATA: '' } });
  expect(status).toBe(1);
  expect(stderr).toContain('--dir');
});
