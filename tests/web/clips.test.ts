import { join } from 'node:path';
import { expect } from 'vitest';
import { project } from '../cli/project.ts';
import { asGlb, build, channels, square } from '../import/gltf/samples.ts';
import { testNeeding } from '../support/needs.ts';
import { eventually, openPage, openTab, option } from './browser.ts';

testNeeding('chromium')('the list beside the timeline chooses the clip to export, or to play', async () => {
  const slide = (data, name, frames) =>
    channels(data, name, { node: 0, path: 'translation', times: [0, (frames - 1) / 30], values: [0, 0, 0, 1, 0, 0] });
  const model = build((data) => ({
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [square(data)] }],
    animations: [slide(data, 'Idle', 4), slide(data, 'Run', 8)],
  }));
  const page = await openPage(join(project({ 'a.glb': asGlb(model) }).cwd, 'a.glb'));
  const range = () => option(page, 'Frame number').evaluate(({ min, max }) => `${min}-${max}`);
  await eventually(range).toBe('0-3');
  expect(await option(page, 'Clip to export').locator('option').allTextContents()).toEqual([
    'The current clip',
    'Idle',
    'Run',
  ]);
  await option(page, 'Clip to export').selectOption('Run');
  await eventually(range).toBe('0-7');

  await option(page, 'Clips').selectOption({ label: 'All, in one file' });
  await eventually(range).toBe('0-11');
  expect(await option(page, 'Clip to export').isVisible()).toBe(false);
  await option(page, 'Clip to play').selectOption('Run');
  await eventually(range).toBe('4-11');

  await openTab(page, 'Transformations');
  await option(page, 'Clip names').fill('Run');
  await option(page, 'Clip names').press('Enter');
  await eventually(range).toBe('0-7');
});
