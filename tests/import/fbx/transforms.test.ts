import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Euler, MathUtils, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { fromEuler, toEuler } from '../../../daemon/import/fbx/euler.ts';
import { compose, determinant } from '../../../daemon/maths/matrix.ts';
import { testNeeding } from '../../support/needs.ts';
import { describePod } from '../../support/podcheck.ts';
import { scratch } from '../../support/run.ts';
import { column, forwardOf, near, positionOf, readScene, vertexOf } from '../read-scene.ts';
import { convertReal } from '../real-files.ts';
import { FbxFile, sampleFbx } from './fbx-file.ts';

const read = (file) => readScene('a.fbx', file.binary());
const triple = (min, max) => fc.tuple(...[0, 1, 2].map(() => fc.integer({ min, max })));
/** three.js names an order from the last turn to the first. */
const ORDERS = ['ZYX', 'YZX', 'XZY', 'ZXY', 'YXZ', 'XYZ'];
const turn = (degrees, order = 0) =>
  new Matrix4().makeRotationFromEuler(new Euler(...degrees.map(MathUtils.degToRad), ORDERS[order]));
const move = (vector, sign = 1) => new Matrix4().makeTranslation(new Vector3(...vector).multiplyScalar(sign));
const scale = (vector) => new Matrix4().makeScale(...vector);
const chain = (...matrices) => matrices.reduce((left, right) => left.multiply(right), new Matrix4()).elements;

test('the whole stack follows the formula of the FBX SDK', async () => {
  const vectors = [
    'Lcl Translation',
    'Lcl Scaling',
    'RotationOffset',
    'RotationPivot',
    'ScalingOffset',
    'ScalingPivot',
  ];
  const properties = fc.record({
    ...Object.fromEntries(vectors.map((name) => [name, triple(-4, 4)])),
    ...Object.fromEntries(['Lcl Rotation', 'PreRotation', 'PostRotation'].map((name) => [name, triple(-400, 400)])),
    RotationOrder: fc.integer({ min: 0, max: 5 }),
    RotationActive: fc.constantFrom(1, 1, 0),
    RotationSpaceForLimitOnly: fc.constantFrom(0, 0, 1),
  });
  const cases = fc.sample(properties, { seed: 1, numRuns: 80 });
  const file = new FbxFile();
  for (const each of cases) file.node('node', each);
  const { nodes } = await read(file);
  cases.forEach((p, index) => {
    const turns =
      p.RotationActive && !p.RotationSpaceForLimitOnly
        ? [turn(p.PreRotation), turn(p['Lcl Rotation'], p.RotationOrder), turn(p.PostRotation).invert()]
        : [turn(p['Lcl Rotation'])];
    const turning = [move(p.RotationOffset), move(p.RotationPivot), ...turns, move(p.RotationPivot, -1)];
    const scaling = [move(p.ScalingOffset), move(p.ScalingPivot), scale(p['Lcl Scaling']), move(p.ScalingPivot, -1)];
    expect([...nodes[index].world]).toEqual(near(chain(move(p['Lcl Translation']), ...turning, ...scaling)));
  });
});

test('a turn survives being written as angles, in every order and at the poles', () => {
  const angles = fc.oneof(
    triple(-180, 180),
    triple(-2, 2).map((steps) => steps.map((step) => 90 * step)),
  );
  const survives = fc.property(angles, fc.integer({ min: 0, max: 5 }), (degrees, order) => {
    const again = fromEuler(toEuler(fromEuler(degrees, order), order), order);
    expect([...compose([0, 0, 0], again, [1, 1, 1])]).toEqual(near(turn(degrees, order).elements));
  });
  fc.assert(survives, { seed: 2, numRuns: 300 });
});

test.each([
  ['RrSs scales along its own axes', 0, [0, 2, 0], [-3, 0, 0]],
  ['RSrs is plain multiplication', 1, [0, 3, 0], [-2, 0, 0]],
  ['Rrs ignores the scale of its parent', 2, [0, 1, 0], [-1, 0, 0]],
])('inherit mode %s', async (_, InheritType, xAxis, yAxis) => {
  const file = new FbxFile();
  const parent = file.node('parent', { 'Lcl Scaling': [2, 3, 1] });
  file.node('child', { InheritType, 'Lcl Translation': [1, 1, 0], 'Lcl Rotation': [0, 0, 90] }, parent);
  const child = (await read(file)).node('child');
  expect([0, 1, 3].map((index) => column(child, index))).toEqual(near([xAxis, yAxis, [2, 3, 0]]));
});

