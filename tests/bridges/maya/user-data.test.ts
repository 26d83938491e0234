import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { runMaya } from '../../support/maya.ts';
import { testNeeding } from '../../support/needs.ts';
import { ROOT, SHARED } from '../../support/run.ts';
import { exportScene, loadPod, test } from './support.ts';

const SCENE = `
cube("box", joint("hip"))
assign("boxShape", material("phong", "paint", color=(0.25, 0.5, 1)))`;
const OPTIONS = 'bExportUserData=1\nsScriptFile=user.mel\n';

const exportWith = (script, scene = SCENE, options = '') =>
  exportScene(scene, { options: OPTIONS + options, files: { 'user.mel': script } });
const bytes = (data) => data && Buffer.from(data);
const text = (value) => Buffer.from(`${value}\0`);
const floats = (...values) => Buffer.from(new Float32Array(values).buffer);
const integers = (...values) => Buffer.from(new Int32Array(values).buffer);

test("a script with every construct of the original's example fills all three blocks", async () => {
  const { pod, node } = await exportWith(`// A line comment
global proc string DefineNodeUserData(string $id)
{
    string $kind = \`nodeType $id\`;
    return $kind + ":" + $id;
}
global proc string DefineMaterialUserData(string $id)
{
    /* A comment
       of several lines, with an apostrophe: it's fine. */
    string $out = "";
    $out += "rgb ";
    float $rgb[] = \`getAttr ($id + ".color")\`;
    $out += $rgb[0] + "/" + $rgb[1] + "/" + $rgb[2];
    return $out;
};
global proc string DefineSceneUserData()
{
    return "level 7";
}`);
  expect(bytes(node('box').userData)).toEqual(text('transform:box'));
  expect(bytes(node('hip').userData)).toEqual(text('joint:hip'));
  expect(bytes(pod.materials[0].userData)).toEqual(text('rgb 0.25/0.5/1'));
  expect(bytes(pod.userData)).toEqual(text('level 7'));
});

testNeeding('python3', 'shared')("the example in the original's manual runs unchanged", async () => {
  const manual = readFileSync(join(SHARED, 'pvrgeopod-manual.txt'), 'utf8').replaceAll('\r', '');
  // The text copy wraps one comment onto a second line.
  const script = /^5\.2\. MEL\n(\/\/.*?)^Imagination/ms.exec(manual)[1].replace(/\nnodeid\n/, ' nodeid\n');
  const { pod, node } = await exportWith(script);
  expect(bytes(node('box').userData)).toEqual(text('box is of type transform'));
  expect(bytes(pod.materials[0].userData)).toEqual(text('3002,0.25,0.5,1'));
  expect(bytes(pod.userData)).toEqual(text('Extra global data'));
});

describe.each([
  ['int', 'return -7;', integers(-7)],
  ['float', 'return 2;', floats(2)],
  ['string', 'return "Größe 箱";', text('Größe 箱')],
  ['vector', 'return <<1, 2, 3>>;', floats(1, 2, 3)],
  ['matrix', 'matrix $m[2][2] = <<1, 2; 3, 4>>; return $m;', floats(1, 2, 3, 4)],
  ['int[]', 'return {1, 2};', integers(1, 2)],
  ['float[]', 'return {1.5, 2};', floats(1.5, 2)],
  ['string[]', 'return {"a", "b"};', text('a\0b')],
  ['vector[]', 'return {<<1, 2, 3>>, <<4, 5, 6>>};', floats(1, 2, 3, 4, 5, 6)],
  ['string[]', 'string $none[]; return $none;', undefined],
  ['', '', undefined],
])('a lone callback of type "%s" that says %s', (type, body, expected) => {
  test('gives its bytes', async () => {
    const { pod, node, warnings } = await exportWith(`global proc ${type} DefineSceneUserData() { ${body} }`);
    expect([bytes(pod.userData), node('box').userData, warnings]).toEqual([expected, undefined, []]);
  });
});

test("one script's callbacks do not reach the next export, even when it is the same file edited", async () => {
  const { path, warnings } = await runMaya(
    `${SCENE}
for name, script in scripts.items():
    with open("user.mel", "w") as file:
        file.write(script)
    cmds.PVRGeoPOD_Export(name, "user.txt")`,
    {
      files: { 'user.txt': OPTIONS },
      values: {
        scripts: {
          'both.pod': `global proc int DefineNodeUserData(string $n) { return 1; }
            global proc int DefineSceneUserData() { return 2; }`,
          'scene.pod': 'global proc float DefineSceneUserData() { return 3; }',
          'local.pod': 'proc int DefineSceneUserData() { return 4; }',
        },
      },
    },
  );
  const blocks = (name) => [loadPod(path(name)).nodes[0].userData, loadPod(path(name)).userData].map(bytes);
  expect(blocks('both.pod')).toEqual([integers(1), integers(2)]);
  expect(blocks('scene.pod')).toEqual([undefined, floats(3)]);
  expect(blocks('local.pod')).toEqual([undefined, undefined]);
  expect(warnings).toEqual([expect.stringMatching(/user\.mel has no global proc DefineNodeUserData/)]);
});

