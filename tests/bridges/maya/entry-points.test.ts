// What a studio's scripts rely on. These names and forms must keep working.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { useConfiguration } from '../../../daemon/options/saved/configurations.ts';
import { runMaya } from '../../support/maya.ts';
import { ROOT, scratch } from '../../support/run.ts';
import { expectSurface, loadPod, RIG, test, testWithPodcheck } from './support.ts';

const frames = [0, 8];
const TRUTH = 'for frame in (0, 8): write_obj("%d.obj" % frame, frame, under)';
const files = { 'options.txt': 'bFlipTextureV=0\r\nbInterleaved=0\r\n' };
const exportRig = (source, under = ['']) =>
  runMaya(`${RIG}${TRUTH}\ncmds.currentTime(6)\ncmds.select("leg")\n${source}`, { files, values: { under } });
const menuEntry = (selection) => `
session.interactive = True
menu.press_export("PVRGeoPOD", menu.open_dialog("PVRGeoPOD"), os.path.join(folder, "out"), ${selection})`;

describe.each([
  ['one argument', `mel.eval('PVRGeoPOD_Export("out.pod");')`, true, ''],
  ['two arguments', `mel.eval('PVRGeoPOD_Export("out.pod", "options.txt");')`, false, ''],
  ['three arguments', `mel.eval('PVRGeoPOD_Export("out.pod", "options.txt", "selected");')`, false, '|leg'],
  ['command syntax', `mel.eval('PVRGeoPOD_Export "out.pod" "options.txt" selected;')`, false, '|leg'],
  ['maya.cmds, with the current options', 'cmds.PVRGeoPOD_Export("out.pod", "", "Selected")', true, '|leg'],
  ['File > Export All', menuEntry('False'), true, ''],
  ['File > Export Selection', menuEntry('True'), true, '|leg'],
  [
    'the file command',
    `mel.eval('file -options "v=0;optionsFile=options%2Etxt" -type "PVRGeoPOD" -exportAll out')`,
    false,
    '',
  ],
])('%s', (_form, source, interleaved, under) => {
  testWithPodcheck('gives a sound POD that moves as the scene does', async () => {
    const run = await exportRig(source, [under]);
    expectSurface({ ...run, frames });
    const pod = loadPod(run.path('out.pod'));
    expect(pod.meshes[0].interleaved !== undefined).toBe(interleaved);
    const others = under ? [] : ['crate', 'eye', 'lamp', 'props'];
    expect(pod.nodes.map(({ name }) => name).sort()).toEqual([...others, 'hip', 'knee', 'leg', 'rig'].sort());
    expect(run.warnings).toEqual([]);
  });
});

test('the command returns the path, says what it wrote, and shows nothing in batch', async () => {
  const { result, messages, path } = await runMaya(`
    cube("box")
    session.progress = []
    result = [mel.eval('string $path = PVRGeoPOD_Export("out.pod"); $path'), session.progress]`);
  expect(result).toEqual([path('out.pod'), []]);
  expect(messages).toEqual([
    ['info', expect.stringContaining(`wrote ${path('out.pod')} (1 node, 1 mesh, 12 triangles`)],
  ]);
});

test('with no options file the current configuration applies, and an options file leaves it alone', async () => {
  useConfiguration('smallest');
  try {
    const { path } = await runMaya(
      `cube("box")
cmds.PVRGeoPOD_Export("given.pod", "options.txt")
cmds.PVRGeoPOD_Export("previous.pod")`,
      { files },
    );
    expect(loadPod(path('given.pod')).meshes[0].position.type).toBe(1);
    expect(loadPod(path('previous.pod')).meshes[0].position.type).not.toBe(1);
  } finally {
    useConfiguration('default');
  }
});

test('paths start at the project and expand variables; an options file may lie in the working folder', async () => {
  const project = scratch();
  await runMaya(
    `cube("box")
session.project = project
os.environ["LEVEL"] = "level one"
cmds.PVRGeoPOD_Export("$LEVEL.pod", "options.txt")`,
    { files, values: { project } },
  );
  expect(loadPod(join(project, 'level one.pod')).meshes[0].interleaved).toBeUndefined();
});

test('File > Export keeps a typed .h or .cpp', async () => {
  const { folder, path } = await runMaya(`
    cube("box")
    for name in ("box.h", "box.cpp"):
        cmds.file(name, type="PVRGeoPOD", exportAll=True, force=True)`);
  expect(readdirSync(folder).sort()).toEqual(['box.cpp', 'box.h']);
  expect(readFileSync(path('box.h'), 'utf8')).toContain('_box_pod');
});

const callbacks = (text) => ({ 'user.txt': 'bExportUserData=1\nsScriptFile=user.mel\n', 'user.mel': text });
const FAILING = 'global proc DefineNodeUserData(string $n) { select -clear; currentTime 2; getAttr ($n + ".mass"); }';

