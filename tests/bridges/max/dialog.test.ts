import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeEach, expect } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import {
  currentOptions,
  listConfigurations,
  loadConfiguration,
  setCurrentOptions,
} from '../../../daemon/options/saved/configurations.ts';
import { OPTION_TABLE, TABS } from '../../../daemon/options/table.ts';
import { runMax } from '../../support/max.ts';
import { dedent } from '../../support/python-console.ts';
import { test } from './support.ts';

beforeEach(() => setCurrentOptions(DEFAULT_OPTIONS));

/** Runs `steps` as the user of the dialog, then presses `button`. `option(key)` finds an option's control. */
const inDialog = (steps, button = 'Close', settings = {}) =>
  runMax(
    `box("crate")
def user(dialog):
    def option(key):
        return next(each for each in dialog.all_controls() if each.name == f"option{keys.index(key)}")
    def typing(name):
        return lambda prompt: (prompt.props["field"].use(name), prompt.find("OK").use())
    exec(steps, {**globals(), "dialog": dialog, "option": option, "typing": typing, "seen": result.append})
    dialog.find(button).use()
result = []
app.answers = [folder + "/out.pod", user]
macro_items(app.menu_bar)[0][1].handlers["execute"]()`,
    { batch: false, values: { steps: dedent(steps), button, keys: OPTION_TABLE.map((row) => row.key) }, ...settings },
  );
const messages = (shown) => shown.filter((each) => each.startsWith('message: '));

test('every option of the table has a control, with its help and its choices', async () => {
  const { result, path } = await inDialog(`
    for key in keys:
        control = option(key)
        seen([control.kind, control.props["tooltip"], list(control.props.get("items", []))])`);
  const kinds = { switch: 'checkbox', choice: 'dropdownlist' };
  expect(result).toEqual(
    OPTION_TABLE.map((row) => [
      kinds[row.kind] ?? 'edittext',
      expect.stringContaining(row.help),
      row.choices?.map((choice) => choice.label) ?? [],
    ]),
  );
  expect(existsSync(path('out.pod'))).toBe(false);
});

test('the dialog opens on the main choices, above the four tabs and the folded sections', async () => {
  const { result } = await inDialog(`
    for holder in ("mainpage", "pages"):
        seen([[page.title, page.is_rolled_up] for page in dialog.props[holder].pages])
    seen([each.caption for each in dialog.props["mainpage"].pages[0].controls if each.caption])`);
  const pages = ['Geometry', 'Geometry: More UV sets', 'Geometry: Vertex formats', ...TABS.slice(1)];
  expect(result).toEqual([
    [['Main choices', false]],
    pages.map((title) => [title, true]),
    ['Engine', 'Clips', 'Textures'],
  ]);
});

test('an engine brings its whole preset, and the clips and textures stay', async () => {
  await inDialog(
    `
    option("eClips").use("All, in one file")
    option("eTextures").use("Copy all images")
    option("bExportMatrices").use(True)
    option("eEngine").use("cocos3d")`,
    'Export',
  );
  expect(currentOptions()).toEqual({ ...loadConfiguration('cocos3d'), eClips: 1, eTextures: 2 });
});

test('the selection can be chosen in the dialog, which stays open while nothing is selected', async () => {
  const { pod, shown } = await inDialog(
    `
    dialog.find("Selected objects only").use(True)
    dialog.find("Export").use()
    app.selection = [box("chosen")]`,
    'Export',
  );
  expect(messages(shown)).toEqual([expect.stringContaining('selected')]);
  expect(pod().nodes.map(({ name }) => name)).toEqual(['chosen']);
});

test('each kind of control changes the export and the current options', async () => {
  const { pod } = await inDialog(
    `
    option("bIndexed").use(False)
    option("sVcOptNor.eType").use("short, normalised")
    option("uiBoneLimit").use("12")
    option("sVcOptPos.nEnable").props["text"] = "xy"`,
    'Export',
  );
  expect(pod().meshes[0]).toMatchObject({ indices: undefined, normal: { type: 12 }, position: { count: 2 } });
  expect(currentOptions()).toMatchObject({ bIndexed: false, uiBoneLimit: 12 });
});

