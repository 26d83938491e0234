import { expect } from 'vitest';
import { decodeData } from '../../../daemon/pod/data/decode-data.ts';
import { runMax } from '../../support/max.ts';
import { closeTo, expectSurface, nodeNames, paintwork, test, testWithPodcheck } from './support.ts';

const TRIANGLE = '[(0, 0, 0), (1, 0, 0), (0, 1, 0)], [(0, 1, 2)]';
const rowsOf = (mesh, data, size) => {
  const values = [...decodeData(data, mesh.vertexCount, size)];
  return Array.from({ length: mesh.vertexCount }, (_, row) => values.slice(row * size, (row + 1) * size)).sort();
};
const meshNodeNames = (pod) => pod.nodes.slice(0, pod.meshNodeCount).map((node) => node.name);

testWithPodcheck('smoothing groups give the normals: overlapping, apart, none, and group 32', async () => {
  const run = await runMax(`
    groups = [1, 1, 3, 3, 2, 2, 0, 0, 1 << 31, 1 << 31, 1 << 31, 1 << 31]
    box("crate", box_mesh(groups=groups))
    export()
    write_obj("0.obj")`);
  expectSurface(run);
});

testWithPodcheck('explicit normals are read, from an editable object or from a modifier', async () => {
  const run = await runMax(`
    editable("imported", box_mesh(explicit={(0, 0): (1, 1, -1), (5, 2): (0, -1, 1)}))
    edited = EditNormals()
    edited.edits = {(2, 1): Point3(0.6, 0, 0.8)}
    offset(box("edited", stack=[edited], local=translation(9, 0, 0)), scale=(-1, 3, 1))
    export()
    write_obj("0.obj")`);
  expectSurface(run);
  expect(run.warnings).toEqual([]);
});

testWithPodcheck('when Edit Normals fails, smoothing groups serve, with a warning', async () => {
  const run = await runMax(`
    app.fails_edit_normals = True
    tube = editable("tube", column())
    write_obj("0.obj")
    tube.mx_baseobject.mesh.explicit = {(0, 0): Point3(0, 0, 1)}
    export()`);
  expectSurface(run);
  expect(run.warnings).toEqual([expect.stringContaining('tube: any explicit normals could not be read (Unknown')]);
});

const CHANNELS = `
    def channel(value):
        return [(value, 0, 0), (value, 1, 0.5), (9, 9, 9)], [(1, 0, 0)]
    maps = {2: channel(0.25), 3: ([], []), 7: channel(0.75)}
    maps[0] = [(0, 0, 1), (1, 0.2, 0)], [(1, 1, 0)]
    maps[-2] = [(0.4, 0, 0), (1, 0, 0)], [(0, 1, 1)]
    box("face", TriMesh(${TRIANGLE}, maps=maps))
    export()`;

test('map channels close their gaps, and colour meets alpha at each corner', async () => {
  const options = 'sVcOptCol.bExport=1\nsVcOptCol.eType=1\npsVcOptUVW[1].bExport=1\npsVcOptUVW[1].nEnable=uvw';
  const [mesh] = (await runMax(CHANNELS, { options })).pod().meshes;
  expect(mesh.uvSets).toHaveLength(2);
  expect(rowsOf(mesh, mesh.uvSets[0], 2).at(-1)).toEqual([0.25, 1]);
  expect(rowsOf(mesh, mesh.uvSets[1], 3).at(-1)).toEqual([0.75, 1, 0.5]);
  const colours = [
    [0, 0, 1, 1],
    [1, 0.2, 0, 0.4],
    [1, 0.2, 0, 1],
  ];
  expect(rowsOf(mesh, mesh.colour, 4)).toEqual(colours.map(closeTo));
});

