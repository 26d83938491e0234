import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { findProgram } from '../support/needs.ts';
import { geopod, scratch } from '../support/run.ts';

const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];
const OFFLINE = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
/** Only a guard against hangs. */
const PATIENCE = 120_000;

let browser = null;
const faults = [];

afterEach(async () => {
  for (const context of browser?.contexts() ?? []) await context.close();
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser?.close());

/** Opens the address that `geopod ui` prints. The test fails if the page throws or reaches beyond the daemon. */
export async function openPage(file = undefined, { cwd = scratch(), query = '' } = {}) {
  browser ??= await chromium.launch({
    executablePath: findProgram('chromium'),
    args: [...SOFTWARE_WEBGL, ...OFFLINE],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
  const url = geopod(['ui', ...(file ? [file] : []), '--no-open'], { cwd }).stdout.trim() + query;
  const page = await browser.newPage({ viewport: { width: 1366, height: 680 } });
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (line) => /THREE\.|Content Security/.test(line.text()) && faults.push(line.text()));
  page.on('request', (request) => request.url().startsWith(new URL(url).origin) || faults.push(request.url()));
  await page.goto(url);
  await page.locator('.loaded:not(:empty)').waitFor({ state: 'attached' });
  if (file) await settled(page);
  return page;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const option = (page, label) => page.getByLabel(label, { exact: true });
export const openTab = (page, name) => page.getByRole('tab', { name }).click();
/** Opens a folded part of the options, such as Configurations. */
export const unfold = (page, title) => page.locator('details:not([open]) > summary', { hasText: title }).click();
export const figure = (page, name) => page.locator('.figures > div', { hasText: name }).locator('dd').innerText();
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** Waits until the page has a source and is no longer converting it. */
export async function settled(page) {
  await page.locator('.source strong').waitFor();
  await page.locator('.activity:not([data-state="busy"])').waitFor();
}

export async function openByDialog(page, path) {
  await button(page, 'Open…').click();
  await page.getByLabel('Name or path').fill(path);
  await button(page, 'Open').click();
  await page.locator('.source', { hasText: path.split('/').at(-1) }).waitFor();
  await settled(page);
}

/** Clicks the button, and gives what the browser saves. */
export async function downloadBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** What the view draws, small: `[x, y, red, green, blue]` for each pixel of a surface, with x and y from 0 to 1. */
export function drawnPixels(page) {
  return page.evaluate(async () => {
    const SIZE = 96;
    const canvas = document.querySelector('canvas');
    // The canvas can be read only in the frame that draws it, and a change of size makes it draw.
    canvas.parentElement.style.marginTop = canvas.parentElement.style.marginTop ? '' : '1px';
    const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d');
    await new Promise((resolve) => {
      const observer = new ResizeObserver(() => {
        context.drawImage(canvas, 0, 0, SIZE, SIZE);
        resolve(observer.disconnect());
      });
      observer.observe(canvas);
    });
    const { data } = context.getImageData(0, 0, SIZE, SIZE);
    const solid = [...Array(SIZE * SIZE).keys()].filter((i) => data[i * 4 + 3] > 180);
    return solid.map((i) => [(i % SIZE) / SIZE, Math.floor(i / SIZE) / SIZE, ...data.slice(i * 4, i * 4 + 3)]);
  });
}

/** The middle of some pixels, as `[x, y]`. */
export const middleOf = (pixels) => [0, 1].map((k) => pixels.reduce((sum, pixel) => sum + pixel[k], 0) / pixels.length);
