// Faults that users have reported against other exporters for 3ds Max.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { describePod } from '../../support/podcheck.ts';
import { ROOT } from '../../support/run.ts';
import { expectSurface, paintwork, RIG, test, testWithPodcheck } from './support.ts';

const exported = (source, settings = {}) =>
  runMax(
    `${source}
    export()
    for frame in (0, 5, 10):
        write_obj(f"{frame}.obj", frame, normals=frame == 0 or not any(node.stack for node in app.nodes))`,
    settings,
  );

function expectExact(run, frames = [0, 5, 10]) {
  expectSurface(run, frames);
  expect(run.warnings).toEqual([]);
}

testWithPodcheck('1: a mirrored node or offset is not inside out', async () => {
  const run = await exported(`
    box("by transform", local=scaling(-1, 1, 1) * translation(5, 0, 0))
    offset(box("by offset"), scale=(1, -1, 1))
    offset(box("by both", local=scaling(1, 1, -1) * translation(-5, 0, 0)), scale=(-1, 1, 1))`);
  expectExact(run, [0]);
  for (const mesh of describePod(run.path('out.pod')).meshes) expect(mesh.counterClockwise).toBe(1);
});

testWithPodcheck('2: mirrors in a turning hierarchy are decomposed correctly', async () => {
  const run = await exported(`
    arm = box("arm", local=lambda f: scaling(-2, 2, 2) * rotation((1, 2, 3), 25 * f))
    hand = box("hand", parent=arm, local=lambda f: scaling(1, -1, 1) * rotation((0, 1, 0), -14 * f) * translation(4, 0, 1))
    box("finger", parent=hand, local=scaling(-1, -1, -1) * translation(0, 5, 0))`);
  expectExact(run);
  expect(describePod(run.path('out.pod')).nodes.map((node) => node.stored)).toEqual(['trs', 'trs', 'trs']);
});

testWithPodcheck('3: a moved pivot and an uneven offset bend no normal, and reach no child', async () => {
  const run = await exported(`
    tube = editable("tube", column(), local=lambda f: rotation((0, 0, 1), 8 * f))
    offset(tube, (1, 2, 3), (1, 1, 0), 40, (3, 1, 0.5))
    skewed = offset(box("skewed", parent=tube, local=translation(9, 0, 0)), (0, 1, 0), scale=(1, 4, 1))
    skewed.scale_axes = rotation((0, 0, 1), 30)`);
  expectExact(run);
});

testWithPodcheck('4: a Biped skin is right when the mesh and the bones have offsets', async () => {
  const run = await exported(`
    hips = offset(bone("Bip001", "Biped_Object", local=lambda f: translation(0, 0.2 * f, 1)), (0, 0, -1), (0, 1, 0), 90)
    spine = bone("Bip001 Spine", "Biped_Object", parent=hips, local=lambda f: rotation((0, 1, 0), 5 * f) * translation(0, 0, 2))
    body = editable("body", column(), local=rotation((0, 0, 1), 30) * translation(1, 0, 2))
    bind(offset(body, (0.5, 0, -2), (1, 0, 0), 10, (1.5, 1, 1)), [hips, offset(spine, (1, 0, 0), scale=(2, 1, 1))])`);
  expectExact(run);
});

const PAINTS = `
    red, blue = make("Standardmaterial", "red"), make("Standardmaterial", "blue")`;

test('5: a Multi/Sub goes by its ids, not by its slots', async () => {
  const { pod } = await exported(`${PAINTS}
    box("crate", box_mesh(ids=[1] * 2 + [9] * 10), material=multi("both", {9: red, 1: blue}))`);
  expect(paintwork(pod())).toEqual([
    ['blue', 2],
    ['red', 10],
  ]);
});

testWithPodcheck('6: faces with an id that a Multi/Sub lacks are kept', async () => {
  // 2 is a gap, 3 is an empty slot, and 5 wraps round to 1.
  const run = await exported(`${PAINTS}
    box("crate", box_mesh(ids=[1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5]), material=multi("holes", {1: red, 3: None, 4: blue}))`);
  expectSurface(run);
  expect(paintwork(run.pod())).toEqual([
    [undefined, 5],
    ['blue', 4],
    ['red', 3],
  ]);
  expect(run.warnings).toEqual(
    [2, 3].map((id) => expect.stringContaining(`crate: holes has no sub-material for id ${id}`)),
  );
});

test('7: a Multi/Sub in a Shell, and an unknown material, keep their meshes', async () => {
  const { pod, warnings } = await exported(`${PAINTS}
    shell = make("Shell_Material", originalMaterial=multi("both", {1: red, 2: blue}), bakedMaterial=make("Blend"))
    box("baked", box_mesh(ids=[1] * 4 + [2] * 8), material=shell)
    box("strange", material=make("Blend", "mixed"))`);
  expect(paintwork(pod())).toEqual([
    ['blue', 8],
    ['mixed', 12],
    ['red', 4],
  ]);
  expect(warnings).toEqual([expect.stringContaining('mixed: materials of class Blend')]);
});

testWithPodcheck('8: unweighted vertices stay with their mesh, and a skin may have several roots', async () => {
  const run = await exported(`${RIG}
    loose = bone("second root", local=lambda f: translation(0, -0.3 * f, 4))
    bind(body, [root, tip, loose], [[]] * 4 + [[(1, 1)]] * 4 + [[(1, 0.3), (2, 0.7)]] * 8 + [[(3, 1)]] * 4)`);
  expectExact(run);
});

test('9: a bitmap with no file name is left out', async () => {
  const { pod, warnings } = await exported(`
    box("crate", material=make("Standardmaterial", "bare", diffuseMap=bitmap(""), bumpMap=make("Normal_Bump")))`);
  expect(pod().textures).toEqual([]);
  expect(warnings).toEqual([
    'bare: its diffuse map (Bitmaptexture) has no image file and was left out.',
    'bare: its bump map (Normal_Bump) has no image file and was left out.',
  ]);
});

for (const year of [2024, 2025]) {
  test(`10: in ${year}, menus that fail do not stop the loading`, async () => {
    const { pod, listener } = await exported('\n    box("crate")', {
      year,
      before: 'app.define_macro = lambda *_: None',
    });
    expect(listener).toContain('geopod could not add its menu items: ');
    expect(pod().meshes).toHaveLength(1);
  });
}

test('11: .NET, which changed in 2026, is used only for a short cut that can fail', () => {
  const users = ['scripts-maxscript', 'bridges/max'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.(ms|mcr|py)$/.test(name))
      .flatMap(
        (name) =>
          readFileSync(join(ROOT, folder, name), 'utf8')
            .match(/dotnet/gi)
            ?.fill(name) ?? [],
      ),
  );
  // geometry.test.ts exports with it failing.
  expect(users).toEqual(['normals.ms']);
});

testWithPodcheck('12: a scaled root, in scaled units, stretches no skin', async () => {
  const run = await exported(`${RIG}
    app.units.props.update(systemtype=Name("centimeters"), systemscale=2.5)
    root.parent = body.parent = create("Dummy", "rig", local=scaling(10, 10, 10))
    bind(body, [root, tip])`);
  expectExact(run);
  expect(run.pod().metresPerUnit).toBeCloseTo(0.025);
});