test('an option that depends on another is greyed out, with the reason', async () => {
  const { result } = await inDialog(`
    for is_on in (False, True):
        option("bTangentSpace").use(is_on)
        seen([option("uiTSUseUVW").props[name] for name in ("enabled", "tooltip")])`);
  const { help, needs } = OPTION_TABLE.find((row) => row.key === 'uiTSUseUVW');
  expect(result).toEqual([
    [false, `${help} ${needs.at(-1).reason}`],
    [true, help],
  ]);
});

test('a bad value is refused by name, and its field is put back', async () => {
  const { result, shown } = await inDialog(
    'option("uiBoneLimit").use("many"); seen(option("uiBoneLimit").props["text"])',
  );
  expect(messages(shown)).toEqual([expect.stringContaining('many')]);
  expect(result).toEqual([String(DEFAULT_OPTIONS.uiBoneLimit)]);
});

test('a path can be browsed for, and stays text', async () => {
  const path = resolve('/odd "place"/(throw "x") 100%.ms');
  const { result } = await inDialog(
    `
    option("bExportUserData").use(True)
    app.answers = [${JSON.stringify(path)}]
    option("sScriptFile").rollout.props[option("sScriptFile").name + "browse"].use()
    seen(option("sScriptFile").props["text"])`,
  );
  expect([...result, currentOptions().sScriptFile]).toEqual([path, path]);
});

test('configurations are saved, chosen, renamed, written, read and deleted', async () => {
  const { result, path, shown } = await inDialog(`
    listed = dialog.props["configurations"]
    def note():
        seen([listed.props["items"].at(listed.props["selection"]), option("bIndexed").props["checked"]])
    option("bIndexed").use(False)
    note()
    app.answers = [typing("plain lists")]
    dialog.find("Save As...").use()
    note()
    app.answers = [typing("für Öfen"), folder + "/saved.txt"]
    dialog.find("Rename...").use()
    dialog.find("To File...").use()
    option("bIndexed").use(True)
    listed.use("für Öfen")
    note()
    app.answers = [True]
    dialog.find("Delete").use()
    option("bIndexed").use(True)
    app.answers = [folder + "/saved.txt"]
    dialog.find("From File...").use()
    note()`);
  expect(result).toEqual([
    ['[Current]', false],
    ['plain lists', false],
    ['für Öfen', false],
    ['[Current]', false],
  ]);
  expect(messages(shown)).toEqual([]);
  expect(readFileSync(path('saved.txt'), 'utf8')).toContain('bIndexed=0');
  expect(listConfigurations().filter((each) => !each.preset)).toEqual([]);
});

test('warnings are shown after the export, or the page opens on it', async () => {
  const addSpline = 'create("Circle", "ring")\n';
  const { shown } = await inDialog(addSpline, 'Export');
  expect(messages(shown)).toEqual([expect.stringContaining('Only the transforms of splines are kept (ring)')]);
  const onPage = await inDialog('dialog.find("Show the result in the browser").use(True)', 'Export');
  expect(onPage.shown.at(-1)).toMatch(/^browser: http:\/\/127\.0\.0\.1:\d+\/.*export=/);
});

test('a failure is a message, and a cancel is not', async () => {
  const failed = await inDialog('app.free_disk_bytes = 0', 'Export');
  expect(messages(failed.shown)).toEqual([expect.stringContaining('Cannot write a scratch file')]);
  const cancelled = await inDialog('app.cancels_at_percent = 10', 'Export');
  expect(messages(cancelled.shown)).toEqual([]);
  expect(existsSync(cancelled.path('out.pod'))).toBe(false);
});
