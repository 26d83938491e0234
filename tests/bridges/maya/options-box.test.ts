import { readFileSync } from 'node:fs';
import { afterEach, expect } from 'vitest';
import { sectionOf } from '../../../daemon/options/dialog-sections.ts';
import {
  currentOptions,
  listConfigurations,
  loadConfiguration,
  useConfiguration,
} from '../../../daemon/options/saved/configurations.ts';
import { OPTION_TABLE, TABS } from '../../../daemon/options/table.ts';
import { runMaya } from '../../support/maya.ts';
import { loadPod, test } from './support.ts';

const inBox = (source, settings = {}) =>
  runMaya(
    `
    cube("box")
    session.interactive = True
    menu.settings.clear(), controls.questions.clear()
    dialog = menu.open_dialog("PVRGeoPOD")
    find, work = controls.find, controls.work
    ${source}`,
    settings,
  );

afterEach(() => useConfiguration('default'));

test('every row of the table has a control of its kind, on its tab, with its help', async () => {
  const { result } = await inBox(
    `
    def tab_of(widget):
        if not widget.parent:
            return None
        return widget.flags["label"] if widget.parent.kind == "tabLayout" else tab_of(widget.parent)
    result = [[find(key).kind, tab_of(find(key)), find(key).items, find(key).flags["annotation"]] for key in keys]`,
    { values: { keys: OPTION_TABLE.map(({ key }) => key) } },
  );
  const kinds = { switch: 'checkBox', choice: 'optionMenu' };
  OPTION_TABLE.forEach(({ key, kind, choices = [], help, needs }, index) => {
    const tab = sectionOf(key).tab ?? null;
    expect(result[index].slice(0, 3)).toEqual([kinds[kind] ?? 'textField', tab, choices.map(({ label }) => label)]);
    expect([help, ...needs.map(({ reason }) => reason)].map((text) => `${text} (${key})`)).toContain(result[index][3]);
  });
  expect([...new Set(result.flatMap(([, tab]) => tab ?? []))]).toEqual(TABS);
});

test('the box opens on the main choices, with formats and unused UV sets folded', async () => {
  const { result } = await inBox(`
    def frames():
        return [each for each in controls.widgets.values() if each.kind == "frameLayout"]
    def folded():
        return [each.flags["label"] for each in frames() if each.flags["collapse"]]
    top = controls.widgets[dialog].children[0].children[0].children[0]
    result = [[line.children[0].flags["label"] for line in top.children[0].children[:3]], folded()]
    work(find("psVcOptUVW[3].bExport"), 1)
    menu.open_dialog("PVRGeoPOD")
    result.append(folded())`);
  expect(result).toEqual([['Engine', 'Clips', 'Textures'], ['More UV sets', 'Vertex formats'], ['Vertex formats']]);
});

test('an engine brings its whole preset, and the clips and textures stay', async () => {
  const { result } = await inBox(`
    work(find("eEngine"), "PowerVR SDK, newest")
    result = [find("Configuration").query("value")]
    work(find("eClips"), "All, in one file"), work(find("eTextures"), "Copy all images")
    work(find("bExportMatrices"), 1)
    work(find("eEngine"), "cocos3d")
    result.append(find("uiBoneLimit").flags["text"])
    menu.press_export("PVRGeoPOD", dialog, "menu.pod")`);
  expect(result).toEqual(['sdk', '12']);
  expect(currentOptions()).toEqual({ ...loadConfiguration('cocos3d'), eClips: 1, eTextures: 2 });
});

test('changes reach this export and later ones, and grey out what depends on them', async () => {
  const { result, path } = await inBox(`
    result = [find("sVcOptTan.eType").flags["enable"], find("sVcOptTan.eType").flags["annotation"]]
    work(find("bTangentSpace"), 1)
    work(find("sVcOptTan.eType"), "half-float")
    work(find("fTangentSpaceVtxSplit"), "0,5")
    result.append(find("fTangentSpaceVtxSplit").flags["text"])
    # Typed, but not yet entered.
    find("sVcOptNor.nEnable").edit({"text": "xy"})
    menu.press_export("PVRGeoPOD", dialog, "menu.pod")
    cmds.PVRGeoPOD_Export("script.pod")`);
  expect(result).toEqual([0, 'Tangent space is not generated. (sVcOptTan.eType)', '0.5']);
  expect(loadPod(path('menu.pod')).meshes[0]).toMatchObject({ tangent: { type: 19 }, normal: { count: 2 } });
  expect(readFileSync(path('script.pod')).equals(readFileSync(path('menu.pod')))).toBe(true);
});