describe.each([
  ['no argument', '()', /takes 1 to 3 arguments, not 0\. Use PVRGeoPOD_Export\(file\)/],
  ['four arguments', '("out.pod", "", "selected", "x")', /takes 1 to 3 arguments, not 4/],
  ['an array', '({"out.pod"})', /Each argument of PVRGeoPOD_Export is one string/],
  ['a bad third argument', '("out.pod", "", "all")', /third argument .* is "all", not "selected"/],
  ['a selection with no object', '("out.pod", "", "selected")', /No object is selected/],
  ['an empty file name', '("")', /output/i],
  ['a missing options file', '("out.pod", "nowhere.txt")', /nowhere\.txt/],
  ['a missing script', '("out.pod", "user.txt")', /user\.mel/, { 'user.txt': callbacks('')['user.txt'] }],
  ['a syntax error', '("out.pod", "user.txt")', /user\.mel did not load: .*line 2/, callbacks('\nglobal proc (')],
  [
    'a failing callback',
    '("out.pod", "user.txt")',
    /DefineNodeUserData\("rig"\) of .*user\.mel failed: No object matches name: rig\.mass/,
    callbacks(FAILING),
  ],
])('%s', (_fault, call, message, extra = {}) => {
  test('is a MEL error that catch sees, and changes nothing', async () => {
    const { result, messages, path, folder } = await runMaya(
      `${RIG}
cmds.currentTime(6)
cmds.select("lambert1")
state = lambda: (session.time, list(session.selection), list(session.undo_queue), session.records_undo)
before = state()
result = [mel.eval("int $failed = catchQuiet(PVRGeoPOD_Export" + call + "); $failed"), state() == before]`,
      { files: { 'out.pod': 'the old file', ...extra }, values: { call } },
    );
    expect(result).toEqual([1, true]);
    expect(messages).toEqual([['error', expect.stringMatching(message)]]);
    expect(readFileSync(path('out.pod'), 'utf8')).toBe('the old file');
    expect(readdirSync(folder).sort()).toEqual(['out.pod', ...Object.keys(extra)].sort());
  });
});

test('Export Selection with nothing selected fails as the command does', async () => {
  const { result } = await runMaya(`
    cube("box")
    result = error_of(cmds.file, "out.pod", type="PVRGeoPOD", exportSelected=True)`);
  expect(result).toMatch(/No object is selected/);
});

test('the progress bar rises, Esc cancels, and either way the time is put back and the bar closed', async () => {
  const { result, path } = await runMaya(`${RIG}
session.interactive = True
cmds.currentTime(6)
cmds.PVRGeoPOD_Export("whole.pod")
result = {"shown": session.progress}
session.escape_after = 4
result.update(error=error_of(cmds.PVRGeoPOD_Export, "cancelled.pod"), time=session.time, open=session.computing)`);
  expect(result.shown).toEqual(result.shown.toSorted((a, b) => a - b));
  expect(result.shown.at(-1)).toBeGreaterThanOrEqual(60);
  expect(result).toMatchObject({ error: 'PVRGeoPOD: The export was cancelled.', time: 6, open: false });
  expect(existsSync(path('cancelled.pod'))).toBe(false);
});

test('an export gives the same bytes wherever the time slider is, and leaves undo off if it was off', async () => {
  const { result, path } = await runMaya(`${RIG}
cmds.PVRGeoPOD_Export("first.pod")
cmds.currentTime(7.5)
cmds.undoInfo(stateWithoutFlush=False)
cmds.PVRGeoPOD_Export("later.pod")
result = [session.time, session.records_undo]
cmds.undoInfo(stateWithoutFlush=True)`);
  expect(result).toEqual([7.5, false]);
  expect(readFileSync(path('later.pod')).equals(readFileSync(path('first.pod')))).toBe(true);
});

test('the example batch script exports each scene of a folder, and goes on past one that fails', async () => {
  const { result, folder, path } = await runMaya(
    `from maya_standin.scene_commands import save_scene
for name in ("cave.ma", "tower.mb"):
    new_scene()
    cube(name[:-3])
    save_scene(folder.replace(os.sep, "/") + "/" + name)
result = mel.eval('source "%s"; exportFolder("%s", "")' % (script.replace(os.sep, "/"), folder.replace(os.sep, "/")))`,
    {
      files: { 'broken.ma': '', 'notes.md': '' },
      values: { script: join(ROOT, 'scripts-mel/examples/exportFolder.mel') },
    },
  );
  expect(result).toBe(1);
  expect(readdirSync(folder).filter((name) => name.endsWith('.pod'))).toEqual(['cave.pod', 'tower.pod']);
  expect(loadPod(path('tower.pod')).nodes[0].name).toBe('tower');
});
