import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { ROOT, SHARED } from '../../support/run.ts';
import { nodeNamed, test, testWithPodcheck } from './support.ts';

const text = (value) => [...Buffer.from(`${value}\0`)];
const ints = (...values) => [...Buffer.from(Int32Array.from(values).buffer)];
const floats = (...values) => [...Buffer.from(Float32Array.from(values).buffer)];
const bytesOf = (item) => item.userData && [...item.userData];
const byMaterial = (pod) => Object.fromEntries(pod.materials.map((material) => [material.name, bytesOf(material)]));

const withScript = (script, source, settings = {}) =>
  runMax(source, { options: 'bExportUserData=1\nsScriptFile=user.ms', files: { 'user.ms': script }, ...settings });

// Slots are not face ids, a Teapot has a `handle` of its own, and two materials share a name.
const SCENE = `
    plain = make("Standardmaterial", "plain", diffuse=Color(255, 51, 0))
    app.scene_materials = [make("Standardmaterial", "plain")]
    create("Teapot", "pot", box_mesh(), material=plain)
    wood, iron = make("Standardmaterial", "wood"), make("Standardmaterial", "iron")
    box("chest", box_mesh(ids=[7] * 4 + [2] * 8), material=multi("trim", {7: iron, 2: wood}))
    create("Omnilight", "lamp")
    export()`;

const EVERY_CONSTRUCT = `
function DefineNodeUserData nodeid =
(
  /* A comment
     over two lines */
  node = maxOps.getNodeByHandle nodeid
  out = stringstream ""
  format "% has the superclass " node.name to:out
  print (superClassOf node) to:out
  out as string
)
function DefineMaterialUserData matid subid =
(
  found = sceneMaterials[matid]
  superClassOf found
  if isKindOf found multimaterial then
  (
    out = stringstream ""
    part = found.materialList[subid]
    format "%/%" found.name part.name to:out
    return out as string
  )
  record = #()
  append record 77 /* a tag */
  append record (2 * 6)
  append record found.diffuse
  record
)
function DefineSceneUserData =
(
  "About the scene"
)`;

test("a script with every construct of the original's example gives the expected bytes", async () => {
  const run = await withScript(EVERY_CONSTRUCT, SCENE);
  const pod = run.pod();
  expect(['pot', 'chest', 'lamp'].map((name) => bytesOf(nodeNamed(pod, name)))).toEqual([
    text('pot has the superclass GeometryClass\n'),
    text('chest has the superclass GeometryClass\n'),
    text('lamp has the superclass light\n'),
  ]);
  expect(byMaterial(pod)).toEqual({
    plain: [...ints(77, 12), ...floats(1, 0.2, 0)],
    iron: text('trim/iron'),
    wood: text('trim/wood'),
  });
  expect(bytesOf(pod)).toEqual(text('About the scene'));
  expect(run.warnings).toEqual([]);
});

testWithPodcheck("the manual's own example runs unchanged", async () => {
  const manual = readFileSync(join(SHARED, 'pvrgeopod-manual.txt'), 'utf8');
  const [example] = /^function DefineNodeUserData nodeid =.*?^"Extra global data"\s+\)/ms.exec(manual);
  const pod = (await withScript(example, SCENE)).pod();
  expect(bytesOf(nodeNamed(pod, 'pot'))).toEqual(text('pot is of type GeometryClass\n'));
  expect(byMaterial(pod)).toMatchObject({ plain: [...ints(3004, 12), ...floats(1, 0.2, 0)], iron: text('trim:iron') });
  expect(bytesOf(pod)).toEqual(text('Extra global data'));
});

