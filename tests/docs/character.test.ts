// The README's walk from Blender to cocos3d, with every choice and file name read from the README itself.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { SCENES } from '../bridges/blender/export-all.ts';
import { runBlender } from '../support/blender.ts';
import { playable, tableOf } from '../support/clips.ts';
import { examplesIn, readDoc } from '../support/docs.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface } from '../support/podcheck.ts';
import { geopod } from '../support/run.ts';

const [steps] = /^## Export a character from Blender.*?^## /ms.exec(readDoc('README.md'));
const choices = [...steps.matchAll(/^ *\| \*\*(.*?)\*\* +\| (.*?) +\|/gm)].map(([, label, choice]) => [label, choice]);
const files = [...steps.matchAll(/^\| (`.*?) +\|/gm)].flatMap(([, names]) => names.replaceAll('`', '').split(', '));

let walked = null;
function walk() {
  walked ??= runBlender('import character\nresult = character.follow(*args)', {
    args: [choices, examplesIn('README.md', 'python')[0]],
    modules: [import.meta.dirname, SCENES],
  });
  return { ...walked.result, path: (...names) => join(walked.folder, ...names) };
}

testNeeding('blender')('the steps give the files that it lists, with no warning, and cocos3d can load each', () => {
  const { warnings, button, path } = walk();
  expect(warnings).toEqual([]);
  expect(steps).toContain(`press **${button}**`);
  expect(readdirSync(path('game')).sort()).toEqual(files.toSorted());
  for (const name of files.filter((each) => each.endsWith('.pod'))) {
    const { readers } = JSON.parse(geopod(['inspect', path('game', name), '--json']).stdout);
    expect(readers.filter((each) => JSON.stringify(each).includes('"cocos3d"'))).toMatchObject([
      { problems: [], notes: [] },
    ]);
  }
});

testNeeding('blender')('its line of Python gives the same bytes', () => {
  const { path } = walk();
  expect(files.filter((name) => !readFileSync(path('game', name)).equals(readFileSync(path('script', name))))).toEqual(
    [],
  );
});

testNeeding('blender', 'shared')('each clip, added to the model as cocos3d adds it, plays as in Blender', () => {
  const { surfaces, path } = walk();
  const { clips } = tableOf(path('game/knight.pod'));
  expect(clips.map(({ name }) => name)).toEqual(['Idle', 'Run', 'Walk']);
  for (const clip of clips) {
    const { path: pod, first } = playable(path('game/knight.pod'), clip);
    for (const [frame, surface] of Object.entries(surfaces[clip.name])) {
      expect(compareSurface(pod, surface, { frame: first + Number(frame) }).same, `${clip.name} ${frame}`).toBe(true);
    }
  }
});

testNeeding('blender')("its own FBX differs only in what the manual's page on comparing allows", () => {
  const [, ...args] = examplesIn('docs/comparing.md', 'sh')[0].trim().split(' ');
  const { differences } = JSON.parse(geopod([...args, '--json'], { cwd: walk().path() }).stdout);
  expect(differences.filter(({ aspect }) => ['surface', 'triangles', 'normals', 'uvs'].includes(aspect))).toEqual([]);
});
