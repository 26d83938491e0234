import { expect, test } from 'vitest';
import { matrixAt, multiply, transformPoint } from '../../../daemon/maths/matrix.ts';
import { areasOf, nodeNamed, placed, readScene, rounded } from '../scene-reading.ts';
import {
  animation,
  camera,
  document,
  FUZZ_SAMPLES,
  geometry,
  light,
  morph,
  SQUARE,
  shapeNode,
  skeleton,
  skin,
} from './samples.ts';

const read = (...parts) => readScene('a.dae', document(...parts));

test.each([
  ['<translate>1 2 3</translate><rotate>0 0 2 90</rotate><scale>2 2 2</scale>', [1, 0, 0], [1, 4, 3]],
  ['<matrix>0 -1 0 5  1 0 0 6  0 0 1 7  0 0 0 1</matrix>', [1, 0, 0], [5, 7, 7]],
  ['<lookat>5 0 0  0 0 0  0 0 1</lookat>', [0, 1, -2], [3, 0, 1]],
  ['<skew>45 0 1 0 1 0 0</skew>', [0, 2, 0], [2, 2, 0]],
  ['<rotate>0 0 0 0</rotate>', [1, 2, 3], [1, 2, 3]],
])('%s takes %j to %j', async (transforms, from, to) => {
  expect(placed((await read('', `<node>${transforms}</node>`)).nodes[0], 0, from)).toEqual(to);
});

test('units are kept, and X up is turned to Y up', async () => {
  const nodes = '<node><node><translate>3 1 2</translate></node></node>';
  const xUp = await read('', nodes, { asset: '<up_axis>X_UP</up_axis>' });
  expect([xUp.upAxis, xUp.metresPerUnit, placed(xUp.nodes[1])]).toEqual(['y', 1, [-1, 3, 2]]);
  expect(await read('', nodes, { asset: '<unit meter="0.0254"/><up_axis> Z_UP </up_axis>' })).toMatchObject({
    upAxis: 'z',
    metresPerUnit: 0.0254,
  });
});

test('instanced nodes share a mesh', async () => {
  const { nodes, meshes } = await readScene('a.dae', FUZZ_SAMPLES['still.dae']);
  const outline = nodes.map(({ name, parent, mesh }) => [name, parent, mesh]);
  expect(outline).toEqual([
    ['left', -1, undefined],
    ['all-node', 0, 0],
    ['right', -1, undefined],
    ['all-node', 2, 0],
  ]);
  expect(meshes).toHaveLength(1);
});

test('a node that holds several things gets children, and hides them with itself', async () => {
  const held = '<instance_geometry url="#a"/><instance_geometry url="#b"/><instance_light url="#light"/>';
  const extra = '<extra><technique profile="FCOLLADA"><visibility>0.000000</visibility></technique></extra>';
  const { nodes } = await read(
    geometry('a') + geometry('b') + light('<point/>'),
    `<node name="n">${held}<node name="inner"/>${extra}</node>`,
  );
  expect(nodes.map(({ name, parent, hidden }) => [name, parent, hidden])).toEqual([
    ['n', -1, true],
    ['inner', 0, true],
    ['n-b', 0, true],
    ['n-light', 0, true],
  ]);
});

test('references lead into other files, and those that lead nowhere are named', async () => {
  const files = {
    'parts/wheel one.dae': document('', '<node id="wheel"><instance_geometry url="tyre.dae#g"/></node>'),
    'parts/tyre.dae': document(geometry('g'), ''),
  };
  const nodes = '<node><instance_node url="parts/wheel%20one.dae#wheel"/><instance_node url="gone.dae#x"/></node>';
  const { meshes, warnings } = await readScene('a.dae', document('', nodes), { files });
  expect(meshes.map(areasOf)).toEqual([[0.5]]);
  expect(warnings[0]).toMatch(/^missing-side-file: a\.dae, line 3: .*gone\.dae/);
});

test('a file of shapes alone shows them', async () => {
  const { nodes, warnings } = await readScene('a.dae', `<COLLADA>${geometry('g')}</COLLADA>`);
  expect([nodes[0].mesh, warnings]).toEqual([0, [expect.stringMatching(/no visual scene/)]]);
});

test.each([
  ['<yfov>60</yfov><aspect_ratio>2</aspect_ratio>', Math.PI / 3, 2],
  ['<xfov>90</xfov><yfov>60</yfov>', Math.PI / 3, Math.sqrt(3)],
  ['<xfov>90</xfov><aspect_ratio>2</aspect_ratio>', 2 * Math.atan(0.5), 2],
])('a camera with %s', async (angles, fov, aspect) => {
  const lens = `<perspective>${angles}<znear>2</znear><zfar>70</zfar></perspective>`;
  const [node] = (await read(camera(lens), '<node><instance_camera url="#camera"/></node>')).nodes;
  expect({ ...node.camera, fov: rounded(node.camera.fov) }).toEqual({
    fov: rounded([fov]),
    aspect: expect.closeTo(aspect),
    near: 2,
    far: 70,
    orthographic: false,
  });
});

