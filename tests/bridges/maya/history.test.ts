// What artists do to a mesh before and after binding it.
import { describe, expect } from 'vitest';
import { runMaya } from '../../support/maya.ts';
import { compareSurface, posedCorners } from '../../support/podcheck.ts';
import { expectSurface, exportScene, RIG, test, testWithPodcheck } from './support.ts';

const edit = (change) => `add_history(leg, "polyModifier", lambda s: replace(s, ${change}))`;
const HARD = 'leg.children[1].surface.soft = False\n';

describe.each([
  ['Soften Edge', `${HARD}${edit('soft=True')}`],
  ['Harden Edge', edit('soft=False')],
  ['Reverse', edit('faces=[f[::-1] for f in s.faces], uv_sets={"map1": ([], None)}')],
  ['Set Vertex Normal', edit('locked_normals={3: (0.6, 0.8, 0)}')],
])('%s after binding', (_name, change) => {
  testWithPodcheck('gives the normals that Maya shows, also from a posed first frame', async () => {
    const run = await exportScene(`${RIG}${change}`, { frames: [0, 8] });
    expectSurface(run);
    expect(run.warnings).toEqual([]);
    const posed = 'key(knee, "rotateZ", {1: 40}), key(rig, "rotateY", {1: 80}), hip.set("scale", (1, 2, 1))';
    expectSurface(await exportScene(`${RIG}${change}\n${posed}`));
  });
});

testWithPodcheck('Opposite turns a single-sided shape inside out, and no other', async () => {
  const volume = async (attributes) => {
    const run = await exportScene(`
      box = cube("box")
      box.shape.surface.points = [(-x, y, z) for x, y, z in box.shape.surface.points]
      box.shape.values.update(${attributes})`);
    expectSurface(run);
    expect(run.warnings).toEqual([]);
    const corners = posedCorners(run.path('out.pod'));
    const triple = ([a, b, c]) =>
      [0, 1, 2].reduce((sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]), 0);
    return corners.reduce((sum, _, i) => sum + (i % 3 ? 0 : triple(corners.slice(i, i + 3))), 0) / 6;
  };
  expect([await volume('opposite=True, doubleSided=False'), await volume('opposite=True')]).toEqual([8, -8]);
});

const LONG = `${RIG}session.end = 100\n`;
const BLINK = '{1: 0, 30: 0, 33: 1, 36: 0}';
const FACE = 'face = tube("face")\n';
const SMILE = 'blend_shape(face, lambda x, y, z: (x * 2, y, z))';
const BOUND = 'bind(face, [hip], lambda *point: [1])';
const BRIEF_CLUSTER = `holder = group("holder")
cluster(face, group("handle", holder), lambda x, y, z: y > 3)
key(holder, "translateX", ${BLINK})\n`;

describe.each([
  [
    'a blink between the probed frames',
    `${FACE}key(${SMILE}, "weight[0]", ${BLINK})`,
    /face: .*blend shape "blendShape\d+" \(smile\)/,
  ],
  [
    'the same under a skin',
    `${FACE}key(${SMILE}, "envelope", ${BLINK})\n${BOUND}`,
    /face: .*blend shape .*\(envelope\)/,
  ],
  [
    "a cluster whose handle's parent moves briefly",
    `${FACE}${BRIEF_CLUSTER}${BOUND}`,
    /face: .*the cluster "cluster\d+"/,
  ],
  ['a deformer after the skin', 'add_history(leg, "deltaMush")', /leg: .*the deltaMush/],
  [
    'dual quaternions',
    'leg.shape.inputs["inMesh"].set("skinningMethod", 1)',
    /leg: .*dual quaternions of "skinCluster/,
  ],
])('%s', (_name, scene, text) => {
  test('is named from the graph, with its cure', async () => {
    const { warnings } = await exportScene(`${LONG}${scene}`, { frames: [] });
    expect(warnings).toEqual([expect.stringMatching(text)]);
    expect(warnings[0]).toMatch(/bBakeDeformers=1.*\[unsupported\]/);
  });
});

testWithPodcheck(
  'deformers that change nothing over time, and the nodes of older scenes, give no warning',
  async () => {
    const run = await exportScene(
      `${RIG}${FACE}add_history(face, "groupParts"), add_history(face, "tweak")
key(${SMILE}, "weight[0]", {1: 0.5, 9: 0.5})
handle = group("handle", translate=(1, 0, 0))
cluster(face, handle, lambda x, y, z: y > 3), key(handle, "translateX", {1: 1, 9: 1})
${BOUND}
add_history(face, "groupParts"), add_history(leg, "deltaMush").set("envelope", 0)`,
      { frames: [0, 8] },
    );
    expectSurface(run);
    expect(run.warnings).toEqual([]);
  },
);

test('a mismatch names its likely cause', async () => {
  const { warnings } = await exportScene(`${RIG}${edit('points=[(x + (y > 3), y, z) for x, y, z in s.points]')}`);
  expect(warnings).toEqual([expect.stringMatching(/leg: at frame .*likely cause is the polyModifier.*probe-mismatch/)]);
});

const COMBINED = `${RIG}combine("both", leg, tube("stick"))\n`;

test('a mesh that Combine has cost its skin is named', async () => {
  const { warnings } = await exportScene(COMBINED);
  expect(warnings).toEqual([expect.stringMatching(/both: it was made by Combine .*bBakeDeformers=1.*skin-dropped/)]);
});

describe.each([
  [
    'a blend shape and its instance',
    `${RIG}${FACE}key(${SMILE}, "weight[0]", {1: 0, 4: 1, 9: 0.25})\ninstance(face, "twin", translate=(5, 0, 0))`,
  ],
  [
    'a blend shape under a skin, in metres',
    `${RIG}${FACE}key(${SMILE}, "weight[0]", {1: 0, 9: 1})\n${BOUND}\nsession.unit = "m"`,
  ],
  ['a combined mesh', COMBINED],
  ['a mesh that gains vertices after its skin', `${RIG}${edit('points=s.points + [(0, 0, 0)]')}`],
])('with bBakeDeformers=1, %s', (_name, scene) => {
  testWithPodcheck('moves as in Maya', async () => {
    const { path, frames, warnings } = await exportScene(scene, { frames: [0, 3, 8], options: 'bBakeDeformers=1' });
    for (const frame of frames)
      expect(compareSurface(path('out.pod'), path(`${frame}.obj`), { frame, tolerance: 1e-3 }).same).toBe(true);
    expect(warnings).toEqual([]);
  });
});

test('only a mesh that needs baking is read at every frame', async () => {
  const { result } = await runMaya(
    `${LONG}def reads():
    session.calls.clear()
    cmds.PVRGeoPOD_Export("out.pod", "options.txt")
    return session.calls["MFnMesh.getPoints"]
result = [reads()]
${FACE}key(${SMILE}, "weight[0]", ${BLINK})
result.append(reads() - result[0])`,
    { files: { 'options.txt': 'bBakeDeformers=1\nbVerify=0' } },
  );
  expect(result).toEqual([2, 101]);
});
