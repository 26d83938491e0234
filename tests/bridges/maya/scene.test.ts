import { expect } from 'vitest';
import { worldMatrices } from '../../../daemon/pod/pose.ts';
import { runMaya } from '../../support/maya.ts';
import { compareSurface } from '../../support/podcheck.ts';
import { distinctValues, expectSurface, exportScene, near, RIG, test, testWithPodcheck } from './support.ts';

const frames = [0, 4, 8];
const radians = (degrees) => (degrees * Math.PI) / 180;

testWithPodcheck('every part of a transform, concave faces and several shapes under one transform', async () => {
  const run = await exportScene(`
    top = group("top", rotate=(10, 20, 30), rotateOrder=4, scale=(1, 2, 3), scalePivot=(1, 0, 0), translate=(0, 5, 0))
    box = cube("box", top, shear=(0.2, 0, 0.4), rotatePivotTranslate=(1, 1, 0), scalePivotTranslate=(0, 0, 2))
    mesh_shape("arrow", box, Surface([(0, 0, 4), (4, 2, 4), (0, 4, 4), (3, 2, 4)], [[0, 1, 2, 3]]))
    cube("free", top, inheritsTransform=False, scale=(-1, 1, 1))
    mesh_shape("knuckle", joint("finger", translate=(9, 0, 0)), box.shape.surface)`);
  expectSurface(run);
  expect(run.names.toSorted()).toEqual(['arrow', 'box', 'finger', 'free', 'knuckle', 'top']);
});

testWithPodcheck('a Z-up scene, with a range that starts below zero and a fractional frame rate', async () => {
  const scene = `${RIG}session.up_axis, session.fps, session.start, session.end = "z", 30000 / 1001, -3, 9.5`;
  const run = await exportScene(scene, { frames: [0, 6, 12] });
  expectSurface(run);
  expect([run.pod.frameCount, run.pod.fps, run.warnings]).toEqual([13, 30, [expect.stringContaining('29.97')]]);
});

testWithPodcheck('without animation, the static frame is exported and the user is told what was left out', async () => {
  const options = 'bExportAnimations=0\nbExportSkin=0\nuiStaticFrame=4\nbExportModelSpace=0';
  const { path, pod, warnings } = await exportScene(RIG, { frames: [4], options });
  expect([compareSurface(path('out.pod'), path('4.obj')).same, pod.frameCount]).toEqual([true, 0]);
  expect(warnings.join()).toMatch(/animation/);
  expect(warnings.join()).toMatch(/skin/);
  expect((await exportScene('new_scene(frames=(1, 9))\ncube("box")', { options })).warnings).toEqual([]);
});

test("Maya's own cameras and machinery stay out, unless they are selected or hold something", async () => {
  const scene = `
    box = cube("box")
    node("aimConstraint", "box_constraint", box), node("ikEffector", "effector", box)
    cube("sight", find("top")[0])
    cmds.select("persp", "box")`;
  const all = await exportScene(scene);
  expect([all.names.toSorted(), all.pod.cameras]).toEqual([['box', 'sight', 'top'], []]);
  const selected = await exportScene(scene, { scope: 'selected' });
  expect([selected.names, selected.pod.cameras.length]).toEqual([['box', 'persp'], 1]);
});

test('a selection brings descendants, and bare ancestors; shapes and components stand for their nodes', async () => {
  const { pod, names } = await exportScene(
    `
    cube("child", cube("chosen", cube("parent"))), cube("sibling", find("parent")[0])
    cube("byShape"), cube("byFace"), cube("other")
    cmds.select("chosen", "byShapeShape", "byFace.f[0]", "lambert1")`,
    { scope: 'selected' },
  );
  expect([names, pod.meshNodeCount]).toEqual([['chosen', 'child', 'byShape', 'byFace', 'parent'], 4]);
});

testWithPodcheck('hidden objects are left out on request, but hidden bones still move their skin', async () => {
  const scene = `${RIG}
rig.set("visibility", False), crate.parents[0].set("visibility", False)
cube("hiddenShape").shape.set("visibility", False)
layered = group("layered")
cube("inLayer", layered)
display_layer("layer", [layered], visible=False), display_layer("shown", [leg])`;
  expect((await exportScene(scene)).pod.meshNodeCount).toBe(4);
  const run = await exportScene(scene, { options: 'bExportVisible=1', frames, under: ['|leg'] });
  expectSurface(run);
  expect(run.pod.meshNodeCount).toBe(1);
});