test('a refused value is explained, and its control goes back', async () => {
  const { result } = await inBox(`
    work(find("uiBoneLimit"), "many")
    result = [controls.questions, find("uiBoneLimit").flags["text"]]`);
  expect(result).toEqual([[expect.stringMatching(/many/)], '9']);
});

test('typed text stays text, and a path is browsed for or starts at the project', async () => {
  const typed = `%POD "); error("x'); import os; (\`y\` \\ ü`;
  const { result, path } = await inBox(
    `
    work(find("bUsePostExportCL"), 1), work(find("bExportUserData"), 1)
    work(find("sClPostArgs"), typed)
    work(find("sScriptFile"), "scripts/user.mel")
    browse = find("sClPostCWD").parent.children[-1]
    work(browse, answering=[os.path.join(folder, "build")]), work(browse, answering=[None])
    result = find("sClPostArgs").flags["text"]`,
    { values: { typed } },
  );
  expect(result).toBe(typed);
  expect(currentOptions()).toMatchObject({
    sClPostArgs: typed,
    sScriptFile: path('scripts/user.mel'),
    sClPostCWD: path('build'),
  });
});

test('configurations are chosen, saved, renamed, exported, imported and deleted', async () => {
  const { result, path } = await inBox(`
    listed = find("Configuration")
    result = []
    def step(widget, value=None, *answering):
        work(widget, value, answering)
        result.append([listed.query("value"), find("uiBoneLimit").flags["text"]])
    step(listed, "gles2")
    step(find("uiBoneLimit"), "12")
    step(find("Save As..."), None, 'my "phone"')
    step(find("Rename..."), None, "tablet")
    step(find("Export..."), None, os.path.join(folder, "shared.txt"))
    step(listed, "default")
    step(find("Import..."), None, os.path.join(folder, "shared.txt"), "copy")
    step(find("Save As..."), None, "tablet", "No")
    step(find("Delete"), None, "Yes")
    step(find("Delete"))
    result.append(controls.questions[-1])`);
  expect(result).toEqual([
    ['gles2', String(loadConfiguration('gles2').uiBoneLimit)],
    ['(not saved)', '12'],
    ['my "phone"', '12'],
    ['tablet', '12'],
    ['tablet', '12'],
    ['default', '9'],
    ['copy', '12'],
    ['copy', '12'],
    ['(not saved)', '12'],
    ['(not saved)', '12'],
    expect.stringContaining('Choose a configuration'),
  ]);
  expect(readFileSync(path('shared.txt'), 'utf8')).toContain('uiBoneLimit=12');
  expect(listConfigurations().flatMap(({ name, preset }) => (preset ? [] : [name]))).toEqual(['tablet']);
});

test('the box can open the page on its result, and remembers that choice', async () => {
  const { result } = await inBox(`
    from unittest import mock
    with mock.patch("webbrowser.open") as browser:
        menu.press_export("PVRGeoPOD", dialog, "quiet.pod")
        dialog = menu.open_dialog("PVRGeoPOD")
        work(find("View the result in the browser"), 1)
        menu.press_export("PVRGeoPOD", dialog, "shown.pod")
        menu.open_dialog("PVRGeoPOD")
        work(find("View Last Export"))
    result = [[call[0][0] for call in browser.call_args_list], find("View the result in the browser").flags["value"]]`);
  const [urls, stillTicked] = result;
  const [automatic, pressed] = urls.map((url) => new URL(url));
  expect([urls.length, stillTicked, automatic.hostname]).toEqual([2, 1, '127.0.0.1']);
  expect(automatic.searchParams.get('export')).toMatch(/./);
  expect(pressed.searchParams.get('export')).toBe(automatic.searchParams.get('export'));
});

test('when the daemon cannot start, the box says why and the export fails cleanly', async () => {
  const { result } = await runMaya(`
    from unittest import mock
    session.interactive = True
    with mock.patch.dict(os.environ, GEOPOD_HOME=folder, GEOPOD_COMMAND=os.path.join(folder, "missing")):
        dialog = menu.open_dialog("PVRGeoPOD")
        note = controls.widgets[dialog].children[0].children[-1].flags["label"]
        result = [note, error_of(menu.press_export, "PVRGeoPOD", dialog, "out.pod")]`);
  expect(result).toEqual([expect.stringContaining('missing'), expect.stringContaining('missing')]);
});