test('names reach a callback as text, never as code', async () => {
  const names = ['ns:sub:box', 'two words', 'würfel箱', 'a"); error("ran', "it's", 'back\\n\\', '`error x`', '$a;\nb'];
  const { pod, node } = await exportWith(
    `global proc string DefineNodeUserData(string $n) { return $n + "=" + \`nodeType $n\`; }
     global proc string DefineMaterialUserData(string $m) { return $m; }`,
    `for name in ${JSON.stringify(names)}: assign(cube(name).shape.name, material("lambert", name + "M"))`,
  );
  for (const name of names) expect(bytes(node(name).userData)).toEqual(text(`${name}=transform`));
  expect(pod.materials.map(({ userData }) => bytes(userData))).toEqual(names.map((name) => text(`${name}M`)));
});

test("a script's path stays text too", async () => {
  const name = process.platform === 'win32' ? 'ü `x` $y.mel' : 'ü "); error("ran `x` $y.mel';
  const { pod } = await exportScene(SCENE, {
    options: `bExportUserData=1\nsScriptFile=${name}\n`,
    files: { [name]: 'global proc int DefineSceneUserData() { return 5; }' },
  });
  expect(bytes(pod.userData)).toEqual(integers(5));
});

test('a repeated name is given with as much of its path as makes it unique', async () => {
  const { pod } = await exportWith(
    'global proc string DefineNodeUserData(string $n) { nodeType $n; return $n; }',
    'cube("box", group("left")), cube("box", group("right"))',
  );
  const boxes = pod.nodes.filter(({ name }) => name === 'box');
  expect(boxes.map(({ userData }) => bytes(userData))).toEqual([text('left|box'), text('right|box')]);
});

test('the scene is asked last, and each exported node and material once', async () => {
  const { pod } = await exportWith(
    `global string $gSeen = "";
     global proc DefineNodeUserData(string $n) { global string $gSeen; $gSeen += $n + " "; }
     global proc DefineMaterialUserData(string $m) { global string $gSeen; $gSeen += $m + " "; }
     global proc string DefineSceneUserData() { global string $gSeen; return $gSeen; }`,
    'cube("a"), cube("b"), cube("unseen", visibility=False)',
    'bExportVisible=1',
  );
  expect(bytes(pod.userData)).toEqual(text('a b lambert1 '));
});

const EXAMPLE = readFileSync(join(ROOT, 'scripts-mel/examples/userData.mel'), 'utf8');

test('the example script gives what its comments say', async () => {
  const { pod, node } = await exportWith(EXAMPLE, `${SCENE}\ngroup("door").add_attribute("gameTag", "locked")`);
  expect(bytes(node('door').userData)).toEqual(text('locked'));
  expect(bytes(pod.materials[0].userData)).toEqual(floats(0.25, 0.5, 1));
  expect(bytes(pod.userData)).toEqual(integers(1));
});

const newScene = (version) => `session.version = ${version}\nnew_scene()\ncube("box")`;
const READS_COLOR = `global proc float[] DefineMaterialUserData(string $m) { return \`getAttr ($m + ".color")\`; }
  global proc int DefineSceneUserData() { return 3; }`;

describe.each([
  [2022, 0.5],
  [2024, 0.8],
  [2026, 0.8],
])('a new scene of Maya %i', (version, grey) => {
  test('suits the example script', async () => {
    const { pod, warnings } = await exportWith(EXAMPLE, newScene(version));
    expect([bytes(pod.materials[0].userData), warnings]).toEqual([floats(grey, grey, grey), []]);
  });
});

describe.each([
  [2024, 'standardSurface1 is of the kind standardSurface'],
  [2026, 'openPBR_shader1 is of the kind openPBRSurface'],
])('a callback that reads .color in Maya %i', (version, kind) => {
  const hint = `${kind}, which has .baseColor in place of .color.`;

  test('fails the export, and gives the cure', async () => {
    const { result } = await runMaya(
      `${newScene(version)}\nresult = error_of(cmds.PVRGeoPOD_Export, "out.pod", "user.txt")`,
      { files: { 'user.txt': OPTIONS, 'user.mel': READS_COLOR } },
    );
    expect(result).toContain(`${hint} Mend the script, or set bSkipFailedCallbacks=1`);
  });

  test('costs only that data on request', async () => {
    const { pod, warnings } = await exportWith(READS_COLOR, newScene(version), 'bSkipFailedCallbacks=1');
    expect([pod.materials[0].userData, bytes(pod.userData)]).toEqual([undefined, integers(3)]);
    expect(warnings).toEqual([expect.stringContaining(hint)]);
  });
});

test('extra attributes become JSON user data, unless a callback gives a value', async () => {
  const scene = `${SCENE}
from maya_standin.graph import find
from maya_standin.scene_commands import MESSAGE
for name, value in {"health": 7, "kind": "Tür", "push": (1.0, 0.5, 0.0), "link": MESSAGE, "filmboxTypeID": 5}.items():
    find("box")[-1].add_attribute(name, value)
find("paint")[-1].add_attribute("sound", "thud")`;
  const { pod, node } = await exportScene(scene, { options: 'bCustomProperties=1' });
  expect([node('box'), node('hip'), pod.materials[0]].map(({ userData }) => bytes(userData))).toEqual([
    text('{"health":7,"kind":"Tür","push":[1.0,0.5,0.0]}'),
    undefined,
    text('{"sound":"thud"}'),
  ]);
  const script = 'global proc string DefineNodeUserData(string $id) { return $id; }';
  const both = await exportWith(script, scene, 'bCustomProperties=1');
  expect(bytes(both.node('box').userData)).toEqual(text('box'));
});
