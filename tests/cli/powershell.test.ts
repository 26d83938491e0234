import { expect, test } from 'vitest';
import { parseOriginalArguments } from '../../daemon/cli/original/original-arguments.ts';

// The cuts are those that PowerShell 7.6 makes.
test.each([
  [['-i=a', '.obj', '-o=a', '.v2.pod'], '-i=a.obj -o=a.v2.pod'],
  [['-i=', '..\\a.obj', '-o=', '.\\a.pod'], '-i=..\\a.obj -o=.\\a.pod'],
  [['-i=C:', '\\art\\a.obj', '-o=D:', '/a.pod'], '-i=C:\\art\\a.obj -o=D:/a.pod'],
  [['-fScale=0', '.5', '-sVcOptNor', '.eType=byteN'], '-fScale=0.5 -sVcOptNor.eType=byteN'],
  [['-psVcOptUVW', '[1].bExport=1', '-i=a', '[old].obj'], '-psVcOptUVW[1].bExport=1 -i=a[old].obj'],
])('%j, as PowerShell cuts it, means %s', (cut, typed) => {
  expect(parseOriginalArguments(cut)).toEqual(parseOriginalArguments(typed.split(' ')));
});

test('a path with a space and no quotes is still refused', () => {
  expect(() => parseOriginalArguments(['-i=my', 'model.obj'])).toThrow('quotes');
});
