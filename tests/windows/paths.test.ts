import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../cli/project.ts';
import { host } from '../server/support.ts';
import { testNeeding } from '../support/needs.ts';

const MISSING = `${[...'QRSTUV'].find((letter) => !existsSync(`${letter}:\\`))}:`;

test.each([
  [['a.obj', '-o', 'NUL'], 'keeps the name NUL'],
  [['a.obj', '-o', 'a.pod.'], 'no dot or space at the end'],
  [['a.obj', '-o', 'a.obj:stream.pod'], 'allows no :'],
  [['a.obj', '--out-dir', 'new folder"'], 'Leave out that last \\'],
  [['my models" --flip-v'], 'Leave out that last \\'],
  [['a.obj', '-o', `${MISSING}\\art\\a.pod`], `there is no drive ${MISSING}`],
  [[`${MISSING}\\art\\a.obj`, '-o', 'a.pod'], `there is no drive ${MISSING}`],
  [['a.obj', '--options', `${MISSING}\\game.txt`], `there is no drive ${MISSING}`],
])('convert %j names the cause, and writes nothing', (args, cause) => {
  const { geopod, list } = project();
  expect(geopod('convert', ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  expect(list()).toEqual(['a.obj']);
});

test('the input is not replaced under another letter case', () => {
  const { geopod, read } = project();
  const before = read('a.obj');
  expect(geopod('convert', 'a.obj', '-o', 'A.OBJ').status).not.toBe(0);
  expect(read('a.obj')).toEqual(before);
});

testNeeding('python3')('a drive that only the host can see is told from one that is not there', () => {
  const [absent, hidden] = host(
    `from bridges.common import GeopodError, export
def complaint():
    try:
        export("Test host", sys.argv[1] + "\\\\a.pod", lambda writer: None)
    except GeopodError as error:
        return str(error)
absent = complaint()
os.path.isdir = lambda path: path == sys.argv[1] + "\\\\"
show([absent, complaint()])`,
    [MISSING],
  );
  expect(absent).toContain(`there is no drive ${MISSING}`);
  expect(hidden).toMatch(/this program can see the drive .:, but the geopod daemon cannot.*geopod stop/);
});
