import { readFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { examplesIn } from '../../support/docs.ts';
import { runMaya } from '../../support/maya.ts';
import { test } from './support.ts';

test('the self-test passes, writes its report, and opens the saved scene again', async () => {
  const { result, messages, path } = await runMaya(`
    from maya_standin.scene_commands import save_scene
    session.interactive, session.version = True, 2026
    cube("mine")
    save_scene(os.path.join(folder, "work.ma"))
    result = [mel.eval(${JSON.stringify(examplesIn('docs/maya.md', 'mel').at(-1))}), cmds.file(query=True, sceneName=True), cmds.nodeType("mine")]`);
  const shown = messages.at(-1)[1];
  expect(shown).toMatch(/^geopod self-test: Maya 2026.*\n(PASS .*\n)+\d+ passed, 0 failed\nAttach this file/);
  expect(result).toEqual([0, path('work.ma'), 'transform']);
  const report = readFileSync(/bug report: (.*)$/.exec(shown)[1], 'utf8');
  for (const line of [
    'PASS the options box',
    'PASS the attributes of openPBRSurface',
    /geopod: \d/,
    /not checked.*aiSt/,
  ])
    expect(report).toMatch(line);
});

// Each is a member of the stand-in, and what Maya might do in its place. `real` is the member as it was.
describe.each([
  [
    'a skin is right',
    'oma.MFnSkinCluster',
    'influenceObjects',
    'list(map(om.MDagPath, [p._nodes for p in real(self)]))[::-1]',
  ],
  ['the command works', 'mpx.MPxCommand', 'setResult', 'None'],
  ['a camera looks', 'om.MFnCamera', 'getRenderingFrustum', '[1.3 * side for side in real(self, *a)]'],
  ['each kind of light', 'om.MPlug', 'asDouble', 'real(self) * (57.3 if "Angle" in self._attribute else 1)'],
  ['a normal that was set', 'Surface', 'normals', 'self._derived_normals()'],
  [
    'edges that were softened',
    'om.MPlug',
    'source',
    'real(self).node()._item.type == "polyModifier" and real(om.MPlug(real(self).node()._item, "inputPolymesh")) or real(self)',
  ],
  ['the Opposite switch', 'om.MFnMesh', 'getNormals', '[om.MVector((-n.x, -n.y, -n.z)) for n in real(self, *a)]'],
  ['UV sets come', 'om.MFnMesh', 'getUVSetNames', 'real(self)[::-1]'],
  ['painted corners', 'om.MFnMesh', 'getColorIndex', '0'],
  ['a blend shape', 'om.MPlug', 'getExistingArrayAttributeIndices', '[]'],
  ['an image is found', 'om.MPlug', 'partialName', 'real(self, **k).replace("outTransparency", "ot")'],
  ['a UV link', 'om.MFnMesh', 'getAssociatedUVSetTextures', '[]'],
  ['faces keep', 'om.MFnMesh', 'getConnectedShaders', '(real(self, *a)[0], list(real(self, *a)[1])[::-1])'],
  ['instances share', 'om.MDagPath', 'instanceNumber', '0'],
  ["a new scene's cube", 'om.MFnDependencyNode', 'hasAttribute', 'a[0] != "surfaceShader" and real(self, *a)'],
  [
    'the attributes of standardSurface',
    'om.MFnDependencyNode',
    'hasAttribute',
    'a[0] != "metalness" and real(self, *a)',
  ],
])('the check "%s"', (claim, owner, member, instead) => {
  test(`fails when ${member} differs from what is assumed`, async () => {
    const { result, messages } = await runMaya(
      `
      from unittest import mock
      from maya import OpenMayaMPx as mpx
      from maya.api import OpenMaya as om, OpenMayaAnim as oma
      from geopod_maya.maya.self_test import runner
      real, run_all = ${owner}.${member}, runner.run_checks
      def run_one(client, checks, *rest):
          return run_all(client, [check for check in checks if check[0].startswith(claim)], *rest)
      with mock.patch.object(runner, "run_checks", run_one):
          with mock.patch.object(${owner}, "${member}", lambda self, *a, **k: ${instead}):
              result = mel.eval("geopodSelfTest")`,
      { values: { claim } },
    );
    expect([result, messages.at(-1)[1]]).toEqual([1, expect.stringContaining(`FAIL ${claim}`)]);
  });
});

test('the self-test never touches unsaved work', async () => {
  const { result } = await runMaya(`
    cube("mine")
    result = [error_of(mel.eval, "geopodSelfTest"), cmds.nodeType("mine")]`);
  expect(result).toEqual([expect.stringContaining('Save it'), 'transform']);
});
