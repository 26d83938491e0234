import { expect, test } from 'vitest';
import { buildPod } from '../../../daemon/export/build-pod.ts';
import { invert, product, rotation, scaling, transformPoint, translation } from '../../../daemon/maths/matrix.ts';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import { VertexPoser } from '../../../daemon/pod/vertex-poser.ts';
import { Report } from '../../../daemon/report/report.ts';
import { deformedAt, deformingScene, errorsByPodcheck, triples, wave } from '../../support/baking.ts';
import { elements, exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { gridMesh, nodeOf, rigScene, track, tubeMesh, vertexMatrices } from '../../support/scenes.ts';

const baked = (scene, changes = {}) => exported(scene, { bBakeDeformers: true, ...changes });
const spinning = (size) => track(6, (frame) => product(translation(frame, 2, 0), rotation([1, 2, 3], frame / 2), size));

/** The rig, with a bulge of this height on top of its skin. */
function bulgingRig(height, settings = {}) {
  const scene = rigScene({ boneCount: 6, ...settings });
  const [body] = scene.nodes;
  scene.nodes[4].mesh = undefined;
  body.deformed = Array.from({ length: scene.frameCount }, (_, frame) => {
    const matrices = vertexMatrices(scene, body, frame);
    const points = triples(scene.meshes[0].positions).flatMap(([x, y, z], vertex) => {
      const swell = 1 + height * frame * Math.max(0, 1 - Math.abs(y - 1.5) * 2);
      return transformPoint(product(invert(body.world), matrices[vertex].elements), x * swell, y, z * swell);
    });
    return Float32Array.from(points);
  });
  return scene;
}

function instances() {
  const scene = deformingScene();
  scene.nodes.push({ ...scene.nodes[0], world: product(translation(-2, 0, 0), scaling(-1, 1, 1)) });
  return scene;
}

function sheared() {
  const parent = scaling(1, 1.5, 1);
  const scene = deformingScene(wave, {
    node: { parent: 1, world: track(6, (f) => product(parent, rotation([0, 0, 1], f / 4))) },
  });
  scene.nodes.push(nodeOf('parent', { world: parent }));
  return scene;
}

const CASES = {
  'two frames': [() => deformingScene(wave, { frameCount: 2 })],
  'many frames': [() => deformingScene(wave, { frameCount: 120, mesh: gridMesh('sheet', 8, 8) }), { uiBakeBones: 16 }],
  'one quad': [
    () => deformingScene(([x, y], t) => [x + t * x * y, y, t * t * x * y], { mesh: gridMesh('quad', 1, 1) }),
  ],
  'a speck': [() => deformingScene(wave, { node: { meshOffset: scaling(1e-3, 1e-3, 1e-3) } })],
  'a mesh that is squashed flat': [
    () => deformingScene(([x, y, z], t) => [x, y * (1 - t), z], { mesh: tubeMesh('tube', 8, 6, 1) }),
  ],
  'a moving, uneven node': [() => deformingScene(wave, { node: { world: spinning(scaling(2, 1, 1.5)) } })],
  'a mirrored instance': [instances],
  'a node whose shear is dropped': [sheared, { bMatrixOnShear: false }],
  DirectX: [() => deformingScene(), { cS: 1 }, { d3d: true }],
  'a small palette': [() => deformingScene(), { uiBoneLimit: 5 }],
  'a skin that starts posed': [() => bulgingRig(0.1, { bendAtStart: 0.1 })],
};

for (const [name, [make, changes = {}, settings = {}]] of Object.entries(CASES)) {
  testNeeding('shared')(`${name} is followed, exactly at frame 0, and the error is reported`, async () => {
    const scene = make();
    const { path, summary, warnings } = await baked(scene, changes);
    const [report] = summary.baked;
    const found = errorsByPodcheck(path, deformedAt(scene), [report.frame, scene.frameCount - 1], settings);
    expect(found.atStart).toBeLessThan(1e-5);
    expect(found.largest).toBeLessThan(0.008);
    expect(found.largest).toBeCloseTo(report.largestError / found.size, 4);
    expect(warnings.filter(({ code }) => /bone-influences|bind-pose|zero-scale/.test(code))).toEqual([]);
    expect(warnings.filter(({ object }) => object?.includes('-bake'))).toEqual([]);
  });
}

test('loose rigid pieces get one bone each', async () => {
  const mesh = gridMesh('pieces', 14, 2);
  const pieceOf = (vertex) => Math.floor((vertex % 15) / 5);
  const corners = triples(mesh.corners).filter((face) => new Set(face.map(pieceOf)).size === 1);
  const move = ([x, y, z], t, v) => transformPoint(rotation([1, pieceOf(v), 2], t * (pieceOf(v) + 1)), x, y, z + t);
  const pieces = { name: 'pieces', positions: mesh.positions, corners: Uint32Array.from(corners.flat()), uvSets: [] };
  const { summary, warnings } = await baked(deformingScene(move, { mesh: pieces }));
  expect([summary.baked[0].bones, warnings]).toEqual([3, []]);
});

test('a rig keeps its nodes and their motion, and the new bones come last', async () => {
  const [plain, fitted] = [await exported(bulgingRig(0.1)), await baked(bulgingRig(0.1))];
  expect(fitted.pod.nodes.slice(0, plain.pod.nodes.length)).toEqual(plain.pod.nodes);
  expect(fitted.pod.nodes[plain.pod.nodes.length].name).toBe('body-bake0');
});

testNeeding('shared')('with a bind frame in front, the frames after it are followed', async () => {
  const scene = bulgingRig(0.1, { bendAtStart: 0.1 });
  const { path, warning } = await baked(scene, { bBindPoseFrame: true });
  expect(errorsByPodcheck(path, deformedAt(scene), [0, 4], { lead: 1 }).largest).toBeLessThan(0.005);
  expect(warning('bind-pose')).toBeUndefined();
});

test('a mesh that its skin reproduces is left alone, and so is any mesh without the option', async () => {
  const { pod, summary } = await baked(bulgingRig(0));
  expect([pod.meshes, summary.baked]).toEqual([
    (await exported(bulgingRig(0))).pod.meshes.map((mesh) =>
      expect.objectContaining({ vertexCount: mesh.vertexCount, batches: mesh.batches }),
    ),
    undefined,
  ]);
  const bare = bulgingRig(0.1);
  bare.nodes[0].deformed = undefined;
  expect((await exported(bulgingRig(0.1))).bytes.equals((await exported(bare)).bytes)).toBe(true);
});

test('weights are convex and equal across a seam, and the bytes repeat', async () => {
  const twist = ([x, y, z], t) => transformPoint(rotation([0, 1, 0], t * y * y), x, y, z);
  const make = () => baked(deformingScene(twist, { mesh: tubeMesh('tube', 10, 10, 1.5) }), { uiBoneLimit: 0 });
  const { pod, bytes } = await make();
  const [mesh] = pod.meshes;
  const [positions, bones, weights] = [mesh.position, mesh.boneIndex, mesh.boneWeight].map((data) =>
    elements(mesh, data),
  );
  expect(weights.every((own) => Math.min(...own) >= 0 && Math.abs(own.reduce((a, b) => a + b) - 1) < 1e-5)).toBe(true);
  expect(new Set(positions.map(String)).size).toBe(110);
  expect(new Set(positions.map((position, v) => String([position, bones[v], weights[v]]))).size).toBe(110);
  expect((await make()).bytes.equals(bytes)).toBe(true);
});

test('normals turn with a sheet that rolls up, from a frame 0 that is not its flat shape', async () => {
  const roll = ([x, y], t) => [Math.sin(x * (1 + t)) / (1 + t), y, (1 - Math.cos(x * (1 + t))) / (1 + t)];
  const { pod } = await baked(deformingScene(roll));
  const poser = new VertexPoser(pod);
  for (const [frame, bend] of [
    [0, 1],
    [5, 2],
  ]) {
    const cosines = elements(pod.meshes[0], pod.meshes[0].uvSets[0]).map(([u], vertex) => {
      const [x, y, z] = poser.normal(0, vertex, frame);
      return (z * Math.cos(u * bend) - x * Math.sin(u * bend)) / Math.hypot(x, y, z);
    });
    expect(Math.min(...cosines)).toBeGreaterThan(Math.cos(0.3));
  }
});

test('a shape that never changes needs no bones', async () => {
  const { pod } = await baked(deformingScene(([x, y]) => [x, y, x * x]));
  expect([pod.nodes.length, pod.frameCount]).toEqual([1, 0]);
  expect(Math.max(...elements(pod.meshes[0], pod.meshes[0].position).map(([, , z]) => z))).toBe(1);
});

test('too few bones give a warning with the error and a cure, and skins that are off give another', async () => {
  const { warning } = await baked(deformingScene(), { uiBakeBones: 2 });
  expect(warning('bake-error')).toMatch(/^sheet: with 2 fitted bones it is up to .* at frame \d.*Raise uiBakeBones/);
  expect((await baked(deformingScene(), { bExportSkin: false })).warning('option-not-applied')).toContain(
    'bExportSkin=1',
  );
});

test('unsound or too many positions are refused by name', async () => {
  await expect(baked(deformingScene(([x, y], t) => [x, y, t > 0.5 ? Number.NaN : 0]))).rejects.toThrow(
    /^sheet: .* at frame 3/,
  );
  const scene = deformingScene(wave, { mesh: gridMesh('sheet', 30, 30) });
  scene.frameCount = 200_000;
  scene.nodes[0].deformed = new Array(scene.frameCount).fill(scene.nodes[0].deformed[0]);
  await expect(baked(scene)).rejects.toThrow('the limit is 100,000,000');
});

test('the fit shows progress, and can be cancelled', async () => {
  const fractions = [];
  const onProgress = (fraction, stage) => {
    if (stage === 'Baking sheet' && fractions.push(fraction) === 50) throw new Error('Cancelled');
  };
  const settings = { options: { ...DEFAULT_OPTIONS, bBakeDeformers: true }, report: new Report(), onProgress };
  await expect(buildPod(deformingScene(), settings)).rejects.toThrow('Cancelled');
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions[49]).toBeGreaterThan(fractions[0]);
});