test('an object that is seen in any frame is not hidden, and the user is told if that changes', async () => {
  const scene = `
    new_scene(frames=(1, 9))
    holder = group("holder")
    cube("late", holder)
    key(holder, "visibility", {1: 0, 3: 1, 4: 0})
    key(cube("always"), "visibility", {1: 1, 9: 1}), key(cube("never"), "visibility", {1: 0, 9: 0})`;
  const { names, warnings } = await exportScene(scene, { options: 'bExportVisible=1' });
  expect(names).toEqual(['late', 'always', 'holder']);
  expect(warnings).toEqual([expect.stringContaining('late: POD cannot animate visibility')]);
});

test('the current colour set is exported, with white where it is unpainted', async () => {
  const scene = `
    sets = {"unused": [None] * 24, "first": [(0, 1, 0)] * 24, "paint": [(1, 0, 0, 0.5), None] * 12}
    cube("box", surface={"colour_sets": sets, "current_colour_set": "paint"})`;
  const { pod, warnings } = await exportScene(scene, { options: 'sVcOptCol.bExport=1\nsVcOptCol.eType=1' });
  expect(distinctValues(pod.meshes[0], pod.meshes[0].colour)).toEqual(['1 0 0 0.5', '1 1 1 1']);
  expect(warnings).toEqual([expect.stringContaining('only paint is exported')]);
  expect((await exportScene(scene)).warnings).toEqual([expect.stringMatching(/colour.*\[left-out\]/)]);
});

test('under colour management, lights and painted colours are linear, which bSrgbColours converts', async () => {
  const colours = async (isManaged) => {
    const { pod } = await exportScene(
      `session.manages_colour = ${isManaged}
cube("box", surface={"colour_sets": {"paint": [(0.15, 0, 1)] * 24}}), shaped("pointLight", "bulb", shape={"color": (0.15, 0, 1)})`,
      { options: 'sVcOptCol.bExport=1\nsVcOptCol.eType=1\nbSrgbColours=1' },
    );
    return [...distinctValues(pod.meshes[0], pod.meshes[0].colour), pod.lights[0].colour[0].toFixed(3)];
  };
  expect(await colours('True')).toEqual(['0.424 0 1 1', '0.424']);
  expect(await colours('False')).toEqual(['0.15 0 1 1', '0.150']);
});

test('black paint stays black beside the unpainted faces of its vertices', async () => {
  const scene = 'cube("box", surface={"colour_sets": {"paint": [(0, 0, 0, 0.5)] * 4 + [None] * 20}})';
  const { pod } = await exportScene(scene, { options: 'sVcOptCol.bExport=1\nsVcOptCol.eType=1' });
  expect(distinctValues(pod.meshes[0], pod.meshes[0].colour)).toEqual(['0 0 0 0.5', '1 1 1 1']);
});

test('a camera has the angle that a render shows, frame by frame, and its aim', async () => {
  const { pod, node } = await exportScene(`
    new_scene(frames=(1, 3))
    holder = node("lookAt", "eye_group")
    eye = shaped("camera", "eye", holder, {"filmFit": 1, "horizontalFilmAperture": 32 / 25.4}, translate=(0, 3, 4))
    eye.shape.set("overscan", 1.3)
    aim(eye, shaped("locator", "eye_aim", holder), holder)
    key(eye.shape, "focalLength", {1: 9, 3: 27})`);
  const [camera] = pod.cameras;
  expect([...camera.animatedFov]).toEqual(near([9, 18, 27].map((focal) => 2 * Math.atan(9 / focal))));
  expect(pod.nodes[camera.target].name).toBe('eye_aim');
  // A POD camera looks down its -Y.
  expect([...worldMatrices(pod, 0)[pod.nodes.indexOf(node('eye'))].slice(4, 7)]).toEqual(near([0, 0.6, 0.8]));
});

test('lights have their type, colour, decay, cone and target', async () => {
  const { pod, warnings } = await exportScene(`
    shaped("pointLight", "bulb", shape={"color": (1, 0.5, 0), "intensity": 0.5, "decayRate": 2})
    shaped("directionalLight", "sun", shape={"decayRate": 1})
    spot = {"coneAngle": 30, "penumbraAngle": 5, "dropoff": 2, "decayRate": 3}
    aim(shaped("spotLight", "spot", shape=spot, translate=(1, 5, 1)), group("mark"))
    shaped("ambientLight", "fill", shape={"intensity": 0.25})`);
  const [bulb, sun, spot] = pod.lights;
  expect(bulb).toMatchObject({ type: 0, colour: [0.5, 0.25, 0], attenuation: [0, 0, 1] });
  expect(sun).toMatchObject({ type: 1, target: -1 });
  expect(spot).toMatchObject({ type: 2, falloff: { angle: expect.closeTo(radians(40), 5), exponent: 2 } });
  expect([pod.nodes[spot.target].name, pod.ambient]).toEqual(['mark', [0.25, 0.25, 0.25]]);
  expect(warnings).toEqual([expect.stringContaining('spot: POD has no cubic decay')]);
});

