import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { expectSurface, nodeNames, RIG, test, testWithPodcheck } from './support.ts';

const BAKING = { options: 'bBakeDeformers=1\nfBakeTolerance=0.00001' };
const SMILE = 'Modifier("Morpher", lambda v, f: v + Point3(0, f * (10 - f) / 25, 0) if v.numbers[2] > 2.5 else v)';

for (const [what, source] of [
  [
    'a Morpher, on a moving node and its instance',
    `body.stack, body.parent = [${SMILE}], root
    offset(editable("twin", None, base=body.mx_baseobject, stack=body.stack, local=translation(5, 0, 0)), (0, 1, 0))`,
  ],
  ['a Morpher below Skin', `body.stack = [${SMILE}]; bind(body, [root, tip])`],
  ['dual quaternions', 'bind(body, [root, tip]).props["enabledq"] = True'],
  ['Physique', 'body.stack = [Modifier("Physique", lambda v, f: v * rotation((0, 0, 1), f * v.numbers[2]))]'],
  [
    'a space warp',
    `offset(body, (1, 0, 0)).local = lambda f: translation(0, 0, f / 10)
    body.stack = [Modifier("Ripplebinding", lambda v, f: v + Point3(f * v.numbers[2] ** 2 / 100, 0, 0))]`,
  ],
]) {
  testWithPodcheck(`${what} is baked into bones that pose as 3ds Max does`, async () => {
    const run = await runMax(
      `${RIG}
    ${source}
    export()
    for frame in (0, 3, 8):
        write_obj(f"{frame}.obj", frame, normals=False)`,
      BAKING,
    );
    expectSurface(run, [0, 3, 8]);
    expect(run.warnings).toEqual([]);
  });
}

test('only meshes that may deform are read at each frame, and a plain skin gets no new bones', async () => {
  const { pod, result } = await runMax(
    `${RIG}
    bind(body, [root, tip])
    box("crate", stack=[Bend()])
    result = []
    holder = app.machine.globals["geopod_writeshape"]
    holder.value = lambda node, *rest, inner=holder.value: result.append(node.props["name"]) or inner(node, *rest)
    box("flag", stack=[Modifier("Cloth")])
    export()`,
    BAKING,
  );
  expect(result).toEqual(Array(11).fill('flag'));
  expect(nodeNames(pod())).toEqual(['body', 'crate', 'flag', 'root', 'tip']);
});

test('a mesh whose faces change gets one warning', async () => {
  const { warnings } = await runMax('box("grows", lambda f: column(2 + int(f) // 4)); export()', BAKING);
  expect(warnings).toEqual([expect.stringMatching(/^grows: .*frame 4/)]);
});
