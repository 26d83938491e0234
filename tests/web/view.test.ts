import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { importFile } from '../../daemon/export/convert-file.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { currentOptions, useConfiguration } from '../../daemon/options/saved/configurations.ts';
import { Report } from '../../daemon/report/report.ts';
import { ensureDaemon, sendScene } from '../../daemon/server/client.ts';
import { testNeeding } from '../support/needs.ts';
import { SHARED, scratch } from '../support/run.ts';
import {
  button,
  drawnPixels,
  eventually,
  figure,
  middleOf,
  openByDialog,
  openPage,
  openTab,
  option,
  settled,
  unfold,
} from './browser.ts';
import { writeRibbon, writeSign } from './models.ts';

const test = testNeeding('chromium');

/** How far the red of the sign lies above its blue, as a share of the view. */
async function redAboveBlue(page) {
  const pixels = await drawnPixels(page);
  const [red, blue] = [2, 4].map((k) => middleOf(pixels.filter((pixel) => pixel[k] > 100 && pixel[6 - k] < 50)));
  return blue[1] - red[1];
}

/** A drop as the system makes it, which alone can carry a folder. */
async function drop(page, files) {
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: 640,
      y: 360,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

test('a texture is upright and front faces stay in front, with V flipped and in DirectX axes', async () => {
  const page = await openPage(writeSign().model);
  await button(page, 'Cull back faces').click();
  await eventually(() => redAboveBlue(page)).toBeGreaterThan(0.25);
  await option(page, 'Flip V co-ordinate').check();
  await openTab(page, 'Transformations');
  await option(page, 'Co-ordinate system').selectOption('DirectX');
  await page.getByRole('region', { name: 'Details' }).getByText('DirectX').waitFor();
  expect(await redAboveBlue(page)).toBeGreaterThan(0.25);

  for (let turn = 0; turn < 18; turn++) await page.getByRole('application').press('ArrowLeft');
  expect(await drawnPixels(page)).toEqual([]);
  await button(page, 'Cull back faces').click();
  expect(await redAboveBlue(page)).toBeGreaterThan(0.25);
});

test('a model is dropped with its side files, or they follow; its names stay text', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const { model, materials, texture } = writeSign(name, 'paint.bmp');
  const page = await openPage();
  await page.locator('input[type="file"]').setInputFiles(model);
  await settled(page);
  await openTab(page, 'Warnings');
  const warning = await page.locator('.entry', { hasText: 'missing-side-file' }).innerText();
  expect(warning).toContain('sign.mtl');
  expect(warning).not.toContain(process.env.GEOPOD_HOME);

  await drop(page, [materials]);
  await page.getByText('no image that it can read for paint.bmp').waitFor();
  await drop(page, [texture]);
  await eventually(() => redAboveBlue(page)).toBeGreaterThan(0.25);

  await openTab(page, 'Scene');
  await page.getByRole('application').click();
  expect(await page.getByRole('treeitem', { selected: true }).innerText()).toBe(name);
  expect(await page.locator('img').count()).toBe(0);

  await drop(page, [writeSign('whole').folder]);
  await page.getByRole('treeitem', { name: 'whole' }).waitFor();
  await eventually(() => redAboveBlue(page)).toBeGreaterThan(0.25);

  const optionsFile = join(scratch(), 'game.cfg');
  writeFileSync(optionsFile, 'bIndexed=0');
  await drop(page, [optionsFile]);
  await button(page, 'Save').click();
  await unfold(page, 'Configurations');
  await page.getByRole('radio', { name: 'game', checked: true }).waitFor();
  await eventually(() => figure(page, 'Vertices')).toBe('6');
  await page.close();
  await eventually(() => readdirSync(join(process.env.GEOPOD_HOME, 'dropped'))).toEqual([]);
});

