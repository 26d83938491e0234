import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polygonMesh } from '../../../daemon/import/common/geometry/polygon-mesh.ts';
import { cutLargeFace } from '../../../daemon/import/common/polygons/cut-large-face.ts';

function areaOf([[x, y], ...others]) {
  const spokes = others.map(([u, v]) => [u - x, v - y]);
  return spokes.slice(1).reduce((sum, [u, v], at) => sum + spokes[at][0] * v - spokes[at][1] * u, 0) / 2;
}

const range = (count) => [...Array(count).keys()];
const round = (count, radiusAt) =>
  range(count).map((at) =>
    [Math.cos, Math.sin].map((along) => Math.fround(radiusAt(at) * along((2 * Math.PI * at) / count))),
  );

function cutByImporter(rings) {
  const points = rings.flat();
  return polygonMesh({
    name: 'face',
    positions: Float32Array.from(points.flatMap(([x, y]) => [x, y, 0])),
    corners: Uint32Array.from(points.keys()),
    faceSizes: Uint32Array.from(rings, (ring) => ring.length),
    holes: rings.length > 1 ? Uint8Array.from(rings.keys()) : undefined,
    uvSets: [],
  }).triangles;
}

/** No triangle is flipped, together they have the face's area, and only the rings' own edges are left unpaired. */
function expectCover(rings, triangles, { slivers = false } = {}) {
  const points = rings.flat();
  const areas = range(triangles.length / 3).map((at) => areaOf([0, 1, 2].map((k) => points[triangles[at * 3 + k]])));
  const wanted = rings.reduce((sum, ring, at) => sum + (at > 0 ? -1 : 1) * Math.abs(areaOf(ring)), 0);
  expect(areas.filter((area) => (slivers ? area < 0 : area <= 0))).toEqual([]);
  expect(areas.reduce((sum, area) => sum + area) / wanted).toBeCloseTo(1, 7);
  const edges = new Set([...triangles].map((from, at) => `${from} ${triangles[at % 3 === 2 ? at - 2 : at + 1]}`));
  const open = [...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')));
  expect([edges.size, open.length]).toEqual([triangles.length, points.length]);
}

test('any skyline, lying any way, with holes in its ground, is covered by true triangles', () => {
  const columns = fc.array(fc.record({ height: fc.integer({ min: 4, max: 7 }), hole: fc.nat(2) }), {
    minLength: 1,
    maxLength: 25,
  });
  const property = fc.property(columns, fc.nat(3), (skyline, quarters) => {
    const ground = range(skyline.length + 1).map((x) => [4 * x, 0]);
    const roofs = skyline.flatMap(({ height }, x) => [
      [4 * x + 1, height],
      [4 * x + 2, height],
      [4 * x + 3, height],
    ]);
    const holes = skyline.flatMap(({ hole }, x) => {
      const ring = [
        [4 * x + 1, 1],
        [4 * x + 2, 1],
        [4 * x + 3, 1],
        [4 * x + 2, 3],
      ];
      return [[], [ring], [ring.toReversed()]][hole];
    });
    const turned = (point) => range(quarters).reduce(([x, y]) => [-y, x], point);
    const rings = [[...ground, ...roofs.reverse()], ...holes].map((ring) => ring.map(turned));
    expectCover(
      rings,
      cutLargeFace(
        rings.flat(2),
        rings.map((_, at) => rings.slice(0, at + 1).flat().length),
      ),
    );
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

const disc = round(6000, () => 1000);
const pupil = round(300, () => 100).reverse();

test.each([
  ['a gear', [round(8000, (at) => (at % 4 < 2 ? 1000 : 900))], false],
  ['a ring', [disc, pupil], false],
  ['a ring made with a slit', [[...disc, disc[0], pupil.at(-1), ...pupil]], true],
  ['a disc whose corners repeat', [disc.flatMap((point, at) => (at % 100 ? [point] : [point, point]))], true],
])('%s of thousands of corners is covered', (_, rings, slivers) => {
  expectCover(rings, cutByImporter(rings), { slivers });
});

test('a large face may cross itself by a hair, and one that crosses outright has a limit', () => {
  for (const at of range(12).map((twelfth) => twelfth * 500)) {
    expect(cutByImporter([disc.with(at, disc[at + 2]).with(at + 2, disc[at])])).toHaveLength(3 * 5998);
  }
  const tangled = disc.map((_, at) => disc[at % 50 === 7 ? at + 2 : at % 50 === 9 ? at - 2 : at]);
  expect(cutByImporter([tangled])).toHaveLength(3 * 5998);
  const eight = (count) => [
    range(count).map((at) => [
      Math.sin((4 * Math.PI * at) / count) * (at < count / 2 ? 2 : 1),
      Math.sin((2 * Math.PI * at) / count),
    ]),
  ];
  expect(cutByImporter(eight(2100))).toHaveLength(3 * 2098);
  expect(() => cutByImporter(eight(6000))).toThrow(
    'face: the number of corners of a face that crosses itself is 6,000',
  );
});
