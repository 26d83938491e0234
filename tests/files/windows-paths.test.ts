import { expect, test } from 'vitest';
import { windowsNameFault } from '../../daemon/files/windows-paths.ts';

test.each([
  ['C:\\art\\nul.pod', 'NUL'],
  ['C:\\Aux\\a.pod', 'AUX'],
  ['C:\\com1 .tar.pod', 'COM1'],
  ['\\\\server\\share\\art.\\a.pod', '"art."'],
  ['C:\\a.pod ', '"a.pod "'],
  ['C:\\what?.pod', 'no ?'],
  ['C:\\a\tb.pod', 'control character'],
])('Windows cannot hold %s', (path, cause) => {
  expect(windowsNameFault(path)).toContain(cause);
});

test.each(['C:\\', 'C:\\null.pod', 'C:\\com10\\a.con', '\\\\server\\c$\\.hidden\\R&D, 100%.pod'])(
  'Windows can hold %s',
  (path) => expect(windowsNameFault(path)).toBeUndefined(),
);