test('a skin bends with the scrubber, shows its batches, and is seen through its camera', async () => {
  const page = await openPage(await writeRibbon());
  const straight = middleOf(await drawnPixels(page));
  await option(page, 'Frame number').press('End');
  expect(middleOf(await drawnPixels(page))[0]).toBeLessThan(straight[0] - 0.1);
  await option(page, 'Frame number').press('Home');

  const hue = ([, , red, green, blue]) => `${red > green} ${green > blue} ${blue > red}`;
  await button(page, 'Colour by bone batch').click();
  expect(new Set((await drawnPixels(page)).map(hue)).size).toBe(1);
  await option(page, 'Matrix palette size').fill('3');
  await option(page, 'Matrix palette size').press('Enter');
  await eventually(() => figure(page, 'Draw calls')).toBe('4');
  expect(new Set((await drawnPixels(page)).map(hue)).size).toBeGreaterThan(2);

  // The ribbon's middle is 2.5 right of the camera's axis, 2.5 above it and 20 away.
  await option(page, 'Camera').selectOption('eye');
  const { width, height } = await page.getByRole('application').boundingBox();
  const offset = 2.5 / 20 / Math.tan(0.3) / 2;
  const [x, y] = middleOf(await drawnPixels(page));
  expect(Math.hypot(x - (0.5 + (offset * height) / width), y - (0.5 - offset))).toBeLessThan(0.015);
});

test("a host's export appears with its textures, its report and warnings that select", async () => {
  const { model, texture } = writeSign();
  const { scene } = await importFile(model, { report: new Report() });
  scene.source = 'Maya 2025';
  scene.materials[0].textures.diffuse = texture;
  // Shear, which is worth a warning.
  scene.nodes[0].world[4] = 0.3;
  const output = join(scratch(), 'level.h');
  const optionsFile = join(scratch(), 'options.txt');
  writeFileSync(optionsFile, 'bExportUserData=1\nsScriptFile=options.txt');
  const page = await openPage();
  const { id } = await sendScene(scene, { output, optionsFile });
  await page.getByRole('button', { name: 'Recent exports 1' }).click();
  await page.getByRole('button', { name: /level\.h Maya 2025/ }).click();
  await eventually(() => redAboveBlue(page)).toBeGreaterThan(0.2);
  await openTab(page, 'Warnings');
  await page
    .locator('.entry', { hasText: /^sign: .*shear/ })
    .getByRole('button', { name: 'Select sign' })
    .click();
  await openTab(page, 'Scene');
  await page.getByRole('treeitem', { name: 'sign', selected: true }).waitFor();
  await openTab(page, 'Engines');
  await page.getByText('Matrix nodes (sign) are refused').waitFor();

  // Only the host can export again, so a cure goes to the options that it will use.
  await page.locator('.entry', { hasText: 'Matrix nodes (sign) are refused' }).locator('.cures button').first().click();
  await button(page, 'Change').click();
  await page.getByText('Export again from Maya 2025').waitFor();
  expect(currentOptions()).toEqual({ ...DEFAULT_OPTIONS, bMatrixOnShear: false });
  useConfiguration('default');

  // As a host's dialog opens the page on its result.
  const daemon = await ensureDaemon();
  await page.goto(await daemon.call('page', { id }));
  daemon.close();
  await page.getByRole('treeitem', { name: 'sign' }).waitFor();
  scene.nodes[0].name = 'renamed';
  scene.nodes[0].userData = { type: 'string', value: 'solid=1' };
  await sendScene(scene, { output, optionsFile });
  await page.getByRole('treeitem', { name: 'renamed' }).click();
  await page.getByRole('region', { name: 'Details' }).getByText('"solid=1"').waitFor();
});

testNeeding('chromium', 'shared')("each of the original's PODs draws, and the dragon plays", async () => {
  const folder = join(SHARED, 'vendor-pods');
  const page = await openPage();
  const names = readdirSync(folder).filter((name) => name.endsWith('.pod'));
  expect(names.length).toBeGreaterThanOrEqual(8);
  for (const name of [...names.filter((other) => other !== 'dragon.pod'), 'dragon.pod']) {
    await openByDialog(page, join(folder, name));
    expect((await drawnPixels(page)).length, name).toBeGreaterThan(100);
  }
  const still = await drawnPixels(page);
  await button(page, 'Play').click();
  await eventually(async () => Number(await option(page, 'Frame number').inputValue())).toBeGreaterThan(10);
  await eventually(async () => Math.abs((await drawnPixels(page)).length - still.length)).toBeGreaterThan(20);
});