test('each type of value has its layout', async () => {
  const expected = {
    '-3': ints(-3),
    '2.0': floats(2),
    true: ints(1),
    '"Größe"': text('Größe'),
    '#tag': text('tag'),
    '(stringStream "s")': text('s'),
    '[1, 2]': floats(1, 2),
    '[1, 2, 3]': floats(1, 2, 3),
    '(quat 0 0 0 1)': floats(0, 0, 0, 1),
    '(transMatrix [7, 8, 9])': floats(1, 0, 0, 0, 1, 0, 0, 0, 1, 7, 8, 9),
    'animationRange.end': floats(10),
    '#(1, #(0.5, undefined, "a"))': [...ints(1), ...floats(0.5), ...text('a')],
    undefined: undefined,
    '(for i = 1 to 2 do i)': undefined,
  };
  const values = Object.keys(expected);
  const { pod } = await withScript(
    `global answers = #(${values.join(', ')})\nfn DefineNodeUserData id = answers[findItem objects (maxOps.getNodeByHandle id)]`,
    'for name in names: create("Dummy", name)\nexport()',
    { values: { names: values } },
  );
  expect(Object.fromEntries(pod().nodes.map((node) => [node.name, bytesOf(node)]))).toEqual(expected);
});

test('names reach a callback as text, and never as code', async () => {
  const names = ['a" + (throw "ran") + "', 'back\\slash % %', '$pot*', "it's", '城 Ünï', 'twin', 'twin'];
  const { pod } = await withScript(
    'fn DefineNodeUserData id = (maxOps.getNodeByHandle id).name\nfn DefineMaterialUserData id slot = sceneMaterials[id].name',
    `for name in names: box(name, material=make("Standardmaterial", name))\nexport('"100% (a) b.pod" "options.txt"')`,
    { values: { names } },
  );
  const { nodes, materials } = pod('100% (a) b.pod');
  for (const items of [nodes, materials]) {
    expect(items.map((item) => [item.name, bytesOf(item)])).toEqual(names.map((name) => [name, text(name)]));
  }
});

test("one script's functions serve no other export, and the session's own come back", async () => {
  const files = {
    'user.ms': 'fn DefineNodeUserData id = 1\nfn DefineSceneUserData = 2',
    'second.ms': 'fn DefineSceneUserData = 3',
    'second.txt': 'bExportUserData=1\nsScriptFile=second.ms',
  };
  const source = `
    mxs('fn DefineMaterialUserData a b = "mine"')
    box("crate", material=make("Standardmaterial"))
    export()
    export('"second.pod" "second.txt"')
    result = [mxs("DefineMaterialUserData 1 0"), mxs("DefineSceneUserData")]`;
  const { pod, result } = await withScript('', source, { files });
  const second = pod('second.pod');
  expect([second.nodes[0], second.materials[0], second].map(bytesOf)).toEqual([undefined, undefined, ints(3)]);
  expect(result).toEqual(['mine', null]);
});

test("callbacks see the user's selection, and the scene's comes last", async () => {
  const { pod } = await withScript(
    'global chosen = 0\nfn DefineNodeUserData id = if (maxOps.getNodeByHandle id).isSelected do chosen += 1\nfn DefineSceneUserData = chosen',
    'app.selection = [editable("a", box_mesh()), editable("b", box_mesh())]; box("c"); export()',
  );
  expect(bytesOf(pod())).toEqual(ints(2));
});

test('a sub-material of two Multi/Subs is written twice only when its data differ', async () => {
  const source = `
    shared = make("Standardmaterial", "shared")
    for name in "ab":
        box(name, material=multi(name, {1: shared}))
    export()`;
  const same = await withScript('fn DefineMaterialUserData id slot = slot', source);
  expect(same.pod().materials.map(bytesOf)).toEqual([ints(1)]);
  const different = await withScript('fn DefineMaterialUserData id slot = sceneMaterials[id].name', source);
  expect(different.pod().materials.map(bytesOf)).toEqual([text('a'), text('b')]);
});

test('a material that sceneMaterials lacks, and a script with no callbacks, give warnings', async () => {
  const source = 'app.has_stuck_library = True; box("crate", material=make("Standardmaterial", "new")); export()';
  const stuck = await withScript('fn DefineMaterialUserData id slot = 1', source);
  expect(stuck.warnings).toEqual([expect.stringContaining('new: it is not yet in sceneMaterials')]);
  const empty = await withScript('fn defineUserData = 1', source);
  expect(empty.warnings).toEqual([expect.stringContaining('user.ms defines none of')]);
});

