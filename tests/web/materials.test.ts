import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { writePod } from '../../daemon/pod/write-pod.ts';
import { exported } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { gridMesh, nodeOf, sceneOf } from '../support/scenes.ts';
import { drawnPixels, eventually, openByDialog, openPage } from './browser.ts';

const test = testNeeding('chromium');

/** One white pixel that is wholly clear, and one that is solid. */
const HALF_CLEAR = Buffer.from([
  0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, 8, 255, 255, 255, 0, 255, 255, 255, 255,
]);

async function writeCard(material, options = {}, edit = () => {}) {
  const scene = sceneOf({
    meshes: [gridMesh('card', 1, 1)],
    nodes: [nodeOf('card', { mesh: 0, materials: [0] })],
    materials: [{ name: 'leaf', diffuse: [0, 1, 0], ...material }],
  });
  const { path, pod } = await exported(scene, options);
  edit(pod.materials[0]);
  writeFileSync(path, Buffer.concat(writePod(pod)));
  writeFileSync(join(dirname(path), 'leaf.tga'), HALF_CLEAR);
  return path;
}

const green = async (page) => (await drawnPixels(page)).filter(([, , red, level]) => level > 60 && red < 40).length;

test('the view tints a texture, uses its alpha only when blending is on, and lists what it cannot draw', async () => {
  const textures = { diffuse: 'leaf.tga', bump: 'gone.png' };
  const page = await openPage(await writeCard({ textures }));
  await page.getByRole('tab', { name: 'Materials 1' }).click();
  expect(await page.locator('.entry.material').innerText()).toMatch(
    /leaf\s+diffuse: leaf\.tga\s+bump: gone\.png not drawn/,
  );
  expect(await page.locator('.entry.texture').allInnerTexts()).toEqual([
    expect.stringMatching(/^gone\.png not drawn/),
    expect.stringMatching(/^leaf\.tga\s+2 × 1/),
  ]);
  const thumbnail = page.locator('.entry.material canvas');
  const corner = await thumbnail.evaluate((canvas) => [...canvas.getContext('2d').getImageData(75, 5, 1, 1).data]);
  expect(corner).toEqual([0, 255, 0, 255]);
  const solid = await green(page);
  expect(solid).toBeGreaterThan(500);

  await openByDialog(
    page,
    await writeCard(
      { textures: { diffuse: 'leaf.tga' }, alpha: 'blend', metallicity: 1, roughness: 0.5 },
      { bPbrMaterials: true },
    ),
  );
  await page.getByText('blended, metallicity 1, roughness 0.5').waitFor();
  await page.getByText('2 × 1').waitFor();
  await eventually(() => green(page)).toBeLessThan(solid * 0.6);
  expect(await green(page)).toBeGreaterThan(solid * 0.2);
  expect(await page.locator('.report').getByRole('tab', { name: 'Materials' }).innerText()).toBe('Materials');

  await openByDialog(
    page,
    await writeCard({ textures: { diffuse: 'leaf.tga' } }, {}, ({ diffuse }) => diffuse.fill(0)),
  );
  await eventually(() => page.locator('.entry.material').innerText()).not.toContain('blended');
  await page.getByText('2 × 1').waitFor();
  expect((await drawnPixels(page)).filter(([, , ...colour]) => Math.max(...colour) < 30).length).toBeGreaterThan(500);
});
