import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { embeddedOptionsText } from '../../daemon/options/text/format-options.ts';
import { commandLine } from '../../daemon/web/export/command-line.ts';
import { podOptionsOf } from '../../daemon/web/options/pod-options.ts';
import { describeUserData } from '../../daemon/web/report/user-data.ts';
import { testNeeding } from '../support/needs.ts';
import { run } from '../support/run.ts';

const hex = (data) => Buffer.from(data.buffer ?? data).toString('hex');

testNeeding('sh')('a shell gets each name in the command line as one argument, and runs none of it', () => {
  const [input, output, take] = ['-a b.fbx', `$(echo x) "é" 'y' \\;*.pod`, '`id` & run'];
  const line = commandLine({ input, output, take, options: DEFAULT_OPTIONS }, false);
  const { stdout } = run('sh', ['-c', `geopod() { printf '%s\\n' "$@"; }; ${line}`]);
  expect(stdout.split('\n')).toEqual(['convert', './-a b.fbx', '-o', output, `--take=${take}`, '']);
});

test("the command line is quoted for Windows' Command Prompt", () => {
  const options = { ...DEFAULT_OPTIONS, bUsePostExportCL: true, sClPostArgs: '"%POD" & x', sClPostCWD: 'C:\\My Art\\' };
  expect(commandLine({ input: 'C:\\a.fbx', output: 'C:\\b c.pod', options }, true)).toBe(
    'geopod convert C:\\a.fbx -o "C:\\b c.pod" --post-export "--post-arguments="""^%"POD"" & x" "--post-folder=C:\\My Art\\\\"',
  );
});

test('user data is shown as text, or as bytes and the numbers that they would be', () => {
  expect(describeUserData(hex('größe=2\0'))).toBe('"größe=2"');
  expect(describeUserData(hex(Int32Array.of(12, -1)))).toBe('8 bytes: 0c 00 00 00 ff ff ff ff\nas numbers: 12, -1');
  expect(describeUserData(hex(Float32Array.of(0.1)))).toBe('4 bytes: cd cc cc 3d\nas numbers: 0.1');
  expect(describeUserData('0102ff')).toBe('3 bytes: 01 02 ff');
});

test("a POD's options are only those that it records, and never a path or a command", () => {
  const original = podOptionsOf('dwBoneLimit=4\nbUsePostExportCL=1\nsClPostTarget=rm\n');
  expect(original).toEqual({ values: { ...DEFAULT_OPTIONS, uiBoneLimit: 4 }, recorded: new Set(['uiBoneLimit']) });
  expect(podOptionsOf(embeddedOptionsText(DEFAULT_OPTIONS)).recorded).toContain('eEngine');
  for (const text of [undefined, '', 'Made by hand', 'bIndexed=perhaps']) expect(podOptionsOf(text)).toBeUndefined();
});
