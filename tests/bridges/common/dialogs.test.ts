import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { OPTION_TABLE } from '../../../daemon/options/table.ts';
import { readState } from '../../../daemon/server/life/state-file.ts';
import { host } from '../../server/support.ts';
import { testNeeding } from '../../support/needs.ts';
import { scratch } from '../../support/run.ts';

const test = testNeeding('python3');
const PRELUDE = `
from bridges.common.dialogs import *
def refusal(call, *arguments):
    try:
        call(*arguments)
    except GeopodError as error:
        return [error.code, str(error)]
`;
const dialog = (source, ...rest) => host(PRELUDE + source, ...rest);

test('the form has every option, and its defaults are values that can be set', () => {
  const { form, values } = dialog(`
form = option_form()
show({"form": form, "values": set_options({row["key"]: row["default"] for row in form["rows"]})})`);
  expect(form.rows.map((row) => row.key)).toEqual(OPTION_TABLE.map((row) => row.key));
  expect(form.tabs).toEqual([...new Set(form.rows.map((row) => row.tab))]);
  expect(values).toEqual(Object.fromEntries(form.rows.map((row) => [row.key, row.default])));
  expect(values['sVcOptPos.nEnable']).toBe('xyz');
});

test('one refused value changes nothing', () => {
  const [refused, limit] = dialog(`
set_options({"uiBoneLimit": 20})
show([refusal(set_options, {"uiBoneLimit": 30, "eTriSort": "sideways"}), get_options()["uiBoneLimit"]])`);
  expect([refused, limit]).toEqual([['bad-option', expect.stringContaining('Sorting method')], 20]);
});

test('configurations are saved, used, renamed and deleted', () => {
  const steps = dialog(`
saved = lambda: [[each["name"], each["current"]] for each in list_configurations() if not each["preset"]]
save_configuration("Héros", {"uiBoneLimit": 24})
steps = [saved(), get_options("Héros")["uiBoneLimit"]]
use_configuration("Héros")
rename_configuration("Héros", "Heroes")
steps += [saved(), get_options()["uiBoneLimit"]]
delete_configuration("Heroes")
show(steps + [saved(), refusal(use_configuration, "Heroes")[0]])`);
  expect(steps).toEqual([[['Héros', false]], 24, [['Heroes', true]], 24, [], 'bad-option']);
});

test('options are imported and exported, from the host’s working folder', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'in.txt'), 'uiBoneLimit=31\nbNoSuchThing=1\n');
  writeFileSync(join(cwd, 'scene.pod'), 'old');
  const source = `
codes = [warning.code for warning in import_options("in.txt", "Imported")]
export_options("out.yaml", "Imported")
import_options("out.yaml")
export_options("out.txt")
show([codes, refusal(import_options, "gone.txt")[0], refusal(export_options, "scene.pod")[0]])`;
  expect(dialog(source, [], { cwd })).toEqual([['unknown-option'], 'missing-file', 'bad-option']);
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toContain('uiBoneLimit=31\n');
  expect(readFileSync(join(cwd, 'scene.pod'), 'utf8')).toBe('old');
});

test('the page opens on an export, or the error gives its address', () => {
  const [opened, [, message]] = dialog(`
opened = []
webbrowser.open = lambda url: opened.append(url) or True
open_page("abc")
webbrowser.open = lambda url: False
show([opened[0], refusal(open_page)])`);
  const origin = `http://127.0.0.1:${readState().port}`;
  expect([new URL(opened).origin, new URL(opened).searchParams.get('export')]).toEqual([origin, 'abc']);
  expect(message).toContain(origin);
});
