// Scripts that were written for the original's PVRGeoPODCL.exe.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { project, quad } from '../cli/project.ts';
import { makeBundle, withPath } from '../support/bundle.ts';
import { testNeeding } from '../support/needs.ts';
import { runPython } from '../support/python.ts';
import { run, scratch } from '../support/run.ts';

let folder: string;

beforeAll(() => {
  folder = makeBundle().folder;
});

test('a batch file goes on after PVRGeoPODCL, and sees its status', () => {
  const lines = ['PVRGeoPODCL -i=a.obj -o=one.pod', 'PVRGeoPODCL.exe -i=a.obj -o=two.pod', 'PVRGeoPODCL -i=gone.obj'];
  const script = ['@echo off', ...lines, 'echo status %errorlevel%', ''].join('\r\n');
  const { cwd, list } = project({ 'a.obj': quad(), 'old.bat': script });
  expect(run(process.env.ComSpec, ['/c', 'old.bat'], { cwd, env: withPath(folder) }).stdout).toContain('status 1');
  expect(list()).toEqual(['a.obj', 'old.bat', 'one.pod', 'two.pod']);
});

testNeeding('python3')('Python runs each command by its name, with no shell', () => {
  const { json } = runPython(
    `import os, subprocess, sys
os.environ["PATH"] = sys.argv[1]
names = ["PVRGeoPODCL", "PVRGeoPODCL.exe", "geopod"]
print([subprocess.run([name, "--help"], capture_output=True).returncode for name in names])`,
    { args: [folder] },
  );
  expect(json).toEqual([0, 0, 0]);
});

test('a program that was copied alone says what it lacks', () => {
  const alone = join(scratch(), 'PVRGeoPODCL.exe');
  copyFileSync(join(folder, 'PVRGeoPODCL.exe'), alone);
  expect(run(alone, [])).toMatchObject({ status: 1, stderr: expect.stringContaining('Copy the whole folder') });
});