test('a geometric transform moves the mesh but not the children', async () => {
  const file = new FbxFile();
  const { model } = file.mesh('box', undefined, [], {
    GeometricTranslation: [0, 0, 5],
    GeometricRotation: [0, 0, 90],
    GeometricScaling: [2, 1, 1],
  });
  file.node('child', {}, model);
  const scene = await read(file);
  expect(vertexOf(scene, scene.node('box'), 1)).toEqual(near([0, 2, 5]));
  expect(positionOf(scene.node('child'))).toEqual([0, 0, 0]);
});

function withAxes(file, right, up, front) {
  for (const [name, [sign, axis]] of Object.entries({ CoordAxis: right, UpAxis: up, FrontAxis: front })) {
    Object.assign(file.settings, { [name]: 'xyz'.indexOf(axis), [`${name}Sign`]: Number(`${sign}1`) });
  }
  return file;
}

test('the usual Z-up axes and the units are kept', async () => {
  const file = withAxes(new FbxFile(), '+x', '+z', '-y');
  file.settings.UnitScaleFactor = 2.54;
  file.node('node', { 'Lcl Translation': [1, 2, 3] });
  const scene = await read(file);
  expect([scene.upAxis, scene.metresPerUnit, positionOf(scene.nodes[0])]).toEqual(['z', 0.0254, [1, 2, 3]]);
});

test.each([
  ['-x', '+z', '+y'],
  ['+y', '-x', '+z'],
  ['+x', '+y', '-z'],
  ['+x', '+z', '+y'],
])('other axes (right %s, up %s, front %s) become Y up, with no mirrored node', async (...axes) => {
  const [plain, scene] = [await read(sampleFbx()), await read(withAxes(sampleFbx(), ...axes))];
  const converted = (vector) => near(axes.map(([sign, axis]) => Number(`${sign}1`) * vector['xyz'.indexOf(axis)]));
  expect(scene.upAxis).toBe('y');
  expect(scene.nodes.map(({ world }) => determinant(world))).toEqual(near([1, 1, 1, 1, 1]));
  for (const name of ['view', 'lamp'])
    expect(forwardOf(scene.node(name))).toEqual(converted(forwardOf(plain.node(name))));
  for (const skin of [true, false]) {
    const [before, after] = [plain, scene].map((each) =>
      vertexOf(each, { ...each.nodes[0], skin: skin && each.nodes[0].skin }, 4, 3),
    );
    expect(after).toEqual(converted(before));
  }
});

testNeeding('shared')('faces of a left-handed file still agree with their normals', async () => {
  const [fbx, pod] = ['a.fbx', 'a.pod'].map((name) => join(scratch(), name));
  writeFileSync(fbx, withAxes(sampleFbx(), '+x', '+y', '-z').binary());
  writeFileSync(pod, (await convertReal(fbx)).bytes);
  expect(describePod(pod).meshes.map((mesh) => mesh.counterClockwise)).toEqual([1, 1]);
});

test('invisibility is inherited; hiding in the viewport or by layer is not', async () => {
  const file = new FbxFile();
  const invisible = file.node('invisible', { Visibility: 0 });
  file.node('inherits', {}, invisible);
  file.node('refuses', { 'Visibility Inheritance': 0 }, invisible);
  file.node('prop', {}, file.node('bone', { Show: 0 }));
  file.link(file.node('layered'), file.add('CollectionExclusive', 'DisplayLayer', 'guides', { Show: 0 }));
  const hidden = (await read(file)).nodes.filter((node) => node.hidden);
  expect(hidden.map(({ name }) => name)).toEqual(['invisible', 'inherits', 'bone', 'layered']);
});

test('a chain of 20,000 nodes does not overflow the stack', async () => {
  const file = new FbxFile();
  let parent = file.node('root');
  for (let i = 0; i < 20_000; i++) parent = file.node('link', { 'Lcl Translation': [1, 0, 0] }, parent);
  expect(positionOf((await readScene('a.fbx', file.ascii())).nodes.at(-1))).toEqual([20_000, 0, 0]);
});
