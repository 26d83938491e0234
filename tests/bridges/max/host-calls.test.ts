import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { RIG, test } from './support.ts';

test('no pymxs call is made for each vertex, face or frame, and numpy is not needed', async () => {
  const measure = async (rings, frames) => {
    const source = `${RIG}
    import sys
    from unittest.mock import patch
    timeline(0, frames)
    body.mx_baseobject.mesh = tube = column(rings)
    tube.maps.update({0: tube.maps[1], -2: tube.maps[1]})
    bind(body, [root, tip])
    create("Freecamera", "viewer", fov=lambda f: 40.0 + f)
    with patch.dict(sys.modules, numpy=None):
        export()
    result = app.host_calls`;
    return (await runMax(source, { values: { rings, frames }, options: 'sVcOptCol.bExport=1' })).result;
  };
  await measure(3, 10);
  expect(await measure(100, 60)).toBe(await measure(3, 10));
});

test('an instance is read once, and a node without keys at one frame and the five probed ones', async () => {
  const { result } = await runMax(`
    from collections import Counter
    calls = Counter()
    def count(name):
        variable = app.machine.globals[name]
        inner = variable.value
        variable.value = lambda *arguments: calls.update([name]) or inner(*arguments)
    count("getface")
    count("geopod_writematrix")
    timeline(0, 100)
    base = box("first").mx_baseobject
    for number in range(9):
        box("copy", base=base, local=translation(number, 0, 0))
    export()
    result = calls`);
  // Four faces are probed.
  expect(result).toEqual({ getface: 12 + 4, geopod_writematrix: 10 * (1 + 5) });
});

test('snapshots follow distinct meshes, and Modify-panel visits those with explicit normals', async () => {
  const { result } = await runMax(`
    def level(instances):
        app.reset()
        app.snapshots = app.panel_visits = app.scratch_files = app.host_calls = 0
        firsts = [editable("prop", box_mesh()) for _ in range(5)] + [editable("bush", box_mesh(explicit={(0, 0): (0, 0, 1)}))]
        firsts.append(box("flag", stack=[Modifier("Cloth", lambda v, f: v * (1 + f))]))
        for number in range(instances):
            first = firsts[number % 7]
            box("copy", base=first.mx_baseobject, stack=first.stack, local=lambda f: translation(f, 0, 0))
        export()
        return {"snapshots": app.snapshots, "visits": app.panel_visits, "files": app.scratch_files}, app.host_calls
    result = [level(14), level(70)]`);
  const [[few, fewCalls], [many, manyCalls]] = result;
  expect(few).toMatchObject({ snapshots: 6 + 5, visits: 1 });
  expect(many).toEqual(few);
  expect((manyCalls - fewCalls) / 56).toBeLessThan(40);
});

test('when .NET fails, a level still exports, and a warning says why it was slow', async () => {
  const { warnings } = await runMax(`
    app.dotnet_mesh = None
    for _ in range(25):
        editable("prop", box_mesh())
    export()`);
  expect(warnings).toEqual([expect.stringMatching(/which meshes have explicit normals \(.*Could not load file/)]);
});
