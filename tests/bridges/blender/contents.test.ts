import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { decodeData } from '../../../daemon/pod/data/decode-data.ts';
import { worldMatrices } from '../../../daemon/pod/pose.ts';
import { testNeeding } from '../../support/needs.ts';
import { exportAll, named, podOf } from './export-all.ts';

const outcomeOf = exportAll('contents');
const test = testNeeding('blender');
const pod = (name) => podOf(outcomeOf(name));
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 2));
const meshNodes = ({ nodes, meshNodeCount }) => nodes.slice(0, meshNodeCount);
const namesOf = (items) => items.map((item) => item.name).sort();

function texturesOf({ materials, textures }, name) {
  const used = Object.entries(named(materials, name).textures).filter(([, index]) => index >= 0);
  return Object.fromEntries(used.map(([slot, index]) => [slot, textures[index]]));
}

test('shaders give their colours, and a procedural one its viewport colour', () => {
  const { materials } = pod('plain_materials');
  expect(named(materials, 'Principled')).toMatchObject({
    diffuse: [0.5, 0.25, 0.125],
    ambient: [0.5, 0.25, 0.125],
    specular: [0.5, 0.5, 0.5],
    opacity: 0.75,
  });
  expect(named(materials, 'Emissive')).toMatchObject({ diffuse: [0, 1, 0.5], specular: [0, 0, 0], opacity: 1 });
  expect(named(materials, 'Procedural').diffuse).toEqual([1, 0, 1]);
  expect(outcomeOf('plain_materials').warnings).toEqual([expect.stringMatching(/^Procedural: .*viewport colour/)]);
});

test('images are found through reroutes, normal maps and groups', () => {
  const model = pod('textures');
  expect(texturesOf(model, 'Textured')).toEqual({
    diffuse: 'colour ü.png',
    opacity: 'colour ü.png',
    bump: 'normal.tga',
  });
  expect(texturesOf(model, 'Grouped')).toEqual({ diffuse: 'right.png', glossiness: 'rough.png' });
  expect(named(model.materials, 'Textured').diffuse).toEqual([1, 1, 1]);
});

test('a packed image is written beside the POD', () => {
  const folder = dirname(outcomeOf('packed_image').path);
  expect(texturesOf(pod('packed_image'), 'Packed')).toEqual({ diffuse: 'packed.png' });
  expect(readFileSync(join(folder, 'packed.png'))).toEqual(readFileSync(join(folder, 'original.png')));
});

test("slots may be empty, missing or the object's own", () => {
  const model = pod('material_slots');
  const parts = meshNodes(model).map(({ parent, material, index }) =>
    [model.nodes[parent].name, model.materials[material]?.name, model.meshes[index].triangleCount].join(),
  );
  expect(parts.sort()).toEqual([
    'By data,,4',
    'By data,Green,6',
    'By data,Red,2',
    'By object,,4',
    'By object,Blue,2',
    'By object,Green,6',
  ]);
});

test('a text and what geometry nodes make have their materials', () => {
  const model = pod('materials_of_generated_meshes');
  const pairs = meshNodes(model).map(({ name, material }) => `${name}: ${model.materials[material].name}`);
  expect(pairs).toEqual(['Text: Ink', 'Generated: Paint']);
  expect(outcomeOf('materials_of_generated_meshes').warnings).toEqual([]);
});

test('the colour attribute that renders is written as it is stored, from either domain', () => {
  const colours = pod('colours').meshes.map((mesh) => [...decodeData(mesh.colour, mesh.vertexCount).slice(-4)]);
  expect(colours).toEqual([near([0.2, 0.4, 0.6, 0.8]), near([0.2, 0.4, 0.6, 0.8])]);
});

for (const shape of ['landscape', 'portrait']) {
  test(`each sensor fit gives the vertical angle of a ${shape} picture`, () => {
    const { nodes, cameras } = pod(shape);
    expect(cameras).toHaveLength(3);
    for (const { name, index } of nodes) {
      expect(cameras[index].fov, name).toBeCloseTo(outcomeOf(shape).before.objects[name].custom, 4);
    }
  });
}

