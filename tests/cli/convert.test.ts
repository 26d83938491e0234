import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { addOptionFlags } from '../../daemon/cli/option-flags.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { flagsFor, valuesOf } from '../../daemon/options/flags.ts';
import { forAnyOptions } from '../options/arbitrary.ts';
import { project, quad } from './project.ts';

function valuesFrom(...args) {
  const program = new Command().exitOverride();
  const given = addOptionFlags(program.command('any'));
  program.parse(['any', ...args], { from: 'user' });
  return valuesOf(given.settings);
}

describe('flags', () => {
  test('those shown for any options give those options', () => {
    forAnyOptions((options) => {
      expect({ ...DEFAULT_OPTIONS, ...valuesFrom(...flagsFor(options)) }).toEqual(options);
    });
  });

  test('the last one wins', () => {
    expect(valuesFrom('--no-skin', '--set', 'bExportSkin=1', '--set', 'uiBoneLimit=3', '--bone-limit', '4')).toEqual({
      bExportSkin: true,
      uiBoneLimit: 4,
    });
  });

  test("a UV set's type switches it on, unless it is switched off or given by its key", () => {
    const switchAfter = (...args) => valuesFrom(...args)['psVcOptUVW[1].bExport'];
    expect(switchAfter('--uv1-type', 'half')).toBe(true);
    expect(switchAfter('--no-uv1', '--uv1-type', 'half')).toBe(false);
    expect(switchAfter('--set', 'psVcOptUVW[1].eType=19')).toBeUndefined();
  });

  test('a value may begin with a minus', () => {
    expect(valuesFrom('--tangent-split', '-0,5', '--normal-components', '-xyz')).toEqual({
      fTangentSpaceVtxSplit: -0.5,
      'sVcOptNor.nEnable': 0x1124087,
    });
  });
});

test.each(['help convert', 'config save --help'])('%s lists the options', (line) => {
  expect(project().geopod(...line.split(' ')).stdout).toMatch(/--no-skin.*--bone-limit <N>.*--flip-v/s);
});

test('writes beside the input, in the format of the extension or else of the option', () => {
  const { geopod, read, list } = project({ 'my models/Größe v1.2.OBJ': quad() });
  const convert = (...args) => geopod('convert', 'my models/Größe v1.2.OBJ', ...args);
  expect(convert()).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/1 mesh, 2 triangles/) });
  convert('--format', 'h');
  convert('--format', 'h', '-o', 'new/a.pod');
  expect(list('my models')).toEqual(['Größe v1.2.OBJ', 'Größe v1.2.h', 'Größe v1.2.pod']);
  expect(String(read('my models/Größe v1.2.h'))).toContain('#ifndef');
  expect(read('new/a.pod')).toEqual(read('my models/Größe v1.2.pod'));
});

test('every way of giving the same options gives the same bytes', () => {
  const { geopod, original, read } = project({
    'a.obj': quad(),
    'o.txt': Buffer.from(
      '\ufeffbFlipTextureV = 1\r\nsVcOptNor.eType=14\r\nsVcOptPos.nEnable=135\r\neTriSort=0\r\n',
      'utf16le',
    ),
    'o.yaml': 'flip-v: true\nnormal-type: byteN\ntriangle-sort: none',
  });
  const bytesFrom = (...args) => {
    expect(geopod('convert', 'a.obj', '-o', 'out.pod', ...args)).toMatchObject({ status: 0, stderr: '' });
    return read('out.pod');
  };
  const plain = bytesFrom();
  const expected = bytesFrom('--flip-v', '--normal-type=byteN', '--triangle-sort', 'None');
  expect(expected).not.toEqual(plain);
  expect(bytesFrom('--options', 'out.pod')).toEqual(expected);
  expect(bytesFrom('--options', 'o.txt')).toEqual(expected);
  expect(bytesFrom('--options', 'o.yaml')).toEqual(expected);
  geopod('config', 'import', 'o.txt', 'mine');
  geopod('config', 'use', 'mine');
  expect(bytesFrom('--config', 'mine')).toEqual(expected);
  expect(bytesFrom()).toEqual(plain);
  original('-i=a.obj', '-o=old.pod', '-FlipTextureV=1', '-NorType=byteN', '-TriSort=None');
  expect(read('old.pod')).toEqual(expected);
});

test('warns of options that will do nothing', () => {
  const { status, stderr } = project().geopod(
    'convert',
    'a.obj',
    '--tangent-type',
    'shortN',
    '--user-data',
    '--no-interleaved',
  );
  expect(status).toBe(0);
  expect(stderr.trim().split('\n')).toEqual([
    'warning: --tangent-type has no effect. Tangent space is not generated. Use --tangent-space. [option-not-applied]',
    expect.stringContaining('only in Maya, 3ds Max or Blender'),
  ]);
});

test.each([
  [['--flipv'], 2, 'Did you mean --flip-v?'],
  [['--normal-type', 'shotrN'], 2, '--normal-type cannot be "shotrN". Did you mean shortN?'],
  [['--set', 'bIndexd=1'], 2, 'Did you mean bIndexed?'],
  [['--set', 'bIndexed'], 2, 'KEY=VALUE'],
  [['--jobs', '0'], 2, '--jobs takes a whole number'],
  [['--options', 'a', '--options', 'b'], 2, 'only once'],
  [['-o', 'a.obj'], 2, 'would replace the input'],
  [['-o', '.'], 2, 'is a folder'],
  [['-o', 'a.pod', '--out-dir', 'b'], 2, 'not both'],
  [['b.obj', '-o', 'a.pod'], 2, '2 inputs cannot share'],
  [['--options', 'absent.txt'], 1, 'Cannot read the options file absent.txt: it does not exist.'],
  [['--config', 'gles'], 1, 'Did you mean gles2?'],
])('refuses %j, and leaves the output whole', (args, status, message) => {
  const { geopod, read } = project({ 'a.obj': quad(), 'a.pod': 'old' });
  expect(geopod('convert', 'a.obj', ...args)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect([String(read('a.pod')), String(read('a.obj'))]).toEqual(['old', quad()]);
});
