import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { WARNING_CODES } from '../../daemon/report/report.ts';
import { tentacleScene } from '../../examples/tentacle.ts';
import { examplesIn, MANUAL, readDoc } from '../support/docs.ts';
import { exported } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface, describePod } from '../support/podcheck.ts';
import { ROOT, run, scratch } from '../support/run.ts';
import { expectedSurface, nodeOf, sceneOf } from '../support/scenes.ts';

test('every link in the docs leads to a file and heading that exist', () => {
  const anchorsOf = (page) =>
    [...readDoc(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', 'CONTRIBUTING.md', 'protocol.md', ...MANUAL].flatMap((page) =>
    [...readDoc(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page of the manual', () => {
  expect(MANUAL.filter((page) => !readDoc('README.md').includes(`(${page})`))).toEqual([]);
});

test('every warning code has its cure, and every error code its meaning', () => {
  const [warnings, errors] = readDoc('docs/warnings.md')
    .split(/## (?:Warnings|Errors)\n/)
    .slice(1)
    .map((part) => [...part.matchAll(/^\| `(.*?)`/gm)].map(([, code]) => code));
  const errorType = /ErrorCode =(.*?);/s.exec(readDoc('daemon/report/errors.ts'))[1];
  expect(warnings).toEqual([...WARNING_CODES]);
  expect(errors).toEqual(errorType.match(/[\w-]+/g));
});

testNeeding('clang')('the C example reads the user data that it describes', async () => {
  const value = [
    { type: 'string', value: 'door' },
    { type: 'int', value: 3 },
    { type: 'floats', value: [1, 0.5, 0] },
  ];
  const { pod } = await exported(sceneOf({ nodes: [nodeOf('door', { userData: { type: 'array', value } })] }));
  const folder = scratch();
  const main = `#include <stdio.h>
    int main(void) {
      char data[99]; Prop p; size_t size = fread(data, 1, 99, stdin);
      if (read_prop(data, size, &p) && !read_prop(data, size - 1, &p)) printf("%s %d %g", p.kind, p.level, p.tint[1]);
    }`;
  writeFileSync(join(folder, 'main.c'), examplesIn('docs/user-data.md', 'c')[0] + main);
  expect(run('clang', ['-Wall', '-Wextra', 'main.c', '-o', 'main'], { cwd: folder }).stderr).toBe('');
  expect(run(join(folder, 'main'), [], { input: pod.nodes[0].userData }).stdout).toBe('door 3 0.5');
});

testNeeding('shared')('the demo goes through a daemon, and its POD plays as its scene does', () => {
  const { status, stdout, stderr } = run(process.execPath, ['scripts/run-typescript.js', 'examples/demo.ts'], {
    cwd: ROOT,
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/daemon is running.*tentacle/s);
  const path = join(ROOT, 'out/demo.pod');
  expect(describePod(path)).toMatchObject({ frames: 49, userData: Buffer.from('level=reef\0').toString('hex') });
  expect(compareSurface(path, expectedSurface(tentacleScene(), 20), { frame: 20 }).same).toBe(true);
});
