import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../cli/project.ts';
import { withPath } from '../support/bundle.ts';
import { examplesIn } from '../support/docs.ts';
import { geopod, run, scratch } from '../support/run.ts';

test("the manual's commands for Command Prompt run, with a local folder for the share", () => {
  const share = join(scratch(), 'geopod');
  geopod(['bundle', share]);
  geopod(['config', 'save', 'phones', '--flip-v']);
  const [ProgramData, MAYA_APP_DIR] = [scratch(), scratch()];
  const others = Object.entries(withPath(share)).filter(([name]) => name.toUpperCase() !== 'PROGRAMDATA');
  const env = { ...Object.fromEntries(others), ProgramData, MAYA_APP_DIR };
  for (const line of examplesIn('docs/installing.md', 'bat').join('').trim().split('\n')) {
    const { cwd } = project({ 'step.bat': `${line.replaceAll('\\\\server\\tools\\geopod', share)}\r\n` });
    const { status, stdout, stderr } = run(process.env.ComSpec, ['/c', 'step.bat'], { cwd, env });
    expect(status, stdout + stderr).toBe(0);
  }
  const made = ['maya', 'max/geopod', 'blender/addons/geopod', 'configurations/phones.yaml'];
  expect(made.filter((path) => !existsSync(join(share, path)))).toEqual([]);
  expect(readdirSync(MAYA_APP_DIR)).toEqual(['modules']);
  expect(readdirSync(join(ProgramData, 'Autodesk/ApplicationPlugins'))).toEqual(['geopod']);
}, 600_000);
