// Builds: --strict, --allow and --quiet, and where PVRGeoPODCL's options start.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run } from '../support/run.ts';
import { project, quad } from './project.ts';

/** Its vertex colours are left out by default. */
const COLOURED = 'v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3\n';
const TEXTURED = { 't.obj': quad('t.mtl'), 't.mtl': 'newmtl paint\nmap_Kd wood.png\n', 'wood.png': 'the new image' };

test('a strict batch fails only the file with a warning, whose old output stays whole', () => {
  const { geopod, read, write, list } = project({ 'in/a.obj': quad(), 'in/b.obj': quad(), 'in/c.obj': COLOURED });
  geopod('convert', 'in/b.obj', '-o', 'out/b.pod');
  const old = read('out/b.pod');
  write('in/b.obj', COLOURED);
  const { status, stdout, stderr } = geopod(
    'convert',
    'in',
    '--out-dir',
    'out',
    '--strict',
    '--json',
    '--clips=joined',
  );
  expect([status, list('out'), read('out/b.pod')]).toEqual([1, ['a.clips.json', 'a.pod', 'b.pod'], old]);
  expect(JSON.parse(stdout).files.map(({ error }) => error?.code)).toEqual([undefined, 'strict', 'strict']);
  expect(stderr).toContain('use --colours. [left-out]');
  expect(stderr).toContain('accept it with --allow left-out.');
});

test('the cure, in either spelling, or --allow passes a strict build, and --quiet then prints nothing', () => {
  const { geopod, optionsIn } = project({ 'a.obj': COLOURED });
  const quietly = (...flags) => geopod('convert', 'a.obj', '--quiet', ...flags);
  expect(quietly('--strict', '--allow', 'shear,left-out', '--allow', 'merge')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(quietly()).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('[left-out]') });
  expect(quietly('--strict', '--colors', '--color-type', 'float')).toMatchObject({ status: 0, stderr: '' });
  expect(optionsIn('a.pod')).toMatchObject({ 'sVcOptCol.bExport': true, 'sVcOptCol.eType': 1 });
  expect(quietly('--allow', 'sheer')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean shear?'),
  });
});

test.each([
  ['an image whose name is taken', ['--textures=copy'], 'texture-name-clash'],
  ['a texture that nothing makes', ['--texture-extension=pvr'], 'missing-side-file'],
  ['a format that the name overrules', ['--set', 'eExpFormat=1'], 'option-not-applied'],
  ['an unknown key in the options file', ['--options=o.txt'], 'unknown-option'],
  ['a post-export step with no command', ['--set', 'bUsePostExportCL=1'], 'option-not-applied'],
])('%s fails a strict build before anything is written', (_, flags, code) => {
  const { geopod, list } = project({ ...TEXTURED, 'out/wood.png': 'another', 'o.txt': 'bIndexed=1\nbSkinny=1\n' });
  const { status, stderr } = geopod(
    'convert',
    't.obj',
    '-o',
    'out/t.pod',
    '--depfile',
    'out/t.d',
    '--strict',
    ...flags,
  );
  expect([status, list('out')]).toEqual([1, ['wood.png']]);
  expect(stderr).toContain(`--allow ${code}.`);
});

test('PVRGeoPODCL has the same, in its own spelling, and takes -exportSplines', () => {
  const { original, cwd } = project({ 'a.obj': COLOURED });
  const refused = original('-i=a.obj', '-o=new/a.pod', '-SaveOptions=new/a.txt', '-Strict', '-exportSplines=0');
  expect([refused.status, existsSync(join(cwd, 'new'))]).toEqual([1, false]);
  expect(refused.stderr).toMatch(/use -ExportVertexColor=1\..*-Allow=left-out\./s);
  expect(original('-i=a.obj', '-strict=1', '-Allow=left-out', '-Quiet')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test("PVRGeoPODCL ignores the current configuration, and starts from a studio's when there is one", () => {
  const { cwd, geopod, optionsIn } = project({
    'a.obj': quad(),
    'shared/PVRGeoPODCL.txt': 'uiBoneLimit=20\n',
    'o.txt': 'cS=1\n',
  });
  const shared = { GEOPOD_CONFIGURATIONS: join(cwd, 'shared') };
  const convert = (env, ...flags) =>
    run(process.execPath, [join(ROOT, 'dist/PVRGeoPODCL.js'), '-i=a.obj', ...flags], {
      cwd,
      env: { ...process.env, ...env },
    });
  const limitWith = (...args) => {
    expect(convert(...args).status).toBe(0);
    return optionsIn('a.pod').uiBoneLimit;
  };
  geopod('config', 'save', 'mine', '--bone-limit=30');
  geopod('config', 'use', 'mine');
  expect(limitWith({})).toBe(9);
  expect(limitWith(shared, '-LoadOptions=o.txt')).toBe(20);
  expect(limitWith({ ...shared, GEOPOD_CL_CONFIG: 'current' })).toBe(30);
  expect(limitWith({ ...shared, GEOPOD_CL_CONFIG: 'mine' }, '-Config=default')).toBe(9);
  expect(convert({ GEOPOD_CL_CONFIG: 'myne' }).stderr).toContain('GEOPOD_CL_CONFIG: There is no configuration "myne"');
});