test('channels and motion that the options leave out are mentioned', async () => {
  const options = [1, 2, 3, 4, 5, 6, 7].map((set) => `psVcOptUVW[${set}].bExport=0`).join('\n');
  const { warnings } = await runMax(`\n    box("mover", local=lambda f: translation(f * (10 - f), 0, 0))${CHANNELS}`, {
    files: { 'options.txt': `${options}\nsVcOptCol.bExport=0\nbExportAnimations=0` },
  });
  for (const feature of [/colours/, /UV/, /animation/i]) expect(warnings.join()).toMatch(feature);
});

testWithPodcheck('instances share a mesh, and keep their own materials, offsets and stacks', async () => {
  const run = await runMax(`
    red, blue = make("Standardmaterial", "red"), make("Standardmaterial", "blue")
    base = box("first", material=red).mx_baseobject
    box("twin", base=base, local=translation(4, 0, 0), material=blue)
    offset(box("moved pivot", base=base, local=translation(8, 0, 0), material=red), (0, 0, 3))
    taper = Modifier("Bend", lambda v, f: v * scaling(1, 1, 2))
    box("reference", base=base, local=translation(12, 0, 0), stack=[taper], material=red)
    export()
    write_obj("0.obj")`);
  expectSurface(run);
  const pod = run.pod();
  expect(pod.nodes.map((node) => node.index)).toEqual([0, 0, 1, 2]);
  expect(paintwork(pod).map(([name]) => name)).toEqual(['blue', 'red', 'red', 'red']);
});

testWithPodcheck('space warps and renderable splines are exported as they look, mirrored too', async () => {
  const run = await runMax(`
    lift = Modifier("Ripplebinding", lambda v, f: v + Point3(0, 0, 5))
    warped = offset(box("warped", stack=[lift], local=scaling(-1, 1, 1)), (1, 0, 0))
    cable = create("Circle", "cable", column(), local=translation(6, 0, 0), render_renderable=True)
    export()
    write_obj("0.obj", 0, [warped, cable])`);
  expectSurface(run);
  expect(run.warnings).toEqual([]);
});

test('what has no mesh keeps its transform, with a warning', async () => {
  const { pod, warnings } = await runMax(`
    for name in "abcde":
        create("Circle", name)
    create("PF_Source", "sparks")
    box("broken", lambda f: None)
    app.xref_scenes = 1
    box("crate")
    export()`);
  expect(nodeNames(pod())).toEqual(['a', 'b', 'broken', 'c', 'crate', 'd', 'e', 'sparks']);
  expect(warnings).toEqual([
    expect.stringContaining('sparks: 3ds Max cannot make a mesh of it'),
    expect.stringContaining('splines are kept (a, b, c and 2 more)'),
    expect.stringContaining('XRef scenes are not exported'),
    expect.stringContaining('broken: 3ds Max gives no mesh for it (Runtime error: Cannot get mesh'),
  ]);
});

test('objects are hidden by themselves, their layer or its parent; lights not by category', async () => {
  const source = `
    outer, inner = Layer("outer"), Layer("inner")
    outer.props["ishidden"], inner.parent = True, outer
    box("shown")
    box("by itself").is_node_hidden = True
    box("by layer").layer = outer
    box("by outer layer").layer = inner
    create("Omnilight", "lamp")
    app.hidden_categories = ["light"]
    export()`;
  const visible = (await runMax(source, { options: 'bExportVisible=1' })).pod();
  expect([meshNodeNames(visible), visible.lights.length]).toEqual([['shown'], 1]);
  expect((await runMax(source, { options: 'bExportVisible=0' })).pod().meshNodeCount).toBe(4);
});

test('bones of every kind are plain nodes, unless their geometry is asked for', async () => {
  const source = `
    for kind in ("BoneGeometry", "Biped_Object", "CATBone", "CATParent", "HubObject"):
        bone(kind, kind)
    create("Targetobject", "target", box_mesh())
    export()`;
  expect((await runMax(source)).pod().meshNodeCount).toBe(0);
  expect((await runMax(source, { options: 'bExportBoneGeometry=1' })).pod().meshNodeCount).toBe(5);
});

