import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { runMax } from '../../support/max.ts';
import { testNeeding } from '../../support/needs.ts';

const test = testNeeding('python3');

for (const [year, checks] of [
  [2021, 24],
  [2026, 26],
]) {
  test(`the self-test passes in the stand-in for ${year}, and leaves an empty scene and a report`, async () => {
    const { result, listener } = await runMax('result = [mxs("PVRGeoPOD_SelfTest()"), len(app.nodes)]', { year });
    expect(listener).toContain(`${checks} passed, 0 failed`);
    expect(result).toEqual([true, 0]);
    const report = readFileSync(/^Attach this file to a bug report: (.*)$/m.exec(listener)[1], 'utf8');
    expect(report).toContain(`geopod self-test: 3ds Max ${year}, Python 3.`);
    expect(report).toMatch(/^geopod: \d+\.\d+/m);
    expect(report).toMatch(new RegExp(`^maxVersion: .*${year}`, 'm'));
    expect(report.match(/^PASS /gm)).toHaveLength(checks);
  });
}

/** How the stand-in is broken, and the start of the claim that must then fail. */
const BREAKS = [
  ['wrap("skinUtils.GetBoneBindTM", Matrix3.inverse)', "Skin's weights"],
  ['wrap("skinOps.GetVertexWeightBoneID", lambda bone: 3 - bone)', 'a skin survives'],
  ['change(Node, "mx_mesh", property(lambda node: node.world_mesh(0), Node._replace_mesh))', 'pivots, offsets'],
  ['wrap("areNodesInstances", lambda _: False)', 'instances share'],
  ['change(app, "dotnet_mesh", None)', 'a mesh without explicit normals'],
  ['change(app, "fails_edit_normals", True)', 'explicit normals are read'],
  ['wrap("meshop.getMapVert", lambda uvw: Point3(uvw.numbers[0], 1 - uvw.numbers[1], 0))', 'map channels'],
  ['wrap("meshop.getFaceRNormals", lambda normals: Array(each * -1 for each in normals))', 'instances share'],
  ['wrap("getFaceMatID", lambda number: number + 1)', 'a Multi/Sub'],
  ['change(Node, "mx_ishiddeninvpt", False)', 'a hidden layer'],
  ['change(Modifier, "has_keys", lambda _: False)', "a modifier's keys"],
  ['wrap("FrameTagManager.GetTimeByID", lambda time: type(time)(2 * time.mx_frame))', 'time tags'],
  ['change(Coordinates, "mx_uvtransform", IDENTITY)', 'a bitmap gives'],
  ['wrap("FileResolutionManager.getFullFilePath", lambda _: False)', 'PhysicalMaterial'],
  ['wrap("Omnilight", lambda light: light.set("attendecay", 2) or light)', 'lights have'],
  ['wrap("PVRGeoPOD_Export", lambda _: None)', 'PVRGeoPOD_Export takes'],
];

for (const [fault, claim] of BREAKS)
  test(`the self-test notices ${fault}`, async () => {
    const { result, listener } = await runMax(
      `
    from contextlib import ExitStack
    from unittest.mock import patch
    from standin.maps import Coordinates
    import geopod_max.max.self_test.run as run
    with ExitStack() as undo:
        def change(owner, name, value):
            undo.enter_context(patch.object(owner, name, value))
        def wrap(name, spoil):
            owner, _, member = name.lower().partition(".")
            holder = app.machine.globals[owner]
            inner = holder.value.props[member] if member else holder.value
            spoilt = lambda *arguments, **keywords: spoil(inner(*arguments, **keywords))
            if member:
                holder.value.props[member] = spoilt
            elif hasattr(inner, "create"):
                holder.value = type(inner)(inner.name, inner.superclass, spoilt)
            else:
                holder.value = spoilt
        # Only the check in question is run, for speed.
        checks = run._SelfTest.checks
        change(run._SelfTest, "checks", lambda self: [each for each in checks(self) if each[0].startswith(claim)])
        ${fault}
        result = mxs("PVRGeoPOD_SelfTest()")`,
      { values: { claim } },
    );
    expect(result).toBe(false);
    expect(listener).toContain(`FAIL ${claim}`);
    expect(listener).toContain('0 passed, 1 failed');
  });

test('the self-test refuses to touch a scene', async () => {
  const { result } = await runMax(`
    app.is_changed = True
    result = [error_of("PVRGeoPOD_SelfTest()")]
    app.is_changed = False
    box("work")
    result.append(error_of("PVRGeoPOD_SelfTest()"))`);
  for (const error of result) expect(error).toContain('Save your work, then use File > Reset.');
});
