// `error_of` also checks that the modifiers, selection, panel, time and undo list are as they were.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { RIG, test } from './support.ts';

const WORKING = `${RIG}
    skin = bind(body, [root, tip])
    body.stack.append(Modifier("Uvwmap"))
    app.selection, app.panel, app.edited, app.sub_object_level = [body], Name("modify"), skin, 1`;
const PLAIN = '"out.pod" "options.txt"';
const BREAK = (name) => `
    def fail(*_):
        from maxscript.values import MaxError
        raise MaxError("Unknown system exception")
    app.machine.globals["${name}"].value = fail`;

const CASES = [
  { what: 'no argument', call: '()', error: 'It takes 1 to 3 arguments, not 0. Call PVRGeoPOD_Export "file.pod"' },
  { what: 'four arguments', call: `${PLAIN} "selected" "x"`, error: 'It takes 1 to 3 arguments, not 4.' },
  { what: 'a bad third argument', call: `${PLAIN} "all"`, error: 'The third argument must be "selected", not "all".' },
  { what: 'an unknown keyword', call: '"out.pod" using:1', error: /It has no keyword using:/i },
  { what: 'options given twice', call: `${PLAIN} options:"b.txt"`, error: 'The options file is given twice.' },
  { what: 'a name for a file', call: '"out.pod" #noPrompt', error: 'File names must be strings.' },
  { what: 'a number for a switch', call: '"out.pod" selectedOnly:1', error: 'selectedOnly: must be true or false.' },
  { what: 'a missing options file', call: '"out.pod" "gone.txt"', error: 'gone.txt' },
  { what: 'a file for a folder', call: '"options.txt/out.pod" "options.txt"', error: join('options.txt', 'out.pod') },
  {
    what: 'an empty selection',
    call: `${PLAIN} "selected"`,
    setUp: 'mxs("clearSelection()")',
    error: 'Nothing is selected.',
  },
  { what: 'a full scratch disk', setUp: 'app.free_disk_bytes = 400', error: 'Cannot write a scratch file in' },
  { what: 'a cancel', setUp: 'app.cancels_at_percent = 20', error: 'The export was cancelled.' },
  {
    what: 'a fault with Skin switched off',
    setUp: BREAK('geopod_objectmesh'),
    error: 'body: 3ds Max failed to read it (Unknown system exception).',
  },
  { what: 'a fault in a loop', setUp: BREAK('getface'), error: 'body: 3ds Max failed to read it' },
  {
    what: 'a script that cannot be read',
    script: 'fn DefineSceneUserData = (',
    error: /Loading the user-data script failed in .*user\.ms: Syntax error/,
  },
  {
    what: 'a callback that throws',
    script: 'fn DefineNodeUserData id = if (maxOps.getNodeByHandle id).name == "tip" do throw "no tips"',
    error: /DefineNodeUserData for tip failed in .*user\.ms: Runtime error: no tips\. .* set bSkipFailedCallbacks=1 /,
  },
  { what: 'a callback with too few parameters', script: 'fn DefineNodeUserData = 1', error: 'Argument count error' },
  {
    what: 'a callback that returns a node',
    script: 'fn DefineSceneUserData = #(objects[1])',
    error: 'DefineSceneUserData returned a value of class BoneGeometry',
  },
];

for (const { what, call = PLAIN, setUp = '', script = '', error } of CASES) {
  test(`${what} is a clear MAXScript error, and spares the scene and the old output`, async () => {
    const files = { 'out.pod': 'old', 'user.ms': script };
    const { result, path, folder } = await runMax(
      `${WORKING}
    ${setUp}
    result = [error_of("PVRGeoPOD_Export " + call), app.progress[-1:]]`,
      {
        files,
        options: script && 'bExportUserData=1\nsScriptFile=user.ms',
        values: { call },
        batch: false,
        year: 2021,
      },
    );
    expect(result[0]).toContain('PVRGeoPOD_Export: ');
    expect(result[0]).toMatch(error);
    expect([[], ['end']]).toContainEqual(result[1]);
    expect(readFileSync(path('out.pod'), 'utf8')).toBe('old');
    expect(readdirSync(folder).sort()).toEqual(['options.txt', 'out.pod', 'user.ms']);
  });
}

test('a daemon that cannot start is a clear error', async () => {
  const { result } = await runMax(`
    import os
    from unittest.mock import patch
    with patch.dict(os.environ, GEOPOD_HOME=folder, GEOPOD_COMMAND=folder + "/no-node"):
        result = error_of('PVRGeoPOD_Export "out.pod"')`);
  expect(result).toMatch(/PVRGeoPOD_Export: .*no-node/);
});

test('when Python cannot load the bridge, 3ds Max still starts, and each way in says why', async () => {
  const { result, shown } = await runMax(
    `
    result = error_of('PVRGeoPOD_Export "out.pod"')
    macro_items(app.menu_bar)[0][1].handlers["execute"]()`,
    { before: 'app.has_python_2 = True', year: 2021, batch: false },
  );
  expect(result).toContain("geopod did not load. It needs 3ds Max's Python 3");
  expect(shown).toEqual([expect.stringContaining('message: geopod did not load.')]);
});