testWithPodcheck('frames count from the start of the timeline, and constraints are sampled', async () => {
  const source = `
    timeline(-20, -12)
    app.frame_rate = 25
    follower = box("follower", local=lambda f: translation(f, 0, 0))
    follower.constraint = "Position_Constraint"
    offset(box("pops in", parent=follower, local=lambda f: scaling(*[(f + 20) / 8] * 3)), (0, 4, 0))
    export()
    write_obj("6.obj", -14)
    write_obj("0.obj", -15)`;
  const animated = await runMax(source);
  expect(animated.pod()).toMatchObject({ frameCount: 9, fps: 25 });
  expectSurface(animated, [6]);
  expectSurface(await runMax(source, { files: { 'options.txt': 'bExportAnimations=0\nuiStaticFrame=5' } }));
});

test('a mesh that deforms, or changes its vertices, over time gets a warning with the frame', async () => {
  const { warnings } = await runMax(`
    box("face", stack=[Modifier("Morpher", lambda v, f: v * (1 + f / 10))])
    box("grows", lambda f: column(2 + int(f)))
    export()`);
  expect(warnings).toEqual([
    expect.stringMatching(/^grows: its number of vertices changes by frame 2,/),
    expect.stringMatching(/^face: .* the modifier "Morpher"\. Set bBakeDeformers=1/),
    expect.stringMatching(/^face: .*frame 10.* likely cause is the modifier "Morpher"/),
  ]);
});

const UPWARD = 'column(explicit={(f, k): (0, 0.6, 0.8) for f in range(32) for k in range(3)})';

testWithPodcheck('explicit normals are read from any class, also where .NET cannot say who has them', async () => {
  for (const dotnet of ['"Mesh_"', '"Mesh__TriObject"', '"Mesh"', 'None']) {
    const run = await runMax(`
    app.dotnet_mesh = ${dotnet}
    parts = [create("Body_Object", "cad", ${UPWARD}), editable("plain", column(), local=translation(3, 0, 0))]
    export()
    write_obj("0.obj", 0, parts)
    result = app.panel_visits`);
    expectSurface(run);
    expect([run.result, run.warnings]).toEqual([dotnet === 'None' ? 2 : 1, []]);
  }
});

testWithPodcheck('a space warp bends explicit normals with the faces', async () => {
  const run = await runMax(`
    bending = scaling(2, 2, 2) * rotation((1, 1, 0), 50)
    bush = offset(editable("bush", ${UPWARD}, local=bending), (0, 1, 0))
    write_obj("0.obj")
    bush.local, bush.stack = IDENTITY, [Modifier("Ripplebinding", lambda v, f: v * bending)]
    export()`);
  expectSurface(run);
  expect(run.warnings).toEqual([]);
});

testWithPodcheck('XRef objects are what they stand for, and one that is unresolved is named', async () => {
  const run = await runMax(`
    rock = xref("rock", base_object("Editable_Poly", ${UPWARD}), local=translation(1, 2, 3))
    xref("lamp", base_object("Omnilight").set_all({"rgb": Color(255, 0, 51)}))
    offset(xref("viewer", base_object("Freecamera")), axis=(1, 0, 0), degrees=90)
    xref("joint", base_object("BoneGeometry", box_mesh()))
    xref("lost", None)
    export()
    write_obj("0.obj", 0, [rock])`);
  expectSurface(run);
  expect(run.pod()).toMatchObject({ meshNodeCount: 1, cameras: [{}], lights: [{ colour: closeTo([1, 0, 0.2]) }] });
  expect(run.warnings).toEqual([expect.stringContaining('lost: its XRef is unresolved')]);
});

test('an object that throws when asked what it is keeps its transform', async () => {
  const { pod, warnings } = await runMax(`
    create("Circle", "odd", render_renderable=failing())
    box("crate")
    export()`);
  expect(nodeNames(pod())).toEqual(['crate', 'odd']);
  expect(warnings).toEqual([expect.stringContaining('odd: 3ds Max failed to read it (Unknown system exception)')]);
});