test.each([
  [
    '<directional><color>1 0.5 0</color></directional>',
    '<intensity>2</intensity>',
    { type: 'directional', colour: [2, 1, 0] },
  ],
  [
    '<ambient><color>900 900 0</color></ambient>',
    '<red>1</red><green>1</green><blue>0</blue>',
    { type: 'ambient', colour: [1, 1, 0] },
  ],
  [
    '<spot><linear_attenuation>0.5</linear_attenuation><falloff_angle>90</falloff_angle><falloff_exponent>3</falloff_exponent></spot>',
    '',
    { type: 'spot', colour: [1, 1, 1], attenuation: [1, 0.5, 0], coneAngle: Math.PI / 2, falloffExponent: 3 },
  ],
])('a light: %s', async (kind, extra, expected) => {
  const { nodes } = await read(
    light(kind, `<extra><technique>${extra}</technique></extra>`),
    '<node><instance_light url="#light"/></node>',
  );
  expect(nodes[0].light).toEqual(expected);
});

/** By the equation on `Skin`. */
function skinned(scene, node, frame) {
  const { positions, influences } = scene.meshes[node.mesh];
  let next = 0;
  return Array.from(influences.counts, (count, vertex) => {
    const point = [0, 0, 0];
    for (const end = next + count; next < end; next++) {
      const joint = influences.bones[next];
      const matrix = multiply(
        matrixAt(scene.nodes[node.skin.bones[joint]].world, frame),
        node.skin.inverseBinds.subarray(16 * joint),
      );
      transformPoint(matrix, ...positions.subarray(3 * vertex)).forEach((part, axis) => {
        point[axis] += part * influences.weights[next];
      });
    }
    return rounded(point);
  });
}

const body = (rig) =>
  `<node id="body"><translate>0 0 99</translate><instance_controller url="#skin"><skeleton>#${rig}</skeleton></instance_controller></node>`;
const BOUND = [
  [10, 0, 0],
  [11, 0, 0],
  [11, 1, 0],
  [10, 1, 0],
];

test('a skin follows the joints of its own skeleton, whatever its node does', async () => {
  const libraries = geometry('g') + skin('skin', 'g') + animation('a', 'rig-tip/r.ANGLE', '0 1', '0 90');
  const scene = await read(libraries, skeleton('other', 50) + body('rig') + skeleton('rig'));
  expect(skinned(scene, nodeNamed(scene, 'body'), 0)).toEqual(BOUND);
  expect(skinned(scene, nodeNamed(scene, 'body'), 30)).toEqual(BOUND.with(2, [10.5, 0.5, 0]));
  expect(nodeNamed(scene, 'rig').bone).toBe(true);
});

test('each instance of a rig has its own joints', async () => {
  const libraries = `${geometry('g')}${skin('skin', 'g')}<library_nodes><node id="actor">${body('rig')}${skeleton('rig')}</node></library_nodes>`;
  const scene = await read(
    libraries,
    [0, 5].map((y) => `<node><translate>0 ${y} 0</translate><instance_node url="#actor"/></node>`).join(''),
  );
  expect(scene.nodes.filter((node) => node.skin).map((node) => skinned(scene, node, 0)[0])).toEqual([
    [10, 0, 0],
    [10, 5, 0],
  ]);
});

test('a skin bound inside a moved rig lies there without its joints too', async () => {
  const scene = await read(
    geometry('g') + skin('skin', 'g'),
    `<node><translate>0 5 0</translate>${skeleton('rig')}${body('rig')}</node>`,
  );
  expect(skinned(scene, nodeNamed(scene, 'body'), 0)).toEqual(BOUND.map(([x, y, z]) => [x, y + 5, z]));
});

test("a skin that Blender turned to other axes is not mistaken for one that lacks its parent's transform", async () => {
  const turn = '0 -1 0 0 1 0 0 0 0 0 1 0 0 0 0 1';
  const libraries = geometry('g') + skin('skin', 'g').replace(/(?<=<bind_shape_matrix>)[^<]+/, turn);
  const nodes = `<node><matrix>${turn}</matrix>${body('rig')}</node>${skeleton('rig')}`;
  const scene = await read(libraries, nodes, {
    asset: '<contributor><authoring_tool>Blender 3.4.1</authoring_tool></contributor>',
  });
  expect([skinned(scene, nodeNamed(scene, 'body'), 0)[1], scene.warnings]).toEqual([[0, 1, 0], []]);
});

test('joints are found by id too, and a missing one leaves its vertices in the bind shape', async () => {
  const scene = await read(geometry('g') + skin('skin', 'g', 'rig lost'), skeleton('rig') + body('nothing'));
  expect(skinned(scene, nodeNamed(scene, 'body'), 0)).toEqual(BOUND);
  expect(scene.warnings).toEqual([expect.stringMatching(/^repaired: body: 1 of its joints, such as "lost"/)]);
});

test.each([
  ['NORMALIZED', 2],
  ['RELATIVE', 2.5],
])('a %s morph keeps its default shape', async (method, x) => {
  const libraries = geometry('g') + geometry('wide', SQUARE.replaceAll('1', '3')) + morph('morph', 'g', 'wide', method);
  const { meshes, warnings } = await read(
    libraries,
    `<node><instance_controller url="#morph"/></node>${shapeNode('g')}`,
  );
  expect(meshes.map(({ positions }) => positions[3])).toEqual([x, 1]);
  expect(warnings).toEqual([expect.stringMatching(/^unsupported: g: POD cannot hold blend shapes/)]);
});
