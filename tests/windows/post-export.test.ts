import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, quad } from '../cli/project.ts';
import { testNeeding } from '../support/needs.ts';
import { writeProgram } from '../support/programs.ts';
import { PYTHON } from '../support/python.ts';
import { run } from '../support/run.ts';

const OUTPUTS = ['Art Work\\a.pod', 'R&D\\a.pod', 'a,b=1.pod', '100% ^ %OS%\\(a).pod'];
const command = (target, args = '') => `bUsePostExportCL=1\nsClPostTarget=${target}\nsClPostArgs=${args}`;
const convert = ({ geopod }, output = 'a.pod') => geopod('convert', 'a.obj', '-o', output, '--options', 'o.txt');

test.each([
  ['a batch file', (tool) => command(tool, '%POD end')],
  ['a batch file with no extension', (tool) => command(tool.replace(/\.cmd$/, ''), '"%POD" end')],
  ['cmd.exe', (tool) => command('cmd.exe', `/c "${tool}" "%POD" end`)],
])('%s gets each path as one argument', (_, options) => {
  const folder = project();
  const tool = writeProgram(join(folder.cwd, 'My Tools/post'), "fs.writeFileSync(__filename + '.log', args.join('|'))");
  folder.write('o.txt', options(tool));
  for (const output of OUTPUTS) {
    expect(convert(folder, output)).toMatchObject({ status: 0, stderr: '' });
    expect(String(folder.read('My Tools/post.cjs.log'))).toBe(`${join(folder.cwd, output)}|end`);
  }
});

test("cmd.exe keeps the user's own redirection and variables", () => {
  const folder = project({ 'a.obj': quad(), 'o.txt': command('cmd', '/c echo %OS% %POD>log.txt') });
  expect(convert(folder, 'R&D\\a.pod').status).toBe(0);
  expect(String(folder.read('R&D/log.txt')).trim()).toBe(`Windows_NT "${join(folder.cwd, 'R&D\\a.pod')}"`);
});

test('a program beside the options file needs no extension', () => {
  const { cwd, geopod, read } = project({
    'a.obj': quad(),
    'My Game/o.txt': command('tools\\pack', '/c echo ran>ran.txt'),
  });
  mkdirSync(join(cwd, 'My Game/tools'));
  copyFileSync(process.env.ComSpec, join(cwd, 'My Game/tools/pack.exe'));
  expect(geopod('convert', 'a.obj', '--options', 'My Game/o.txt').status).toBe(0);
  expect(String(read('ran.txt'))).toContain('ran');
});

test("an error is read in the console's code page", () => {
  const folder = project();
  const tool = writeProgram(join(folder.cwd, 'fail'), 'fs.writeSync(2, Buffer.of(0x4a, 0x81)); process.exitCode = 3');
  folder.write('o.txt', command(tool));
  const page = /\d+/.exec(run('chcp.com', []).stdout)?.[0];
  const letter = { 437: 'ü', 850: 'ü', 852: 'ü', 866: 'Б' }[page] ?? '';
  expect(convert(folder).stderr).toMatch(new RegExp(`status 3.*J${letter}`, 's'));
});

testNeeding('python3')("a command's window is not hidden", () => {
  const script = `import ctypes
info = (ctypes.c_uint16 * 52)()
ctypes.windll.kernel32.GetStartupInfoW(info)
open("shown.txt", "w").write(str(info[32]))`;
  const folder = project({ 'a.obj': quad(), 'look.py': script, 'o.txt': command(PYTHON, 'look.py') });
  expect(convert(folder).status).toBe(0);
  // wShowWindow is SW_SHOWDEFAULT, not SW_HIDE.
  expect(readFileSync(join(folder.cwd, 'shown.txt'), 'utf8')).toBe('10');
});
