import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { describePod } from '../../support/podcheck.ts';
import { expectSurface, nodeNames, RIG, test, testWithPodcheck } from './support.ts';

const FRAMES = [0, 5, 10];
const rigged = (source, settings = {}, call = '') =>
  runMax(
    `${RIG}${source}
    export(${call})
    for frame in (0, 5, 10):
        write_obj(f"{frame}.obj", frame, normals=False)`,
    settings,
  );
const isSkinned = (run) => run.pod().meshes[0].boneIndex !== undefined;

for (const year of [2021, 2026]) {
  testWithPodcheck(`in ${year}, a skin poses as in 3ds Max, and the user's place in the stack is kept`, async () => {
    const run = await runMax(
      `${RIG}
    bend = Modifier("Bend", lambda v, f: v + Point3(0.1 * v.numbers[2] ** 2, 0, 0))
    body.stack.append(bend)
    bind(body, [root, tip])
    app.selection, app.panel, app.edited, app.sub_object_level = [body], Name("modify"), bend, 1
    for frame in (0, 5, 10):
        write_obj(f"{frame}.obj", frame, normals=False)
    app.shows_end_result = False
    export()`,
      { year },
    );
    expectSurface(run, FRAMES);
    expect(run.warnings).toEqual([]);
  });
}

testWithPodcheck(
  'CAT bones, helpers and ordinary meshes all serve as bones, and the mesh may ride on one',
  async () => {
    const run = await rigged(`
    hub = bone("hub", "HubObject", parent=tip, local=translation(0, 0, 1))
    hat = box("hat", parent=hub, local=lambda f: translation(0, 0, 1 + f / 10))
    point = create("Dummy", "point", local=lambda f: rotation((0, 0, 1), 4 * f))
    body.parent = root
    bind(body, [hat, point, hub], [[(1 + v % 3, 0.75), (1 + (v + 1) % 3, 0.25)] for v in range(20)])`);
    expectSurface(run, FRAMES);
  },
);

testWithPodcheck('a stretching bone stretches the skin, and a constant stretch shears nothing', async () => {
  const stretching = await rigged(`
    tip.stretch = lambda f: scaling(1, 1, 1.5 + f / 10)
    tip.props["boneenable"] = True
    bind(body, [root, tip])`);
  expectSurface(stretching, FRAMES);
  const constant = await rigged(`
    root.stretch = scaling(1, 1, 3)
    bind(body, [root, tip])`);
  expectSurface(constant, FRAMES);
  expect(describePod(constant.path('out.pod')).nodes.map((node) => node.stored)).not.toContain('matrix');
  expect(constant.warnings).toEqual([]);
});

testWithPodcheck('a mirrored skinned mesh is not inside out', async () => {
  const run = await rigged(`
    body.local = scaling(-1, 1, 1) * translation(0.2, 0, 0)
    bind(body, [root, tip])`);
  expectSurface(run, FRAMES);
  expect(describePod(run.path('out.pod')).meshes[0].counterClockwise).toBe(1);
});

testWithPodcheck('a rig bound in another pose is exact with bBindPoseFrame', async () => {
  const run = await runMax(
    `${RIG}
    bind(body, [root, tip], frame=-8)
    export()
    write_obj("6.obj", 5, normals=False)`,
    { options: 'bBindPoseFrame=1' },
  );
  expectSurface(run, [6]);
});

testWithPodcheck('modifiers above Skin stay, unless they change its vertices', async () => {
  const kept = await rigged(`
    bind(body, [root, tip])
    mapper = Modifier("Uvwmap")
    mapper.modify = lambda mesh, *_: setattr(mesh, "maps", {1: ([Point3(0.3, 0.6, 0)], [(0, 0, 0)] * 32)}) or mesh
    body.stack.append(mapper)`);
  expectSurface(kept, [10]);
  const dropped = await runMax(`${RIG}
    bind(body, [root, tip])
    write_obj("10.obj", 10, normals=False)
    body.stack.append(Subdivide())
    export()`);
  expectSurface(dropped, [10]);
  expect(dropped.warnings).toEqual([expect.stringContaining('body: the modifiers above Skin (TurboSmooth) change')]);
});

test('a selected skin brings its bones and their ancestors, and no other mesh', async () => {
  const run = await rigged(
    `
    root.parent = box("vehicle")
    bone("unused")
    bind(body, [tip])
    app.selection = [body]`,
    {},
    `'"out.pod" "options.txt" "selected"'`,
  );
  expect([nodeNames(run.pod()), run.pod().meshNodeCount]).toEqual([['body', 'root', 'tip', 'vehicle'], 1]);
});

