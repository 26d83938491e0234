import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { OPTION_TABLE, rowOf, TABS } from '../../daemon/options/table.ts';
import { testNeeding } from '../support/needs.ts';
import { geopod, scratch } from '../support/run.ts';
import { button, downloadBy, eventually, figure, openPage, openTab, option, settled, unfold } from './browser.ts';
import { writeRibbon, writeSign } from './models.ts';
import { cutOff } from './readable.ts';

const test = testNeeding('chromium');
const control = (page, key) => option(page, rowOf(key).label);
const inDialog = (page, name) => page.getByRole('dialog').getByRole('button', { name, exact: true });
const visibleKeys = (page) =>
  page.locator('.options :is(input, select):visible').evaluateAll((inputs) => inputs.map(({ id }) => id));
const asksOnClosing = (page) => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

test('the page opens on the main choices, an option can be found, and no label is cut off', async () => {
  const model = await writeRibbon();
  const page = await openPage(model);
  const opening = await visibleKeys(page);
  expect(opening.slice(0, 4)).toEqual(['eEngine', 'eClips', 'eTextures', 'bExportGeometry']);
  expect(opening.filter((key) => /eType|nEnable|UVW\[[2-7]\]/.test(key))).toEqual([]);
  expect((await page.getByRole('tab', { name: 'Geometry' }).boundingBox()).y).toBeLessThan(680 / 2);

  for (const [words, keys] of [
    ['palette SIZE', ['uiBoneLimit']],
    ['--post-folder', ['sClPostCWD']],
    ['dwBoneLimit', ['uiBoneLimit']],
    ['srgb colors', ['bSrgbColours']],
    ['uv7-type', ['bExport', 'eType', 'nEnable'].map((cell) => `psVcOptUVW[7].${cell}`)],
    ['zebra', []],
  ]) {
    await option(page, 'Find an option').fill(words);
    expect(await visibleKeys(page), words).toEqual(keys);
  }
  await page.getByText('No option matches.').waitFor();
  // Every option has an e in its help, so this lists them all.
  await option(page, 'Find an option').fill('e');
  expect((await visibleKeys(page)).length).toBe(OPTION_TABLE.length);
  expect(await cutOff(page)).toEqual([]);
  await option(page, 'Find an option').fill('');
  expect(await visibleKeys(page)).toEqual(opening);

  await unfold(page, 'Configurations');
  await openTab(page, TABS[2]);
  await control(page, 'sClipRanges').fill('Stand and look around=0-9;Run=10-19');
  await control(page, 'sClipRanges').press('Enter');
  await option(page, 'Clip to play').waitFor();
  for (const name of ['Scene', 'Materials', 'Size', 'Engines', 'Warnings']) {
    await page.locator('.report').getByRole('tab', { name }).click();
    expect(await cutOff(page), name).toEqual([]);
  }
  await button(page, 'Export…').click();
  expect(await cutOff(page)).toEqual([]);

  await page.evaluate(() => {
    document.getElementById('eClips').style.cssText = 'min-width: 0; width: 90px';
    document.querySelector('.report [role="tab"]').style.cssText = 'flex: none; width: 12px';
  });
  expect(await cutOff(page)).toEqual(expect.arrayContaining(['All, one file each', 'Scene']));
});

test('an engine brings its preset, and the page asks before unsaved changes are lost', async () => {
  const model = await writeRibbon();
  const page = await openPage(model);
  expect(await asksOnClosing(page)).toBe(false);
  await control(page, 'eClips').selectOption({ label: 'All, in one file' });
  await control(page, 'eEngine').selectOption({ label: 'cocos3d' });
  await button(page, 'Export…').click();
  const { bytes } = await downloadBy(page, 'Download');
  const expected = join(scratch(), 'ribbon.pod');
  geopod(['convert', model, '-o', expected, '--config', 'cocos3d', '--clips', 'joined']);
  expect(bytes.equals(readFileSync(expected))).toBe(true);
  await button(page, 'Close').click();
  expect(await asksOnClosing(page)).toBe(true);

  await control(page, 'bFlipTextureV').check();
  await control(page, 'eEngine').selectOption({ index: 0 });
  await page.getByText(`unsaved changes to "${rowOf('bFlipTextureV').label}".`).waitFor();
  await inDialog(page, 'Cancel').click();
  await eventually(() => control(page, 'eEngine').locator(':checked').innerText()).toBe('cocos3d');
  expect(await control(page, 'bFlipTextureV').isChecked()).toBe(true);

  await unfold(page, 'Configurations');
  await page.getByRole('radio', { name: 'smallest' }).check();
  await eventually(() => control(page, 'uiBoneLimit').inputValue()).toBe('64');
  await page.getByText(/^\d+ changed$/).waitFor();
  await control(page, 'bIndexed').click();
  await inDialog(page, 'Cancel').click();
  await eventually(() => control(page, 'bIndexed').isChecked()).toBe(true);
  await page.getByRole('radio', { name: 'Unsaved changes' }).check();
  expect(await control(page, 'bFlipTextureV').isChecked()).toBe(true);

  await page.getByRole('radio', { name: 'smallest' }).check();
  await eventually(() => control(page, 'uiBoneLimit').inputValue()).toBe('64');
  await control(page, 'bIndexed').click();
  await inDialog(page, 'Discard').click();
  await page.getByRole('radio', { name: 'Unsaved changes', checked: true }).waitFor();
  expect(await control(page, 'bFlipTextureV').isChecked()).toBe(false);
  await button(page, 'Save as…').click();
  await page.getByRole('dialog').getByLabel('Name').fill('kept');
  await inDialog(page, 'Save').click();
  await eventually(() => asksOnClosing(page)).toBe(false);
});

