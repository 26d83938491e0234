import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { OPTION_TABLE } from '../../daemon/options/table.ts';
import { testNeeding } from '../support/needs.ts';
import { GEOPOD, geopod, run, scratch } from '../support/run.ts';
import {
  button,
  downloadBy,
  eventually,
  figure,
  openByDialog,
  openPage,
  openTab,
  option,
  settled,
  unfold,
} from './browser.ts';
import { writeField, writeRibbon, writeSign } from './models.ts';

const test = testNeeding('chromium');
const configurations = () => geopod(['config', 'list']).stdout;

async function answer(page, name, verb) {
  await page.getByRole('dialog').getByLabel('Name').fill(name);
  await page.getByRole('dialog').getByRole('button', { name: verb }).click();
}

test("a download equals the command line's output, with a configuration saved and renamed on the page", async () => {
  const model = await writeRibbon();
  const page = await openPage(model);
  expect(await figure(page, 'Draw calls')).toBe('1');
  await option(page, 'Matrix palette size').fill('3');
  await unfold(page, 'Vertex formats');
  await option(page, 'Normal components').fill('xz-y');
  await option(page, 'Normal type').selectOption('byte, normalised');
  await openTab(page, 'Transformations');
  await option(page, 'Co-ordinate system').selectOption('DirectX');
  await eventually(() => figure(page, 'Draw calls')).toBe('4');

  await unfold(page, 'Configurations');
  await button(page, 'Save as…').click();
  await answer(page, 'draft', 'Save');
  await page.getByRole('radio', { name: 'draft' }).dblclick();
  await answer(page, 'mobile', 'Rename');
  await page.getByRole('radio', { name: 'mobile', checked: true }).waitFor();
  expect(configurations()).not.toContain('draft');

  await button(page, 'Export…').click();
  const flags = ['--bone-limit=3', '--normal-components=xz-y', '--normal-type=byteN', '--coordinate-system=d3d'];
  for (const extension of ['.pod', '.h', '.cpp', '.glb']) {
    await option(page, 'Format').selectOption(extension);
    const { name, bytes } = await downloadBy(page, 'Download');
    // The model itself is ribbon.glb.
    expect(name).toBe(extension === '.glb' ? 'ribbon-new.glb' : `ribbon${extension}`);
    for (const settings of [flags, ['--config', 'mobile']]) {
      const expected = join(scratch(), name);
      expect(geopod(['convert', model, '-o', expected, ...settings]).status).toBe(0);
      expect(bytes.equals(readFileSync(expected))).toBe(true);
    }
  }
});

test('an export to a path runs the post-export command, and the command line shown does the same', async () => {
  const { model, folder } = writeSign();
  const output = join(folder, "it's $HOME", 'sign.pod');
  const page = await openPage(model);
  await openTab(page, 'User Options');
  await option(page, 'Post-export command-line').check();
  await option(page, 'Command').fill('cp');
  await option(page, 'Command arguments').fill('%POD %POD.copy');
  await button(page, 'Export…').click();
  await page.getByText('Export then runs: cp %POD %POD.copy').waitFor();
  await option(page, 'Save to').fill(output);
  await downloadBy(page, 'Download');
  expect(existsSync(output) || existsSync(`${output}.copy`)).toBe(false);

  await button(page, 'Export').click();
  await page.getByText(`Wrote ${output}`).waitFor();
  const written = readFileSync(`${output}.copy`);
  for (const path of [output, `${output}.copy`]) writeFileSync(path, '');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Copy').click();
  await button(page, 'Copied').waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  expect(run(command.replace('geopod', `"${process.execPath}" "${GEOPOD}"`), [], { shell: true }).status).toBe(0);
  expect(written.equals(readFileSync(`${output}.copy`))).toBe(true);

  await option(page, 'Save to').fill(join(model, 'sign.pod'));
  await button(page, 'Export').click();
  await page.getByRole('alert').getByText('part of its path is not a folder').waitFor();
});

