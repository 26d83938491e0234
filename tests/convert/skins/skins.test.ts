import { expect, test } from 'vitest';
import { packBoneSets } from '../../../daemon/convert/skins/pack-bone-sets.ts';
import { identity, product, scaling, translation } from '../../../daemon/maths/matrix.ts';
import { elements, expectSurface, exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface, describePod } from '../../support/podcheck.ts';
import { expectedSurface, gridMesh, influencesOf, nodeOf, rigScene, sceneOf, track } from '../../support/scenes.ts';

const checked = testNeeding('shared');
const codes = (warnings) => warnings.map(({ code }) => code).filter((code) => code !== 'left-out');

checked('a plain rig plays exactly, in batches, with no warning about its skin', async () => {
  const scene = { ...rigScene(), upAxis: 'z' };
  const { path, pod, warnings } = await exported(scene, { uiBoneLimit: 5 });
  expect(codes(warnings)).toEqual([]);
  expect(pod.meshes[0].batches.length).toBeGreaterThan(2);
  expectSurface(path, scene, [0, 2, 4]);
});

checked(
  'a rig that starts bent is exact at frame 0 and says how far it strays; a bind frame makes all exact',
  async () => {
    const scene = rigScene({ bendAtStart: 0.5, reach: 2 });
    const plain = await exported(scene);
    expectSurface(plain.path, scene, [0]);
    expect(plain.warning('bind-pose')).toMatch(/^body: .*largest shift [\d.]+ [cm]m, frame 4.*bBindPoseFrame=1/);
    expect(compareSurface(plain.path, expectedSurface(scene, 4), { frame: 4 }).same).toBe(false);

    const exact = await exported(scene, { bBindPoseFrame: true });
    expect([exact.pod.frameCount, codes(exact.warnings)]).toEqual([6, []]);
    for (const frame of [0, 2, 4])
      expect(compareSurface(exact.path, expectedSurface(scene, frame), { frame: frame + 1 }).same).toBe(true);
    expectSurface(exact.path, rigScene({ reach: 2 }), [0]);
  },
);

checked('a bind frame rescues bones that start at zero scale', async () => {
  const scene = rigScene({ boneCount: 3 });
  for (const node of scene.nodes.slice(4)) node.world.fill(0, 0, 11);
  const { path, warning } = await exported(scene, { bBindPoseFrame: true });
  expect(warning('zero-scale')).toBeDefined();
  expectSurface(path, scene, [1, 4], { lead: 1 });
});

test('more than four bones are cut to the strongest, with a count and the largest shift', async () => {
  const { pod, warning } = await exported(rigScene({ reach: 3 }));
  expect(warning('bone-influences')).toMatch(
    /^body: \d+ of 225 vertices have more than 4 bones; .*largest shift .*frame 4/,
  );
  const weights = elements(pod.meshes[0], pod.meshes[0].boneWeight);
  expect(new Set(weights.map(([a, b, c, d]) => a + b + c + d))).toEqual(new Set([1]));
  expect(weights.every(([a, b, c, d]) => a >= b && b >= c && c >= d)).toBe(true);
});

function square(lists, boneWorld = (bone, frame) => translation(0, 0, bone * frame)) {
  const mesh = { ...gridMesh('square', 1, 1), influences: influencesOf(lists) };
  const bones = [1, 2, 3, 4, 5, 6];
  const skin = { bones, inverseBinds: track(6, identity) };
  const nodes = [
    nodeOf('square', { mesh: 0, skin, world: track(2, (frame) => translation(-frame, 0, 0)) }),
    ...bones.map((bone) => nodeOf(`bone${bone}`, { world: track(2, (frame) => boneWorld(bone, frame)) })),
  ];
  return sceneOf({ frameCount: 2, meshes: [mesh], nodes });
}

checked('unweighted vertices follow the mesh, and a bone named twice counts once', async () => {
  const scene = square([
    [],
    [
      [0, 2],
      [0, 2],
      [1, 4],
    ],
    [[2, 0.1]],
    [],
  ]);
  const { path, pod } = await exported(scene);
  expect(pod.meshes[0].boneWeight.count).toBe(2);
  expect(compareSurface(path, expectedSurface(scene, 1), { frame: 1 }).same).toBe(true);
});

checked(
  'a triangle with more bones than the palette loses its weakest, and one that cannot fit is refused',
  async () => {
    const scene = square([
      [
        [0, 0.9],
        [1, 0.1],
      ],
      [
        [2, 0.6],
        [3, 0.4],
      ],
      [[0, 1]],
      [
        [4, 0.7],
        [5, 0.3],
      ],
    ]);
    const { path, warning } = await exported(scene, { uiBoneLimit: 4 });
    expect(Math.max(...describePod(path).meshes[0].batches)).toBe(4);
    expect(warning('bone-influences')).toMatch(/2 of 4 vertices .*palette's 4/);
    await expect(exported(scene, { uiBoneLimit: 2 })).rejects.toThrow(
      /^square: a triangle needs 3 bones, but uiBoneLimit is 2/,
    );
  },
);

checked('bones that mirror the mesh leave its faces outward', async () => {
  const scene = square([[[0, 1]], [[0, 1]], [[0, 1]], [[0, 1]]], (_, frame) =>
    product(translation(frame, 0, 0), scaling(-1, 1, 1)),
  );
  const { path } = await exported(scene);
  expect(describePod(path).meshes[0].counterClockwise).toBe(1);
  expectSurface(path, scene, [0, 1]);
});

test('every bone set lands in a palette that holds it, and a chain needs no more palettes than it must', () => {
  const chain = Array.from({ length: 32 }, (_, bone) => [bone, bone + 1]);
  expect(packBoneSets(chain, 9).palettes).toHaveLength(4);
  const tangle = Array.from({ length: 3000 }, (_, i) => [...new Set([0, i % 97, (i * 7) % 89, (i * i) % 101])]);
  const { palettes, paletteOfSet } = packBoneSets(tangle, 6);
  expect(Math.max(...palettes.map((palette) => palette.length))).toBe(6);
  expect(tangle.every((set, i) => set.every((bone) => palettes[paletteOfSet[i]].includes(bone)))).toBe(true);
});