testWithPodcheck("another mesh's skin cluster in the history is not taken for this one's", async () => {
  const run = await exportScene(`${RIG}connect(leg.shape, blend_shape(tube("copy"), lambda *point: point), "target")`, {
    frames,
  });
  expectSurface(run);
  expect(run.pod.meshes.filter((mesh) => mesh.boneIndex)).toHaveLength(1);
});

testWithPodcheck('a skin is kept when faces change after it, and dropped with a warning when vertices do', async () => {
  const split = 'faces=[[f[0], f[i], f[i + 1]] for f in s.faces for i in (1, 2)], uv_sets={"map1": ([], None)}';
  const changed = (change) => `${RIG}add_history(leg, "polyModifier", lambda s: replace(s, ${change}))`;
  const kept = await exportScene(changed(split), { frames: [0, 8] });
  expectSurface(kept);
  expect(kept.warnings).toEqual([]);
  const dropped = await exportScene(changed('points=s.points + [(0, 0, 0)]'));
  expectSurface(dropped);
  expect(dropped.warnings).toEqual([expect.stringMatching(/leg: its vertices change .*\[skin-dropped\]/)]);
});

testWithPodcheck('a skinned mesh that is moved or instanced after binding stays where Maya shows it', async () => {
  const moved = `${RIG}session.unit = "m"\nkey(leg, "rotateX", {1: 0, 3: 0, 9: 50})\n`;
  const run = await exportScene(`${moved}instance(leg, "mirrored", scale=(-1, 1, 1))`, { frames });
  expectSurface(run);
  expect(run.names).toEqual(expect.arrayContaining(['leg-knee', 'mirrored-knee']));
  expect(run.warnings).toEqual(['leg', 'mirrored'].map((name) => expect.stringContaining(`${name}: it was moved`)));
  const cancelled = await exportScene(`${moved}leg.shape.inputs["inMesh"].cancels_moves = True`, { frames: [8] });
  expectSurface(cancelled);
  expect(cancelled.warnings).toEqual([]);
});

test('geometry and materials can each be left out', async () => {
  const counts = async (options) => {
    const { pod, names } = await exportScene(RIG, { options });
    return [pod.meshes.length, pod.materials.length, names.length];
  };
  expect([await counts('bExportGeometry=0'), await counts('bExportMaterials=0')]).toEqual([
    [0, 1, 8],
    [2, 0, 8],
  ]);
});

test('what POD cannot hold is named: a blend shape in motion, NURBS and more', async () => {
  const { warnings } = await exportScene(`${RIG}
key(blend_shape(cube("face"), lambda x, y, z: (2 * x, y, z)), "envelope", {1: 0, 9: 1})
shaped("nurbsSurface", "hull"), node("instancer", "crowd")
shaped("foreignShape", "fur"), shaped("foreignLight", "softbox"), shaped("foreignControl", "handle")
find("eyeShape")[-1].set("horizontalFilmOffset", 0.2), key(find("lampShape")[-1], "intensity", {1: 0, 9: 1})`);
  expect(warnings).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/face: .*frame 9.*\[probe-mismatch\]/),
      expect.stringContaining('hull: POD cannot hold its nurbsSurface'),
      expect.stringContaining('crowd: POD cannot hold its instancer'),
      expect.stringContaining('fur: POD cannot hold its foreignShape'),
      expect.stringContaining('softbox: POD cannot hold its foreignLight'),
      expect.stringContaining('eye: POD cannot hold a film offset'),
      expect.stringContaining("lamp: POD animates only a light's place"),
    ]),
  );
  expect(warnings.join()).not.toContain('handle');
});

test('calls into Maya do not grow with vertices, and grow with frames by one for each node', async () => {
  const { result } = await runMaya(
    `
    def calls(rings, frames):
        new_scene(frames=(1, frames))
        hip = joint("hip")
        leg = tube("leg", rings=rings, sides=20)
        leg.shape.surface.colour_sets["paint"] = [(1, 0, 0)] * 80 * (rings - 1)
        bind(leg, [hip, joint("knee", hip)], lambda x, y, z: [1 - y / 4, y / 4])
        session.calls.clear()
        cmds.PVRGeoPOD_Export("out.pod", "options.txt")
        return dict(session.calls)
    result = [calls(2, 10), calls(40, 10), calls(2, 110), "numpy" in __import__("sys").modules]`,
    { files: { 'options.txt': 'sVcOptCol.bExport=1' } },
  );
  const [small, large, long, usesNumpy] = result;
  expect([large, usesNumpy]).toEqual([small, false]);
  const grown = Object.keys(long).filter((name) => long[name] !== small[name] && !/^M(Time|AnimControl)\./.test(name));
  expect(grown.map((name) => [name, long[name] - small[name]])).toEqual([['MDagPath.inclusiveMatrix', 300]]);
});