testWithPodcheck('hidden bones still move their skin', async () => {
  const source = `
    root.is_node_hidden = tip.is_node_hidden = True
    bind(body, [root, tip])`;
  expectSurface(await rigged(source, { options: 'bExportVisible=1' }), [10]);
});

testWithPodcheck('a weight that has lost its bone is passed over', async () => {
  expectSurface(await rigged('\n    bind(body, [root, tip]).weights[9].append((-1, 0.5))'), [10]);
});

test('bones that share a name are told apart, or in 2021 warned of', async () => {
  const source = `
    tip.props["name"] = "root"
    bind(body, [root, tip])`;
  expect((await rigged(source)).warnings).toEqual([]);
  expect((await rigged(source, { year: 2021 })).warnings.at(-1)).toContain(
    'body: 2 objects have the name of its bone root',
  );
});

for (const [what, source, warning, options = ''] of [
  [
    'Physique',
    'body.stack.append(Modifier("Physique", lambda v, f: v * (1 + f)))',
    'body: a POD cannot hold the motion that comes from the modifier "Physique". Set bBakeDeformers=1',
  ],
  ['a bone in an XRef scene', 'bind(body, [root, tip]); app.nodes.remove(tip)', 'bones is not in this scene'],
  ['stale weights', 'bind(body, [root, tip]).weights.pop()', 'body: its Skin has weights for another number'],
  ['a skin that the options leave out', 'bind(body, [root, tip])', 'bExportSkin', 'bExportSkin=0'],
]) {
  testWithPodcheck(`with ${what}, the mesh keeps its first pose, and one warning says so`, async () => {
    const run = await rigged(`\n    ${source}`, { options });
    expectSurface(run);
    expect(isSkinned(run)).toBe(false);
    expect(run.warnings).toEqual([expect.stringContaining(warning)]);
  });
}

test('a Skin that is switched off, or has no bones, is no skin', async () => {
  for (const source of ['bind(body, [root, tip]).props["enabled"] = False', 'body.stack.append(Skin())']) {
    const run = await rigged(`\n    ${source}`);
    expect([isSkinned(run), run.warnings]).toEqual([false, []]);
  }
});

for (const [whose, source] of [
  ['the mesh', 'bind(body, [root, tip]); body.move_pivot(translation(0, 1, 2))'],
  ['a bone', 'bind(body, [root, tip]); tip.move_pivot(translation(0, 1, 2))'],
  [
    'a mesh and a bone that both had offsets',
    'bind(offset(body, (1, 0, 0)), [offset(root, (0, 2, 0)), tip]); body.move_pivot(translation(0, 1, 2)); root.move_pivot(translation(3, 0, 0))',
  ],
  [
    'a mesh with a modifier above Skin',
    'bind(body, [root, tip]); body.move_pivot(translation(0, 1, 2)); body.stack.append(Modifier("Bend"))',
  ],
]) {
  testWithPodcheck(`a skin is right when the pivot of ${whose} has moved since the bind`, async () => {
    const run = await rigged(`\n    ${source}`);
    expectSurface(run, FRAMES);
    expect(run.warnings).toEqual([]);
  });
}

testWithPodcheck('moved pivots are found in a rig that no frame shows in its bind pose', async () => {
  const run = await runMax(
    `${RIG}
    bind(body, [offset(root, (0, 2, 0)), tip], frame=-8)
    tip.move_pivot(translation(0, 1, 2))
    export()
    write_obj("6.obj", 5, normals=False)`,
    { options: 'bBindPoseFrame=1' },
  );
  expectSurface(run, [6]);
});

test('where no reading of the binds fits, the mismatch names the pivot', async () => {
  const { warnings } = await rigged(
    `
    bind(body, [root, offset(tip, (0, 2, 0))], frame=-8)
    tip.move_pivot(translation(0, 1, 2))`,
    { options: 'bBindPoseFrame=1' },
  );
  expect(warnings).toEqual([expect.stringContaining('likely cause is a pivot that was moved after Skin was applied')]);
});

testWithPodcheck('a skin that is also bound to a space warp keeps its place', async () => {
  const run = await rigged(`
    body.local = translation(1, 2, 0)
    bind(offset(body, (0, 0, 1)), [root, tip])
    body.stack.append(Modifier("Ripplebinding"))`);
  expectSurface(run, FRAMES);
  expect(run.warnings).toEqual([]);
});
