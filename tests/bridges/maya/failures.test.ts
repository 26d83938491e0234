// One thing that Maya will not give costs only that thing, and is named with its cause.
import { describe, expect } from 'vitest';
import { runMaya } from '../../support/maya.ts';
import { loadPod, RIG, test } from './support.ts';

/** Exports the rig with one member of the API replaced by `instead`, in which `real` is that member. */
async function exportBroken(member, instead, options = '') {
  const [owner, name] = member.split('.');
  const run = await runMaya(
    `${RIG}
from unittest import mock
from maya.api import OpenMaya as om, OpenMayaAnim as oma
from maya_standin.api_support import refuse
paint = material("lambert", "paint", color=(1, 0, 0), diffuse=1)
connect(image("options.txt"), paint, "ambientColor")
assign("crateShape", paint, material("lambert", "other"))
crate.shape.surface.colour_sets["paint"] = [(1, 0, 0)] * 24
owner = getattr(om, "${owner}", None) or getattr(oma, "${owner}")
real = getattr(owner, "${name}")
with mock.patch.object(owner, "${name}", lambda self, *a: ${instead}):
    cmds.PVRGeoPOD_Export("out.pod", "options.txt")`,
    { files: { 'options.txt': `bVerify=1\nsVcOptCol.bExport=1\n${options}` } },
  );
  return { ...run, pod: loadPod(run.path('out.pod')) };
}

const REFUSED = 'refuse("no such luck")';
const refusedFor = (condition) => `${REFUSED} if ${condition} else real(self, *a)`;
const forNode = (name) => refusedFor(`self._node.name == "${name}"`);
const forCrate = refusedFor('self._path and self._path[-1].name == "crateShape"');
const WHOLE = { meshes: 3, cameras: 1, lights: 1, materials: 3, textures: 1, skins: 1 };

describe.each([
  ['eye: its camera', 'MFnCamera.isOrtho', REFUSED, { cameras: 0 }],
  [
    'eye: its shape',
    'MObject.hasFn',
    refusedFor('getattr(self._item, "name", "") == "eyeShape" and a[0] == om.MFn.kCamera'),
    { cameras: 0 },
  ],
  ['lamp: its visibility', 'MDagPath.isVisible', refusedFor('self._nodes[-1].name == "lampShape"'), {}],
  ['eye: its rendering frustum', 'MFnCamera.getRenderingFrustum', REFUSED, {}],
  ['eye: its aim', 'MFnDependencyNode.findPlug', refusedFor('self._node.name == "eye" and a[0] == "rotate"'), {}],
  ['lamp: its light', 'MPlug.asDouble', forNode('lampShape'), { lights: 0 }],
  ['paint: the shader', 'MPlug.asDouble', forNode('paint'), { textures: 0 }],
  ['paint: the map on ambientColor', 'MPlug.asString', REFUSED, { textures: 0 }],
  ['crate: its materials', 'MFnDependencyNode.findPlug', forNode('paintSG'), { meshes: 2, materials: 1, textures: 0 }],
  ['crate: its mesh', 'MFnMesh.getVertices', forCrate, { meshes: 1, materials: 1, textures: 0 }],
  ['crate: its normals', 'MFnMesh.getNormalIds', forCrate, {}],
  ['crate: its UV set map1', 'MFnMesh.getAssignedUVs', forCrate, {}],
  ['crate: its vertex colours', 'MFnMesh.getFaceVertexColors', REFUSED, {}],
  ['crate: its samples', 'MFnMesh.getConnectedSetsAndMembers', forCrate, {}],
  ['leg: its skin', 'MFnSkinCluster.getWeights', REFUSED, { skins: 0 }],
  ['leg: its history', 'MFnSkinCluster.influenceObjects', REFUSED, { skins: 0 }],
])('%s', (what, member, instead, lost) => {
  test('is named when it cannot be read, and the rest is written', async () => {
    const { pod, warnings } = await exportBroken(member, instead);
    expect(warnings.join('\n')).toContain(`${what} could not be read ((kInvalidParameter): no such luck), so`);
    const counts = Object.fromEntries(Object.keys(WHOLE).map((list) => [list, pod[list]?.length]));
    expect({ ...counts, skins: pod.meshes.filter((mesh) => mesh.boneIndex).length }).toEqual({ ...WHOLE, ...lost });
  });
});

test('a frustum in some other unit is not believed', async () => {
  const { pod, warnings } = await exportBroken(
    'MFnCamera.getRenderingFrustum',
    '[10 * each for each in real(self, *a)]',
  );
  expect(pod.cameras[0].fov).toBeCloseTo(2 * Math.atan((0.945 * 25.4) / 70), 5);
  expect(warnings).toEqual([expect.stringContaining('it does not fit the film back')]);
});

describe.each([
  ['its normals in the POD', 'MFnMesh.getNormals', '[om.MVector((n.y, n.z, n.x)) for n in real(self, *a)]'],
  ['its UVs in the POD', 'MFnMesh.getUVs', 'real(self, *a)[::-1]'],
  [
    'the POD has \\d+ triangles with the material',
    'MFnMesh.getConnectedShaders',
    '(real(self, *a)[0], [0] * self.numPolygons)',
  ],
])('a misreading that changes %s', (text, member, instead) => {
  test('is caught by the probes', async () => {
    expect((await exportBroken(member, instead)).warnings.join('\n')).toMatch(
      new RegExp(`(crate|leg): ${text}.*probe-mismatch`),
    );
  });
});
