import { expect, test } from 'vitest';
import { presetOfEngine, withChoices, withEngine } from '../../daemon/options/choose-engine.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { DIALOG_SECTIONS, pathTo, startsOpen } from '../../daemon/options/dialog-sections.ts';
import { Engine } from '../../daemon/options/options.ts';
import { presetOptions } from '../../daemon/options/presets.ts';
import { OPTION_TABLE } from '../../daemon/options/table.ts';
import { sceneOptionsText, withSceneOptions } from '../../daemon/options/text/scene-options.ts';
import { Report } from '../../daemon/report/report.ts';

test('every option stands in one section, and no two are found by the same words', () => {
  const keys = DIALOG_SECTIONS.flatMap(({ lines }) => lines.flatMap((line) => line.keys));
  expect(keys.toSorted()).toEqual(OPTION_TABLE.map(({ key }) => key).sort());
  expect(new Set(keys.map((key) => pathTo(key).join('>'))).size).toBe(keys.length);
  expect([pathTo('eClips'), pathTo('uiBoneLimit')]).toEqual([
    ['Clips'],
    ['Geometry', 'Skinning', 'Matrix palette size'],
  ]);
});

test('vertex formats are folded, and so are the rare UV sets until one is used', () => {
  const folded = (changes) =>
    DIALOG_SECTIONS.filter((each) => !startsOpen(each, { ...DEFAULT_OPTIONS, ...changes })).map(({ title }) => title);
  expect(folded({})).toEqual(['More UV sets', 'Vertex formats']);
  expect(folded({ 'psVcOptUVW[7].bExport': true })).toEqual(['Vertex formats']);
});

test('from any engine, another brings its whole preset and leaves the choices that are not its business', () => {
  const names = Object.values(Engine).map((engine) => presetOfEngine(engine).name);
  expect(names).toEqual(['default', 'sdk', 'sdk17', 'sdk3', 'webgl', 'cocos3d', 'compatible']);
  const own = { eClips: 2, sClipNames: 'Run*', eTextures: 2, fScale: 0.01, bUsePostExportCL: true, sClPostTarget: 'x' };
  for (const from of Object.values(Engine)) {
    const before = { ...presetOptions(presetOfEngine(from)), ...own, bExportMatrices: true, uiBoneLimit: 77 };
    for (const to of Object.values(Engine)) {
      expect(withEngine(before, to)).toEqual({ ...presetOptions(presetOfEngine(to)), ...own });
    }
  }
});

test("a texture extension of the user's own stays, and changes made with the engine win over its preset", () => {
  const chosen = withChoices(
    { ...DEFAULT_OPTIONS, sTextureExtension: 'ktx' },
    { eEngine: Engine.sdk, bExportSkin: false },
  );
  expect(chosen).toMatchObject({ sTextureExtension: 'ktx', bExportSkin: false, bPbrMaterials: true });
});

test('no path, command or switch for one enters or leaves a scene', () => {
  const texts = OPTION_TABLE.filter((row) => row.path || row.key === 'sClPostArgs').map(({ key }) => [key, 'secret']);
  const switches = ['bUsePostExportCL', 'bDisplayInShaman', 'bExportUserData', 'bMerge'].map((key) => [key, true]);
  const acting = Object.fromEntries([...texts, ...switches]);
  expect(sceneOptionsText({ ...DEFAULT_OPTIONS, ...acting })).toBe(sceneOptionsText(DEFAULT_OPTIONS));
  const text = [...texts, ...switches, ['bone-limit', 5]].map((pair) => pair.join('=')).join('\n');
  expect(withSceneOptions(DEFAULT_OPTIONS, text, new Report())).toEqual({ ...DEFAULT_OPTIONS, uiBoneLimit: 5 });
  expect(withSceneOptions({ ...DEFAULT_OPTIONS, ...acting }, 'bMerge=0\ncS=1', new Report())).toMatchObject(acting);
});