test('the example script works', async () => {
  const { pod } = await withScript(
    readFileSync(join(ROOT, 'scripts-maxscript/examples/user-data.ms'), 'utf8'),
    `
    box("noted", material=multi("m", {1: make("Standardmaterial", "leaf", twoSided=True)})).notes = "mass = 3"
    box("bare", material=make("PhysicalMaterial", "rock"))
    export()`,
  );
  expect(pod().nodes.map(bytesOf)).toEqual([text('mass = 3'), undefined]);
  expect(byMaterial(pod())).toEqual({ leaf: ints(1), rock: ints(0) });
  expect(bytesOf(pod())).toEqual(floats(0, 10));
});

const OLD_SCRIPT = `
fn DefineMaterialUserData matid subid =
(
  local found = sceneMaterials[matid]
  (if subid > 0 then found.materialList[subid] else found).diffuse
)
fn DefineNodeUserData id = if (maxOps.getNodeByHandle id).name == "new" then objects[1] else 7`;

for (const [kind, attribute] of [
  ['PhysicalMaterial', 'base_color'],
  ['OpenPBR_Material', 'base_color'],
  ['glTFMaterial', 'baseColor'],
]) {
  test(`a callback that reads .diffuse of a ${kind} fails with the cure`, async () => {
    const source = `
    box("crate", material=multi("both", {1: make("${kind}", "wood")}))
    result = error_of('PVRGeoPOD_Export "out.pod" "options.txt"')`;
    const { result } = await withScript(OLD_SCRIPT, source, { year: 2026 });
    expect(result).toContain(`wood is of the kind ${kind}, which has .${attribute} in place of .diffuse.`);
    expect(result).toContain('bSkipFailedCallbacks=1');
  });
}

test('with bSkipFailedCallbacks, only the failing objects lose their data, each with a warning', async () => {
  const source = `
    box("new", material=make("PhysicalMaterial", "wood"))
    box("old", material=make("Standardmaterial", "iron", diffuse=Color(255, 0, 0)))
    export()`;
  const options = 'bExportUserData=1\nsScriptFile=user.ms\nbSkipFailedCallbacks=1';
  const { pod, warnings } = await withScript(OLD_SCRIPT, source, { options });
  expect(byMaterial(pod())).toEqual({ wood: undefined, iron: floats(1, 0, 0) });
  expect(pod().nodes.map(bytesOf)).toEqual([undefined, ints(7)]);
  expect(warnings).toEqual([
    expect.stringMatching(/^DefineMaterialUserData for wood failed .* \.base_color /),
    expect.stringMatching(/^DefineNodeUserData for new returned a value of class Box/),
  ]);
});

test('the example script works with every kind of material', async () => {
  const { pod, warnings } = await withScript(
    readFileSync(join(ROOT, 'scripts-maxscript/examples/user-data.ms'), 'utf8'),
    `
    for kind in ("Standardmaterial", "PhysicalMaterial", "OpenPBR_Material", "PBRMetalRough", "glTFMaterial"):
        box(kind, material=make(kind))
    box("baked", material=make("Shell_Material", originalMaterial=multi("m", {1: make("PhysicalMaterial")})))
    export()`,
    { year: 2026 },
  );
  expect([pod().materials.map(bytesOf), warnings]).toEqual([Array(6).fill(ints(0)), []]);
});

test('user defined properties become JSON user data', async () => {
  const notes = 'mass = 3\r\ndrag=0.5\r\n\r\nsolid\r\nlit = off\r\ncode = 007\r\nsay = "a=b"\r\n';
  const source = 'box("noted").notes = notes\nbox("plain")\nexport()';
  const { pod } = await runMax(source, { options: 'bCustomProperties=1', values: { notes } });
  expect(['noted', 'plain'].map((name) => bytesOf(nodeNamed(pod(), name)))).toEqual([
    text('{"code":"007","drag":0.5,"lit":false,"mass":3,"say":"a=b","solid":true}'),
    undefined,
  ]);
});
