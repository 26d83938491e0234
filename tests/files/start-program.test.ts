import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { batchArguments, shellArguments } from '../../daemon/files/programs/command-shell.ts';
import { decodeOutput } from '../../daemon/files/programs/decode-output.ts';
import { startProgram } from '../../daemon/files/programs/start-program.ts';
import { writeProgram } from '../support/programs.ts';
import { scratch } from '../support/run.ts';

const AWKWARD = [
  'C:\\Art Work\\a.pod',
  'C:\\R&D\\a.pod',
  'a,b=1;c.pod',
  '100%',
  '%OS%',
  '%%1 %~dp0',
  'a^b',
  '!OS!',
  '(old)',
  'C:\\a folder\\',
  '',
  'Jürgen 模型',
  '$HOME `x`',
];

test.each(['tool', 'My Tools/R&D (old)/tool'])('each argument reaches %s whole', async (name) => {
  const cwd = scratch();
  writeProgram(join(cwd, name), "fs.writeFileSync('seen.json', JSON.stringify(args)); process.exitCode = 7;");
  const child = startProgram(`./${name}`, AWKWARD, { cwd, stdio: 'ignore' });
  expect(await once(child, 'exit')).toEqual([7, null]);
  expect(JSON.parse(readFileSync(join(cwd, 'seen.json'), 'utf8'))).toEqual(AWKWARD);
});

test('a program that is not there fails to start', async () => {
  const start = async () => once(startProgram('geopod-no-such-tool', [], { stdio: 'ignore' }), 'spawn');
  await expect(start()).rejects.toMatchObject({ code: 'ENOENT' });
});

// Wine's cmd.exe is not Windows', so what Windows is given is pinned here.
test('a batch file gets quotes round what cmd.exe would act on, and no variable', () => {
  const args = batchArguments('C:\\R&D\\post.bat', ['-x', 'a b\\', '%OS%', 'say "a&b"'], () => '%%cd:~,%');
  expect(args.join(' ')).toBe(
    '/d /e:on /v:off /s /c ""C:\\R&D\\post.bat" -x "a b\\\\" "%%cd:~,%OS%%cd:~,%" "say ""a&b""""',
  );
  expect(() => batchArguments('post.bat', ['a\nb'])).toThrow('line break');
});

test.each([
  [['copy', 'C:\\R&D\\5%.pod', '%TEMP%'], 'copy "C:\\R&D\\5%%cd:~,%.pod" %TEMP%'],
  [['type C:\\R&D\\5%.pod>log && echo done'], 'type "C:\\R&D\\5%%cd:~,%.pod">log && echo done'],
  [['a', '--in=C:\\R&D\\5%.pod.bak', 'b c', '2>&1'], 'a "--in=C:\\R&D\\5%%cd:~,%.pod.bak" "b c" 2>&1'],
  [['D:\\A&B\\tool.exe', 'x'], '"D:\\A&B\\tool.exe" x'],
])('cmd.exe /c %j keeps its operators and variables, and the path stays whole', (words, line) => {
  const findFile = (word) => (word.endsWith('tool.exe') ? word : undefined);
  expect(shellArguments(['/C', ...words], ['C:\\R&D\\5%.pod'], findFile).at(-1)).toBe(`"${line}"`);
});

test.each([
  [850, [0x4a, 0x81, 0x72, 0x67, 0x65, 0x6e, 13, 10], 'Jürgen\n'],
  [866, [0x8e, 0xe8, 0xa8, 0xa1, 0xaa, 0xa0], 'Ошибка'],
  [932, [0x83, 0x47, 0x83, 0x89, 0x81, 0x5b], 'エラー'],
  [850, [...Buffer.from('Jürgen')], 'Jürgen'],
  [850, [0x9a, 0x62, 0x65, 0x72], 'Über'],
  [850, [...Buffer.from('模型')].slice(1), '\uFFFD\uFFFD型'],
])('output on a console of code page %i is decoded', (page, bytes, text) => {
  expect(decodeOutput(Uint8Array.from(bytes), () => page)).toBe(text);
});
