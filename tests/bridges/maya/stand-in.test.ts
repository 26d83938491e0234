// The stand-in is evidence only while it is strict, and has nothing that Maya lacks.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { runMaya } from '../../support/maya.ts';
import { testNeeding } from '../../support/needs.ts';
import { ROOT, SHARED } from '../../support/run.ts';
import { near, test } from './support.ts';

const linesOf = (name) => readFileSync(join(SHARED, 'host-api', name), 'utf8').split(/\r?\n/);

const API_NAMES = `
import importlib
result = []
for module, prefix in (("api.OpenMaya", ""), ("api.OpenMayaAnim", ""), ("OpenMaya", "OpenMaya1."), ("OpenMayaMPx", "OpenMayaMPx.")):
    for name, item in vars(importlib.import_module("maya." + module)).items():
        members = [member for member in dir(item) if isinstance(item, type) and member[0] != "_"]
        result += [] if name[0] == "_" else [prefix + name] + [prefix + name + "." + member for member in members]`;

testNeeding('python3', 'shared')("each class and member is one of Maya's", async () => {
  const listed = new Set(linesOf('maya-openmaya2.txt'));
  const { result } = await runMaya(API_NAMES);
  expect(result.length).toBeGreaterThan(150);
  expect(result.filter((name) => !listed.has(name))).toEqual([]);
});

testNeeding('python3', 'shared')("each command and flag is one of Maya's", async () => {
  const listed = new Set(
    linesOf('maya-commands.txt').flatMap((line) => {
      const [name, ...flags] = line.split(' ');
      return [name, ...flags.map((flag) => `${name} -${flag.split('/')[0]}`)];
    }),
  );
  const { result } = await runMaya(`
    from maya_standin.commands import REGISTRY
    result = [name + end for name, command in REGISTRY.items() for end in ["", *(" -" + flag for flag in command.flags)]]`);
  expect(result.filter((name) => !listed.has(name))).toEqual(['PVRGeoPOD_Export']);
});

test('each name of the API that the bridge spells, on any branch, is in the stand-in', async () => {
  const known = new Set((await runMaya(API_NAMES)).result);
  const prefixes = { om: '', oma: '', om1: 'OpenMaya1.', mpx: 'OpenMayaMPx.' };
  const folder = join(ROOT, 'bridges/maya');
  const used = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.py'))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), 'utf8').matchAll(/\b(om|oma|om1|mpx)\.(\w+(\.[a-z]\w*)?)/g),
    ])
    .map(([, module, name]) => prefixes[module] + name);
  expect(used.length).toBeGreaterThan(100);
  expect(used.filter((name) => !known.has(name))).toEqual([]);
});

test('the API is in centimetres and row vectors while commands use the unit, and the two APIs do not mix', async () => {
  const { result } = await runMaya(`
    from maya import OpenMayaMPx
    from maya.api import OpenMaya as om
    session.unit = "m"
    box = group("box", translate=(100, 0, 0), rotate=(0, 0, 90), rotatePivot=(0, 100, 0))
    path = om.MDagPath((box,))
    result = [list(path.inclusiveMatrix()), cmds.getAttr("box.translateX")]
    try:
        OpenMayaMPx.MFnPlugin(path.node())
    except TypeError:
        result.append("refused")`);
  expect(result).toEqual([near([0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 200, 100, 0, 1]), 1, 'refused']);
});

test('an item of an API array dies with the array, and a copy does not', async () => {
  const source = (keep) => `
    from maya.api import OpenMaya as om
    box = cube("box")
    kept = [${keep} for group in om.MFnMesh(om.MDagPath((box, box.shape))).getConnectedShaders(0)[0]]
    result = om.MFnDependencyNode(kept[0]).name()`;
  await expect(runMaya(source('group'))).rejects.toThrow('used after the array was freed');
  expect((await runMaya(source('om.MObject(group)'))).result).toBe('initialShadingGroup');
});

describe.each([
  ['int $a = 7 / 2; float $b = 7 / 2.0; $a + " " + $b + " " + (1.0 / 3)', '3 3.5 0.3333333333'],
  ['int $n = "12 cm"; string $s[]; $s[2] = $n; "" + size($s) + $s[0] + $s[2] + $s[9]', '312'],
  ['int $sum; for ($i = 0; $i < 9; $i++) { if ($i == 2) continue; if ($i > 3) break; $sum += $i; } $sum', 4],
  ['int $n = 1; while ($n < 5 && !0) $n *= 3; $n = (int)"4" + $n % 4; $n', 5],
  ['proc int twice(int $n) { return $n * 2; } int $x = `twice 4`; $x', 8],
])('MEL: %s', (script, expected) => {
  test('evaluates', async () => {
    expect((await runMaya('result = mel.eval(script)', { values: { script } })).result).toBe(expected);
  });
});

describe.each([
  ['madeUp 1;', /Cannot find procedure "madeUp"/],
  ['ls -madeUp;', /Invalid flag 'madeUp'/],
  ['print $unknown;', /undeclared variable/],
  ['{ int $inner; } print $inner;', /undeclared variable/],
  ['float $f = `ls -type "camera"`;', /Cannot convert data of type string\[\] to type float/],
  ['proc one(int $n) {} one(1, 2);', /Wrong number of arguments/],
  ['global proc early() { late(); } proc late() {} early();', /Cannot find procedure "late"/],
  ['string $path; source $path;', /Syntax error/],
  ['print("a" "b", "c");', /Syntax error/],
  ['switch (1) { default: break; }', /Syntax error/],
])('MEL: %s', (script, message) => {
  test('is refused', async () => {
    expect((await runMaya('result = error_of(mel.eval, script)', { values: { script } })).result).toMatch(message);
  });
});