test('cameras and lights have their kinds, targets and zoom', () => {
  const { cameras, lights, nodes } = pod('aimed');
  const target = nodes.indexOf(named(nodes, 'Target'));
  expect(cameras).toMatchObject([{ target, near: 0.5, far: 50 }]);
  expect([cameras[0].animatedFov[0], cameras[0].animatedFov[8]]).toEqual(near([0.3996, 0.2018]));
  expect(lights).toMatchObject([
    { type: 2, target, colour: [1, 0.5, 0], falloff: { angle: 0.5 } },
    { type: 1, target: -1 },
    { type: 0 },
  ]);
});

test('units, a fractional frame rate and the background are kept', () => {
  const { metresPerUnit, fps, frameCount, background } = pod('units_and_rate');
  expect(metresPerUnit).toBeCloseTo(0.01, 6);
  expect({ fps, frameCount, background }).toEqual({ fps: 30, frameCount: 9, background: [0.25, 0.5, 0.75] });
});

test('hidden objects are evaluated like the rest, but for excluded ones and bone widgets', () => {
  const model = pod('hidden_kept');
  const moving = ['Disabled', 'Eye', 'In closed', 'In disabled', 'Shown', 'Unrendered'];
  expect(namesOf(meshNodes(model))).toEqual([...moving, 'Instanced', 'Text'].sort());
  for (const node of moving.map((name) => named(model.nodes, name))) {
    expect(model.meshes[node.index].triangleCount, node.name).toBe(24);
    expect(worldMatrices(model, 8)[model.nodes.indexOf(node)][13], node.name).toBeCloseTo(8);
  }
  expect(outcomeOf('hidden_kept').after).toEqual(outcomeOf('hidden_kept').before);
});

test('hidden objects can be left out', () => {
  expect(namesOf(pod('hidden_left_out').nodes)).toEqual(['Bone', 'Rig', 'Shown']);
});

test("a selection keeps its place, without its parents' meshes or its children", () => {
  const model = pod('selection');
  expect([model.nodes.map((node) => node.name), model.meshNodeCount]).toEqual([['Chosen', 'Parent'], 1]);
  expect(worldMatrices(model, 0)[0][12]).toBeCloseTo(3);
});

test('a rig that starts away from its rest pose passes its probes, given a bind pose frame', () => {
  expect([pod('posed_from_the_start').frameCount, outcomeOf('posed_from_the_start').warnings]).toEqual([10, []]);
});

test('a simulation is run up to the static frame', () => {
  const fall = (9.81 / 2) * (8 / 24) ** 2;
  expect(worldMatrices(pod('simulated_static_frame'), 0)[0][13]).toBeCloseTo(-fall, 1);
});

test('bones can be given their shapes', () => {
  const model = pod('bone_geometry');
  expect(meshNodes(model).map((node) => [node.name, model.meshes[node.index].triangleCount])).toEqual([
    ['Lower', 8],
    ['Upper', 8],
  ]);
});

test('the three callbacks give user data', () => {
  const { nodes, materials, userData } = pod('user_data');
  const bytes = (...arrays) => Buffer.concat(arrays.map((array) => Buffer.from(array.buffer)));
  const dataOf = (items, name) => Buffer.from(named(items, name).userData);
  expect(dataOf(nodes, 'Stone').toString()).toBe('é Stone\0');
  expect(dataOf(nodes, 'Point')).toEqual(bytes(Float32Array.of(1, 2, 3), Int32Array.of(4, 5, 1)));
  expect(named(nodes, 'Rig').userData).toBeUndefined();
  expect(dataOf(materials, 'Stone')).toEqual(bytes(Int32Array.of(5)));
  expect([...new Float32Array(Uint8Array.from(userData).buffer).slice(12)]).toEqual([1, 2, 3, 1]);
});
