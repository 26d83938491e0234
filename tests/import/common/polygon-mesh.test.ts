import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polygonMesh } from '../../../daemon/import/common/geometry/polygon-mesh.ts';
import { readScene } from '../read-scene.ts';
import { areasOf, atCorners, rounded, sum } from '../scene-reading.ts';

/** An outline and its holes, as `[x, y]` lists. */
function flatFace(...rings) {
  const points = rings.flat();
  return polygonMesh({
    name: 'face',
    positions: Float32Array.from(points.flatMap(([x, y]) => [x, y, 0])),
    corners: Uint32Array.from(points.keys()),
    faceSizes: Uint32Array.from(rings, (ring) => ring.length),
    holes: rings.length > 1 ? Uint8Array.from(rings.keys()) : undefined,
    uvSets: [],
  });
}

const pairs = (text) => text.split(', ').map((pair) => pair.split(' ').map(Number));
const turned = (ring, by) => ring.map((_, at) => ring[(at + by) % ring.length]);

function expectCover(mesh, area, count) {
  const areas = areasOf(mesh);
  expect(areas).toHaveLength(count);
  expect(sum(areas)).toBeCloseTo(area, 3);
  expect(Math.min(...areas.map((each) => each * Math.sign(area)))).toBeGreaterThan(0);
}

test.each([0, 1, 2, 3])('a dart is cut through its notch, starting from corner %i', (start) => {
  const dart = turned(pairs('0 0, 2 1, 4 0, 2 3'), start);
  expectCover(flatFace(dart), 4, 2);
  expectCover(flatFace(dart.toReversed()), -4, 2);
});

test('a quad with a corner on its diagonal gives no sliver', () => {
  expectCover(flatFace(pairs('0 0, 1 0, 2 0, 1 1')), 1, 2);
});

test('any skyline, with corners along its straight edges, gives n - 2 true triangles', () => {
  const heights = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2, maxLength: 40 });
  const property = fc.property(heights, fc.nat(), fc.boolean(), (skyline, start, reversed) => {
    const ground = Array.from({ length: skyline.length + 1 }, (_, x) => [x, 0]);
    const roofs = skyline.flatMap((y, x) =>
      y === skyline[x - 1]
        ? [[x + 1, y]]
        : [
            [x, y],
            [x + 1, y],
          ],
    );
    const ring = turned([...ground, ...roofs.reverse()], start);
    expectCover(flatFace(reversed ? ring.reverse() : ring), reversed ? -sum(skyline) : sum(skyline), ring.length - 2);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('holes of either winding are left open, and face as their outline does', () => {
  const holes = [pairs('1 1, 2 1, 3 1, 3 2, 1 2'), pairs('4 1, 4 2, 5 2, 5 1')];
  const mesh = flatFace(pairs('0 0, 3 0, 6 0, 6 3, 0 3'), ...holes);
  expectCover(mesh, 15, 14 - 2 + 4);
  expect(new Set(atCorners(mesh, mesh.normals).map(String))).toEqual(new Set(['0,0,1']));
});

test('a polygon that crosses itself or holds NaN still gives n - 2 triangles of its own corners', () => {
  const coordinate = fc.oneof({ weight: 30, arbitrary: fc.nat(4) }, { weight: 1, arbitrary: fc.constant(Number.NaN) });
  const property = fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 4, maxLength: 30 }), (ring) => {
    const { triangles } = flatFace(ring);
    expect(triangles).toHaveLength(3 * (ring.length - 2));
    expect(Math.max(...triangles)).toBeLessThan(ring.length);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test('a polygon that winds round many times covers its area that many times', () => {
  const areas = areasOf(flatFace(Array(5000).fill(pairs('0 0, 1 0, 1 1, 0 1')).flat()));
  expect([areas.length, sum(areas), sum(areas.map(Math.abs))]).toEqual([19_998, 5000, 5000]);
});

test('a face past the limit on corners is refused, naming the file and the mesh', async () => {
  const text = `o ring\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf ${'1 2 3 '.repeat(33_334)}`;
  await expect(readScene('a.obj', text)).rejects.toThrow(/^a\.obj: ring: the number of corners of one face is 100,002/);
});

// Two unit squares that meet at a right angle, along the edge from vertex 1 to vertex 2.
const FOLD = {
  name: 'fold',
  positions: Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, -1, 1, 1, -1),
  corners: Uint32Array.of(0, 1, 2, 3, 2, 1, 4, 5),
  faceSizes: Uint32Array.of(4, 4),
  uvSets: [],
};
const [SHARP, ROUND] = [[0, 0, 1], rounded([Math.SQRT1_2, 0, Math.SQRT1_2])];

test.each([
  ['nothing', undefined, SHARP],
  ['masks that overlap', { masks: Uint32Array.of(3, 6) }, ROUND],
  ['masks apart', { masks: Uint32Array.of(1, 2) }, SHARP],
  ['one group', { groups: Uint32Array.of(3, 3) }, ROUND],
  ['groups whose bits overlap', { groups: Uint32Array.of(1, 3) }, SHARP],
  ['one high group', { groups: Uint32Array.of(1000, 1000) }, ROUND],
  ['groups 32 apart', { groups: Uint32Array.of(1, 33) }, SHARP],
  ['a soft edge', { hardEdges: Uint8Array.of(1, 0, 1, 1, 0, 1, 1, 1) }, ROUND],
  ['a hard edge', { hardEdges: Uint8Array.of(0, 1, 0, 0, 1, 0, 0, 0) }, SHARP],
])('the normal at a fold, given %s', (_, smoothing, normal) => {
  const mesh = polygonMesh({ ...FOLD, smoothing });
  expect(atCorners(mesh, mesh.normals).slice(0, 3)).toEqual([SHARP, normal, normal]);
});

test('slots follow their faces, and faces of under three corners give nothing', () => {
  const mesh = polygonMesh({ ...FOLD, faceSizes: Uint32Array.of(4, 1, 3), faceSlots: Uint32Array.of(7, 8, 9) });
  expect([...mesh.triangles]).toEqual([0, 1, 2, 0, 2, 3, 5, 6, 7]);
  expect([...mesh.triangleSlots]).toEqual([7, 7, 9]);
});
