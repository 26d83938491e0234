import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { host } from '../../server/support.ts';
import { testNeeding } from '../../support/needs.ts';
import { GEOPOD, scratch } from '../../support/run.ts';

const test = testNeeding('python3');
const run = (home, checks) =>
  host(
    `from bridges.common.hosts.self_test import run_checks
os.environ["GEOPOD_HOME"] = sys.argv[1]
def crash():
    show("crashed")
    sys.stdout.flush()
    os._exit(0)
show(run_checks("Host 1", ${checks}, "host", {"Renderer": "fast"}))`,
    [home],
  );

test('the report file has the versions, each result and a traceback, and no secret of the daemon', () => {
  const home = scratch();
  const state = { port: 1, token: 'hush', proof: 'hush', version: '9.8.7', install: GEOPOD };
  writeFileSync(join(home, 'daemon.json'), JSON.stringify(state));
  const path = join(home, 'self-test-host.txt');
  expect(run(home, '[("one", lambda: None), ("two", lambda: 1 / 0)]')).toEqual([expect.stringContaining(path), 1]);
  const report = readFileSync(path, 'utf8').replaceAll('\r', '');
  expect(report).toMatch(
    /^geopod self-test: Host 1, Python 3.*\nPASS one\nFAIL two: ZeroDivisionError.*\n1 passed, 1 failed\n/,
  );
  expect(report).toMatch(/\ngeopod: 9\.8\.7\nSystem: .+\nRenderer: fast\n\ntwo\nTraceback/);
  expect(report).not.toContain('hush');
});

test('a host that crashes leaves a report that names the check', () => {
  const home = join(scratch(), 'new');
  expect(run(home, '[("one", lambda: None), ("two", crash)]')).toBe('crashed');
  expect(readFileSync(join(home, 'self-test-host.txt'), 'utf8')).toMatch(/PASS one\s+RUNNING two/);
});

test('a report that cannot be written is still shown', () => {
  const home = join(scratch(), 'file');
  writeFileSync(home, '');
  expect(run(home, '[("one", lambda: None)]')[0]).toMatch(/1 passed, 0 failed\nCannot write .*self-test-host\.txt/);
});
