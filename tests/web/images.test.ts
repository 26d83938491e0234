import { join } from 'node:path';
import { expect } from 'vitest';
import { project } from '../cli/project.ts';
import { gltfHolding, imagesOf } from '../export/images/support.ts';
import { testNeeding } from '../support/needs.ts';
import { button, openPage, option } from './browser.ts';

testNeeding('chromium')('an export from the page harms no other file, and lists what it wrote', async () => {
  const { cwd, read } = project({ 'hero.gltf': gltfHolding('stale'), 'skin.png': 'repainted' });
  const page = await openPage(join(cwd, 'hero.gltf'));
  await button(page, 'Export…').click();
  await option(page, 'Save to').fill(join(cwd, 'hero.pod'));
  await button(page, 'Export').click();
  await page.getByText(/^Also wrote skin-\w{8}\.png$/).waitFor();
  expect([String(read('skin.png')), imagesOf(join(cwd, 'hero.pod'))]).toEqual(['repainted', ['stale']]);
});
