// Mistakes that other exporters for Maya have made.
import { expect } from 'vitest';
import { compareSurface, posedCorners } from '../../support/podcheck.ts';
import { distinctValues, expectSurface, exportScene, near, RIG, test, testWithPodcheck } from './support.ts';

const frames = [0, 4, 8];

async function expectExact(scene, settings = {}) {
  const run = await exportScene(scene, { frames, ...settings });
  expectSurface(run);
  expect(run.warnings.filter((warning) => warning.includes('probe-mismatch'))).toEqual([]);
  return run;
}

testWithPodcheck('1. exporting on a posed frame does not skin a mesh that is already deformed', async () => {
  await expectExact(`${RIG}cmds.currentTime(9)`);
});

testWithPodcheck('2. the bind pose comes from bindPreMatrix, when no frame shows it', async () => {
  const posed = `${RIG}key(knee, "rotateZ", {1: -50})`;
  const { path } = await exportScene(posed, { frames, options: 'bBindPoseFrame=1' });
  for (const frame of frames) {
    expect(compareSurface(path('out.pod'), path(`${frame}.obj`), { frame: frame + 1, tolerance: 1e-4 }).same).toBe(
      true,
    );
  }
  const heights = new Set(posedCorners(path('out.pod')).map(([, y]) => +y.toFixed(3) + 0));
  for (const ring of [0, 1, 2, 3, 4]) expect(heights).toContain(ring);
});

testWithPodcheck('3. a node driven through offsetParentMatrix moves with its driver', async () => {
  await expectExact(`
    new_scene(frames=(1, 9))
    driver = group("driver", translate=(0, 5, 0))
    key(driver, "rotateZ", {1: 0, 9: 80})
    connect(driver, cube("box", translate=(4, 0, 0)), "offsetParentMatrix")`);
});

testWithPodcheck('4. segment scale compensation under an unevenly scaled joint is exact, as matrices', async () => {
  const { warnings, node } = await expectExact(`
    new_scene(frames=(1, 9))
    hip = joint("hip")
    knee = joint("knee", hip, translate=(0, 2, 0))
    bind(tube("leg"), [hip, knee], lambda x, y, z: [1 - y / 4, y / 4])
    key(hip, "scaleX", {1: 1, 9: 3})
    key(knee, "rotateZ", {1: 0, 9: 45})`);
  expect(warnings).toEqual([expect.stringMatching(/knee: .*\[shear\]/)]);
  expect(node('knee').matrix).toBeDefined();
});

testWithPodcheck("5. a frozen mesh turns about its pivot, while its node's origin stays Maya's", async () => {
  const { node } = await expectExact(`
    new_scene(frames=(1, 9))
    door = mesh("door", [(5, 0, 0), (7, 0, 0), (7, 3, 0)], [[0, 1, 2]], rotatePivot=(5, 0, 0), scalePivot=(5, 0, 0))
    key(door, "rotateY", {1: 0, 9: 90})`);
  const { keys } = node('door').position;
  expect([...keys.slice(0, 3), ...keys.slice(-3)]).toEqual(near([0, 0, 0, 5, 0, 5]));
});

testWithPodcheck('6. joints that start at zero scale give no invalid numbers, and can be exact', async () => {
  const scene = `${RIG}for axis in "XYZ": key(hip, "scale" + axis, {1: 0, 5: 1})`;
  const plain = await exportScene(scene);
  expect(posedCorners(plain.path('out.pod'), { frame: 8 }).flat().every(Number.isFinite)).toBe(true);
  expect(plain.warnings.join()).toMatch(
    /leg: frame 1 is not its bind pose.*bBindPoseFrame=1.*hip: its scale is zero at frame 1/,
  );
  const { path } = await exportScene(scene, { frames: [8], options: 'bBindPoseFrame=1' });
  expect(compareSurface(path('out.pod'), path('8.obj'), { frame: 9, tolerance: 1e-4 }).same).toBe(true);
});

testWithPodcheck('7. each instance of a group stands in its own place, and all share one mesh', async () => {
  const { pod } = await expectExact(
    `
    tree = group("tree")
    cube("trunk", group("wood", tree, translate=(0, 1, 0)))
    instance(tree, "tree2", translate=(9, 0, 0))
    instance(tree, "tree3", scale=(-1, 2, 1), translate=(0, 0, 9))`,
    { frames: [0] },
  );
  expect([pod.meshNodeCount, pod.meshes.length]).toEqual([3, 1]);
});

