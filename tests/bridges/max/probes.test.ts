// Each export checks itself. These spoil one route by which the bridge reads, and see the probes tell.
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { RIG, test } from './support.ts';

const spoiling = (name, body) => `
    holder = app.machine.globals["${name}"]
    inner = holder.value
    def spoilt(mesh, *rest):
        mesh = mesh.copy()
        ${body}
        return inner(mesh, *rest)
    holder.value = spoilt`;

for (const [what, fault, warning] of [
  [
    'UVs',
    spoiling('geopod_writemapvalues', 'mesh.maps = {1: ([Point3(9, 9, 0)] * 20, mesh.faces)}'),
    /^tube: its UVs in the POD are up to/,
  ],
  [
    'normals',
    spoiling('geopod_writesmoothinggroups', 'mesh.groups = [0] * 32'),
    /^tube: its normals in the POD are \d+°/,
  ],
  [
    'materials',
    `${spoiling('geopod_writematerialids', 'mesh.ids = mesh.ids if app.snapshots else [2] + [1] * 31')}`,
    /^tube: the POD has \d+ triangles? with the material "\w+", where the scene has 16/,
  ],
]) {
  test(`a mesh whose ${what} were misread gets a warning`, async () => {
    const { warnings } = await runMax(`${fault}
    both = multi("both", {1: make("Standardmaterial", "red"), 2: make("Standardmaterial", "blue")})
    editable("tube", column(ids=[1, 2] * 16), material=both)
    export()`);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
}

test('an instance is checked where it lies, at each probed frame, without a snapshot', async () => {
  const { warnings, result } = await runMax(`
    app.machine.globals["geopod_isstill"].value = lambda node: True
    box("twin", base=box("first").mx_baseobject, local=lambda f: translation(f, 0, 0))
    export()
    result = app.snapshots`);
  expect([result, warnings]).toEqual([1, [expect.stringMatching(/^twin: at frame 10 the POD is up to/)]]);
});

test('degenerate faces, mirrors and uneven scales raise no false alarm', async () => {
  const { warnings } = await runMax(`
    mesh = column()
    mesh.faces[0] = (0, 0, 1)
    editable("pinched", mesh)
    editable("mirrored", column(), local=scaling(-1, 1, 1))
    editable("flattened", column(), local=scaling(9, 0.2, 1))
    editable("edited", box_mesh(explicit={(0, 0): (1, 1, -1)}), local=scaling(-3, 1, 1) * rotation((1, 2, 3), 40))
    export()`);
  expect(warnings).toEqual([expect.stringContaining('pinched: 1 of 32 triangles are degenerate')]);
});

test('a probe that fails costs a warning, and not the export', async () => {
  const { warnings, pod } = await runMax(`
    app.machine.globals["gettvert"].value = failing()
    box("crate")
    export()`);
  expect(pod().meshes).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/^crate: .* could not be checked .*Unknown system exception/)]);
});

for (const [what, source, warning] of [
  [
    'a blink between two probed frames',
    'body.stack.append(Modifier("Morpher", lambda v, f: v * (2 if f == 3 else 1)))',
    /^body: a POD cannot hold the motion that comes from the modifier "Morpher"\. Set bBakeDeformers=1/,
  ],
  ['a Morpher without keys', 'body.stack.append(Modifier("Morpher"))', /^body: its Morpher has no keys/],
  ['animated UVs', 'body.stack.append(Modifier("Uvwmap", utile=lambda f: f))', /^body: .* animated UVs/],
  [
    'dual quaternions',
    'bind(body, [root, tip]).props["enabledq"] = True',
    /^body: at frame 10 .* likely cause is Skin's dual quaternions/,
  ],
  [
    "another maker's deformer",
    'body.stack.append(Modifier("ThirdPartyDeformer", lambda v, f: v * (1 + f)))',
    /likely cause is the modifier "ThirdPartyDeformer"/,
  ],
  [
    'a still modifier above Skin',
    'bind(body, [root, tip]); body.stack.append(Modifier("Bend", lambda v, f: v * scaling(1, 2, 1)))',
    /likely cause is the modifier "Bend" above Skin/,
  ],
]) {
  test(`one warning names ${what}`, async () => {
    const { warnings } = await runMax(`${RIG}\n    ${source}\n    export()`);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
}
