import { expect } from 'vitest';
import { PodLightType } from '../../../daemon/pod/model.ts';
import { runMax } from '../../support/max.ts';
import { describePod } from '../../support/podcheck.ts';
import { closeTo, nodeNames, test, testWithPodcheck } from './support.ts';

const radians = (degrees) => (degrees * Math.PI) / 180;

test('the field of view turns vertical by the render aspect, and may be animated', async () => {
  const { pod } = await runMax(`
    app.aspect = 3 ** 0.5
    create("Freecamera", "fixed", fov=90.0, nearclip=2.0, farclip=500.0)
    create("Freecamera", "zoom", fov=lambda f: 90.0 + 3 * f)
    create("Physical", "by lens", focal_length_mm=9.0, zoom_factor=2.0)
    create("Physical", "by angle", specify_fov=True, fov=120.0, clip_near=5.0)
    export()`);
  const [fixed, zoom, byLens, byAngle] = pod().cameras;
  expect(fixed).toMatchObject({ fov: expect.closeTo(radians(60)), near: 2, far: 500, animatedFov: undefined });
  expect([zoom.animatedFov[0], zoom.animatedFov[10]]).toEqual(closeTo([radians(60), radians(90)]));
  expect(byLens).toMatchObject({ fov: expect.closeTo(radians(60)), near: 1, far: 1000 });
  expect(byAngle).toMatchObject({ fov: expect.closeTo(radians(90)), near: 5 });
});

testWithPodcheck('cameras and lights follow their targets and their offsets, in a selection too', async () => {
  const { pod, path } = await runMax(`
    aim = create("Targetobject", "aim", local=lambda f: translation(f, 0, 0))
    viewer = create("Targetcamera", "viewer", local=translation(0, -10, 0), target=aim)
    lamp = create("targetSpot", "lamp", local=translation(10, 0, 5), target=create("Targetobject", "lit"))
    turned = offset(create("Freecamera", "turned"), axis=(1, 0, 0), degrees=90)
    box("unchosen")
    app.selection = [viewer, lamp, turned]
    export('"out.pod" "options.txt" "selected"')`);
  const { nodes, cameras, lights } = pod();
  expect(nodeNames(pod())).toEqual(['aim', 'lamp', 'lit', 'turned', 'viewer']);
  expect([cameras[0], lights[0], cameras[1]].map(({ target }) => nodes[target]?.name)).toEqual([
    'aim',
    'lit',
    undefined,
  ]);
  const posed = describePod(path('out.pod'), { frame: 10 }).nodes;
  const forwards = (name) =>
    posed
      .find((node) => node.name === name)
      .world.slice(4, 7)
      .map((part) => -part);
  expect(forwards('viewer')).toEqual(closeTo([Math.SQRT1_2, 0, -Math.SQRT1_2]));
  expect(forwards('lamp')).toEqual(closeTo([-2 / Math.sqrt(5), -1 / Math.sqrt(5), 0]));
  expect(forwards('turned')).toEqual(closeTo([0, 0, -1]));
});

test('standard and photometric lights keep their type, colour, decay and cone', async () => {
  const { pod, warnings } = await runMax(`
    create("Omnilight", "bulb", rgb=Color(255, 102, 0), multiplier=0.5, attenDecay=3, decayRadius=10.0)
    create("freeSpot", "torch", attenDecay=2, decayRadius=4.0)
    create("TargetDirectionallight", "sun")
    create("Free_Light", "photometric", rgbFilter=Color(0, 51, 255))
    create("Target_Light", "beam", distribution=1, hotspot=20.0)
    create("Omnilight", "off", on=False)
    create("Arnold_Light", "foreign")
    export()`);
  expect(pod().lights).toMatchObject([
    { type: PodLightType.point, colour: closeTo([0.5, 0.2, 0]), attenuation: closeTo([0, 0, 0.01]) },
    { type: PodLightType.spot, attenuation: [0, 0.25, 0], falloff: { angle: expect.closeTo(radians(43)) } },
    { type: PodLightType.directional, colour: [1, 1, 1] },
    { type: PodLightType.point, colour: closeTo([0, 0.2, 1]), attenuation: [1, 0, 0] },
    { type: PodLightType.spot, falloff: { angle: expect.closeTo(radians(20)) } },
    { colour: [0, 0, 0] },
  ]);
  expect(warnings).toEqual([
    expect.stringContaining('foreign: lights of class Arnold_Light keep only their transform'),
  ]);
});

test('the environment colours, a skylight and the system unit reach the scene', async () => {
  const { pod } = await runMax('create("Skylight", "sky", multiplier=0.5); export()');
  expect(pod()).toMatchObject({
    background: closeTo([0, 0.2, 0.4]),
    ambient: closeTo([0.7, 0.7, 0.7]),
    metresPerUnit: expect.closeTo(0.0254, 6),
    history: expect.stringContaining('3ds Max 2024'),
  });
});

test("a Physical camera's own angle counts its lens breathing, and V-Ray's comes from its lens", async () => {
  const { pod, warnings } = await runMax(`
    app.aspect = 1.0
    # As measured in 3ds Max, with the focus at 50 units. The lens alone would give 39.6.
    create("Physical", "breathing", focal_length_mm=50.0, fov=35.9)
    create("VRayPhysicalCamera", "by lens")
    create("VRayPhysicalCamera", "by angle", specify_fov=True, fov=70.0)
    export()`);
  expect(pod().cameras.map(({ fov }) => fov)).toEqual(closeTo([35.9, 48.4555, 70].map(radians)));
  expect(warnings).toEqual([]);
});

test('a camera or light that cannot be read keeps its transform, and the export goes on', async () => {
  const { pod, warnings } = await runMax(`
    create("VRayPhysicalCamera", "throws", focal_length=failing("No licence"))
    create("Freecamera", "flat", fov=0.0)
    create("Physical", "shifted", horizontal_shift=0.2)
    create("Omnilight", "lamp", multiplier=failing())
    create("Free_Light", "odd", rgbFilter="white")
    export()`);
  expect([pod().nodes.length, pod().cameras.length, pod().lights.length]).toEqual([5, 1, 0]);
  expect(warnings).toEqual([
    expect.stringContaining('throws: 3ds Max failed to read this VRayPhysicalCamera (No licence)'),
    expect.stringContaining('flat: 3ds Max failed to read this Freecamera (its field of view is not between'),
    expect.stringContaining('lamp: 3ds Max failed to read this Omnilight (Unknown system exception)'),
    expect.stringContaining('odd: 3ds Max failed to read this Free_Light'),
    expect.stringContaining('shifted: a POD cannot hold its lens shift'),
  ]);
});

test('bLikeOriginal gives back the horizontal field of view', async () => {
  const source = 'app.aspect = 2.0; create("Freecamera", "viewer", fov=80.0); export()';
  expect((await runMax(source, { options: 'bLikeOriginal=1' })).pod().cameras[0].fov).toBeCloseTo(radians(80));
});

test('lights and materials are read at the first frame, wherever the time slider is', async () => {
  const { pod } = await runMax(`
    app.slider = 7
    create("Omnilight", "lamp", multiplier=lambda f: 0.5 + f)
    box("crate", material=make("Standardmaterial", opacity=lambda f: 50.0 + f))
    export()`);
  expect([pod().lights[0].colour[0], pod().materials[0].opacity]).toEqual([0.5, 0.5]);
});