test('8. instances keep their own materials, whole or by face', async () => {
  const { pod, node } = await exportScene(`
    box = cube("a")
    instance(box, "b"), instance(box, "c")
    red, blue = material("lambert", "red"), material("lambert", "blue")
    assign("a|aShape", red), assign("b|aShape", blue), assign("c|aShape", red, blue)`);
  const materialOf = ({ material }) => pod.materials[material].name;
  expect([node('a'), node('b')].map(materialOf)).toEqual(['red', 'blue']);
  expect(node('a').index).toBe(node('b').index);
  const parts = pod.nodes.slice(0, pod.meshNodeCount).filter(({ name }) => name.startsWith('c'));
  expect(parts.map((part) => [materialOf(part), pod.meshes[part.index].triangleCount])).toEqual([
    ['red', 6],
    ['blue', 6],
  ]);
});

testWithPodcheck('9. UV sets that are listed twice, unknown, empty or partly mapped are each put right', async () => {
  const { pod, warnings } = await expectExact(
    `
    square = [(0.25, 0.25), (0.75, 0.25), (0.75, 0.5), (0.25, 0.5)]
    uv_sets = {"map1": (square, [None, [0, 1, 2, 3]] * 3), "empty": ([], None), "baked": ([(0.5, 1)], [[0] * 4] * 6)}
    cube("box", surface={"uv_sets": uv_sets, "listed_uv_sets": ["map1", "map1", "empty", "baked", "ghost"]})`,
    { frames: [0], options: [1, 2, 3].map((set) => `psVcOptUVW[${set}].bExport=1`).join('\n') },
  );
  const [mesh] = pod.meshes;
  expect(mesh.uvSets.slice(1).map((data) => distinctValues(mesh, data))).toEqual([['0 0'], ['0.5 1']]);
  expect(warnings).toEqual([
    expect.stringContaining('box: its UV set ghost could not be read'),
    expect.stringContaining('box: 3 of 6 faces have no UVs in map1'),
    expect.stringContaining('box: 6 of 6 faces have no UVs in empty'),
  ]);
});

testWithPodcheck(
  '10. a skin survives repeated names, influences that are not joints, and gaps in indices',
  async () => {
    await expectExact(`
    new_scene(frames=(1, 9))
    left, right = (joint("bone", group(side), translate=(0, y, 0)) for side, y in (("left", 0), ("right", 2)))
    handle = shaped("locator", "handle", right, translate=(0, 2, 0))
    bind(tube("leg"), [left, right, handle], lambda x, y, z: [1 - y / 4, y / 8, y / 8], indices=[7, 2, 30])
    key(left, "rotateX", {1: 0, 9: 30}), key(right, "rotateZ", {1: 0, 9: 60}), key(handle, "translateX", {1: 0, 9: 2})`);
  },
);

test('10. of more than eight influences the strongest four are kept, and sum to 1', async () => {
  const { pod, warnings } = await exportScene(`
    bind(cube("box"), [joint("j%d" % i) for i in range(10)], lambda *point: [(i + 1) / 55 for i in range(10)])`);
  const [mesh] = pod.meshes;
  expect(distinctValues(mesh, mesh.boneWeight)).toEqual([[10, 9, 8, 7].map((n) => +(n / 34).toFixed(3)).join(' ')]);
  expect(mesh.batches[0].bones.map((bone) => pod.nodes[bone].name).sort()).toEqual(['j6', 'j7', 'j8', 'j9']);
  expect(warnings).toEqual([expect.stringContaining('[bone-influences]')]);
});

test('11. a mesh with no faces is skipped with a warning, and its children stay', async () => {
  const { pod, names, warnings } = await exportScene(`
    cube("box", mesh("nothing", [], []))
    mesh("dots", [(0, 0, 0)], [])`);
  expect([pod.meshNodeCount, names]).toEqual([1, ['box', 'nothing', 'dots']]);
  expect(warnings).toEqual(['nothing', 'dots'].map((name) => expect.stringMatching(`${name}: the mesh has no faces`)));
});

testWithPodcheck('12. one unit serves meshes, bones, their animation and the clip planes', async () => {
  for (const [unit, metres] of [
    ['m', 1],
    ['in', 0.0254],
  ]) {
    const { pod } = await expectExact(`${RIG}session.unit = "${unit}"\nkey(knee, "translateY", {1: 2, 9: 3})`);
    expect(pod.metresPerUnit).toBeCloseTo(metres, 6);
    expect([pod.cameras[0].near * metres * 100, pod.cameras[0].far * metres]).toEqual(near([0.1, 100]));
  }
});

test('13. black transparency and white opacity are both opaque', async () => {
  const { pod } = await exportScene(`
    assign(cube("box").shape.name,
        material("lambert", "solid"), material("phong", "glass", transparency=(0.75, 0.75, 0.75)),
        material("standardSurface", "metal"), material("standardSurface", "veil", opacity=(0.25, 0.25, 0.25)),
        material("openPBRSurface", "mist", geometryOpacity=0.25))`);
  expect(pod.materials.map(({ opacity }) => opacity)).toEqual([1, 0.25, 1, 0.25, 0.25]);
});