test('a finished POD shows its own options, and can be converted again', async () => {
  const pod = join(scratch(), 'ribbon.pod');
  geopod(['convert', await writeRibbon(), '-o', pod, '--bone-limit=3', '--uv3']);
  const page = await openPage(pod);
  const palette = control(page, 'uiBoneLimit');
  expect([await palette.inputValue(), await palette.isDisabled()]).toEqual(['3', true]);
  expect(await control(page, 'psVcOptUVW[3].bExport').isVisible()).toBe(true);
  await openTab(page, 'User Options');
  expect(await visibleKeys(page)).not.toContain('sClPostTarget');
  expect(await cutOff(page)).toEqual([]);
  await button(page, 'Your options').click();
  expect([await palette.inputValue(), await palette.isDisabled()]).toEqual(['9', false]);
  expect(await visibleKeys(page)).toContain('sClPostTarget');
  expect(await asksOnClosing(page)).toBe(false);

  await button(page, "This POD's options").click();
  await button(page, 'Convert again').click();
  await button(page, 'Export…').click();
  await button(page, 'Export').click();
  await page.getByText(/^Wrote .*ribbon-new\.pod$/).waitFor();
  expect([await palette.inputValue(), await figure(page, 'Draw calls')]).toEqual(['3', '4']);
  expect(geopod(['diff', pod, pod.replace(/\.pod$/, '-new.pod')]).status).toBe(0);
});

test('warnings, errors and verdicts name labels, not keys, and their buttons apply the cure', async () => {
  const { model, folder } = writeSign();
  writeFileSync(
    model,
    readFileSync(model, 'utf8').replaceAll(/^v .*/gm, (line) => `${line.replaceAll('1', '900')} 1 0 0`),
  );
  const page = await openPage(model);
  const keysShown = async () => {
    const text = (await page.locator('body').innerHTML()).replaceAll(/<[^>]*>/g, ' ');
    return OPTION_TABLE.map(({ key }) => key).filter((key) => text.includes(key));
  };
  const warning = page.locator('.entry', { hasText: 'left-out' });
  await openTab(page, 'Warnings');
  expect(await warning.innerText()).toContain(`"${rowOf('sVcOptCol.bExport').label}" (Geometry > Vertex data)`);
  // A change of options replays the importer's warnings.
  await control(page, 'bIndexed').uncheck();
  await settled(page);
  expect(await keysShown()).toEqual([]);
  await warning.locator('.cures button').click();
  await page.getByText('No warnings.').waitFor();
  expect(await control(page, 'sVcOptCol.bExport').isChecked()).toBe(true);
  expect(await keysShown()).toEqual([]);

  await openTab(page, 'Engines');
  const newest = page.locator('.entry', { hasText: 'SDK, newest' });
  await newest.locator('.cures button').first().click();
  await newest.getByText('Loads this file.').waitFor();

  await unfold(page, 'Vertex formats');
  await control(page, 'sVcOptPos.eType').selectOption({ label: 'byte' });
  await page.locator('.outcome .cures').waitFor();
  expect(await keysShown()).toEqual([]);
  await page.locator('.outcome .cures button').first().click();
  await page.locator('.activity[data-state="idle"]').waitFor();

  await button(page, 'Export…').click();
  await button(page, 'Export').click();
  await page.getByText('The game will also need paint.tga').waitFor();
  await page.getByRole('dialog').locator('.cures button').click();
  await page.getByText('--textures=copy').waitFor();
  await button(page, 'Export').click();
  await page.getByText('Also wrote paint.tga').waitFor();
  expect(readFileSync(join(folder, 'paint.tga'))).toEqual(readFileSync(join(folder, 'images', 'paint.tga')));
});