test('configurations are made current, exported, deleted and imported', async () => {
  const page = await openPage();
  await option(page, 'Flip V co-ordinate').check();
  await unfold(page, 'Configurations');
  await page.getByRole('radio', { name: 'smallest' }).check();
  await eventually(() => option(page, 'Flip V co-ordinate').isChecked()).toBe(false);
  expect(await button(page, 'Delete').isDisabled()).toBe(true);
  await page.getByRole('radio', { name: 'Unsaved changes' }).check();
  await button(page, 'Save as…').click();
  await answer(page, 'smallest', 'Save');
  await page.getByRole('alert').getByText('is a preset').waitFor();
  await answer(page, 'flipped', 'Save');
  await page.getByRole('radio', { name: 'flipped', checked: true }).waitFor();
  await button(page, 'Set as current').click();
  await page.getByRole('radio', { name: 'flipped current' }).waitFor();

  await button(page, 'Export to a file').click();
  const { name, bytes } = await downloadBy(page, 'Download');
  expect(String(bytes)).toContain('bFlipTextureV=1');
  await button(page, 'Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('radio', { name: 'flipped' }).waitFor({ state: 'detached' });
  expect(configurations()).not.toContain('flipped');

  const path = join(scratch(), name);
  writeFileSync(path, `${bytes}bNoSuchKey=1\n`);
  await button(page, 'Import from a file').click();
  await answer(page, path, 'Open');
  await page.getByRole('dialog').getByText('bNoSuchKey').waitFor();
  await answer(page, 'back again', 'Save');
  await page.getByRole('radio', { name: 'back again', checked: true }).waitFor();
  expect(await option(page, 'Flip V co-ordinate').isChecked()).toBe(true);

  // As the original writes one: all of its keys, and none of ours.
  const theirs = OPTION_TABLE.filter(({ ours, kind }) => !ours && kind === 'switch');
  writeFileSync(path, theirs.map((row) => `${row.key}=${Number(row.default)}`).join('\n'));
  await button(page, 'Import from a file').click();
  await answer(page, path, 'Open');
  await page.getByRole('dialog', { name: 'Import as' }).waitFor();
  await answer(page, 'original', 'Save');
  await page.getByRole('radio', { name: 'original', checked: true }).waitFor();
  geopod(['config', 'use', 'default']);
});

test('every option has a labelled control with its help, and says why it is greyed out', async () => {
  const page = await openPage();
  const controls = await page
    .locator('.options :is(input, select)')
    .evaluateAll((inputs) =>
      inputs.map((input) => [input.id, input.ariaLabel, input.closest('[data-tip]').dataset.tip]),
    );
  for (const { key, label, help } of OPTION_TABLE)
    expect(controls).toContainEqual([key, label, expect.stringContaining(help)]);

  await option(page, 'Export skinning data').press('Space');
  expect(await option(page, 'Matrix palette size').isDisabled()).toBe(true);
  await page.getByText('Matrix palette size').hover({ force: true });
  expect(await page.getByRole('tooltip').innerText()).toContain('Skinning data is not exported.');

  await unfold(page, 'Vertex formats');
  await option(page, 'Position components').fill('xyq');
  await option(page, 'Position components').press('Enter');
  await page.getByRole('alert').getByText('Position components cannot be "xyq"').waitFor();
  await page.getByRole('tab', { name: 'Geometry' }).press('ArrowRight');
  expect(await option(page, 'Export materials').isVisible()).toBe(true);
});

test('a bad file shows its cause and the page stays usable; a stopped daemon is reported', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'broken.glb'), 'This is no model.');
  writeFileSync(join(folder, 'broken.pod'), 'Nor is this.');
  const page = await openPage(join(folder, 'broken.glb'));
  const cause = geopod(['convert', join(folder, 'broken.glb')])
    .stderr.replace(/^error: /, '')
    .trim();
  expect(await page.locator('.outcome').innerText()).toContain(cause);
  await openByDialog(page, join(folder, 'broken.pod'));
  expect(await page.locator('.outcome').innerText()).toMatch(/broken\.pod.*not a/i);
  await openByDialog(page, writeSign().model);
  expect(await figure(page, 'Triangles')).toBe('2');

  geopod(['stop']);
  await page.locator('.banner').getByText('The geopod daemon has stopped').waitFor();
  await option(page, 'Indexed').uncheck();
  await page.locator('.outcome').getByText('has stopped').waitFor();
  expect(await page.getByRole('progressbar').count()).toBe(0);
  expect(await button(page, 'Export…').isDisabled()).toBe(true);
});

test('the controls work while a million triangles convert, and the work can be cancelled', async () => {
  const model = writeField(708);
  const page = await openPage(undefined, { query: `&open=${encodeURIComponent(model)}` });
  await page.getByRole('progressbar').waitFor();
  // One turn of the page's own thread, so that the conversion cannot end in between.
  const seen = await page.evaluate(() => {
    document.getElementById('bExportSkin').click();
    const states = [document.querySelector('.activity').dataset.state, document.getElementById('uiBoneLimit').disabled];
    document.querySelector('.activity .progress button').click();
    return states;
  });
  expect(seen).toEqual(['busy', true]);
  await page.getByText('Cancelled').waitFor();

  await button(page, 'Export…').click();
  await button(page, 'Export').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('The export was cancelled.').waitFor();
  expect(readdirSync(join(model, '..'))).toEqual(['field.obj']);
  await button(page, 'Close').click();
  await button(page, 'Try again').click();
  await settled(page);
  expect(await figure(page, 'Triangles')).toBe('1,002,528');
});
