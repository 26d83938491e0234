// The reader trusts what passes here. Unchecked, a wrong index or type would be lost in silence, or fail far from its cause.
import type { GLTF } from '@gltf-transform/core';
import { checkLimit } from '../../report/limits.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import type { ImportContext } from '../importer.ts';
import { badGltf } from './container.ts';

/** Gives what was expected, when `value` is not that. */
type Rule = (value: unknown, json: GLTF.IGLTF) => string | false;

type Choice = { key: string; isList?: boolean; isRequired?: boolean };
type Step = Choice[] | '*';
type Fault = { place: (string | number)[]; value: unknown; expected: string };

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

const text: Rule = (value) => typeof value !== 'string' && 'text';
const number: Rule = (value) => !Number.isFinite(value) && 'a number';
const count: Rule = (value) => !isCount(value) && 'a whole number';
const numbers =
  (length: number): Rule =>
  (value) =>
    !(Array.isArray(value) && value.length === length && value.every(Number.isFinite)) && `${length} numbers`;
const oneOf =
  (...choices: unknown[]): Rule =>
  (value) =>
    !choices.includes(value) && `one of ${choices.join(', ')}`;
const indexOf =
  (list: keyof GLTF.IGLTF): Rule =>
  (value, json) => {
    const length = (json[list] as unknown[] | undefined)?.length ?? 0;
    return !(isCount(value) && value < length) && `the index of one of the ${length} ${list}`;
  };

const SPECULAR_GLOSSINESS = 'materials[].extensions.KHR_materials_pbrSpecularGlossiness';
const TEXTURE_INFO = [
  'materials[].normalTexture|occlusionTexture|emissiveTexture',
  'materials[].pbrMetallicRoughness.baseColorTexture|metallicRoughnessTexture',
  `${SPECULAR_GLOSSINESS}.diffuseTexture|specularGlossinessTexture`,
];
const MESHOPT = 'bufferViews[].extensions.EXT_meshopt_compression|KHR_meshopt_compression';
const LIGHT = 'extensions.KHR_lights_punctual.lights[]';

/** In a path, `a|b` is either key, `*` any key, `[]` each item, and `!` marks a key that must be there. */
const RULES: [path: string, rule: Rule][] = [
  ['extensionsUsed[]|extensionsRequired[]', text],
  ['nodes[]|meshes[]|materials[]|images[]|animations[]|scenes[]|skins[]|cameras[]|textures[].name', text],
  ['buffers[]|images[].uri', text],
  ['bufferViews[].buffer!', indexOf('buffers')],
  ['bufferViews[].byteLength!|byteOffset|byteStride', count],
  [`${MESHOPT}.buffer!`, indexOf('buffers')],
  [`${MESHOPT}.byteLength!|byteOffset|byteStride!|count!`, count],
  [`${MESHOPT}.mode!`, oneOf('ATTRIBUTES', 'TRIANGLES', 'INDICES')],
  [`${MESHOPT}.filter`, oneOf('NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR')],
  ['accessors[]|images[].bufferView', indexOf('bufferViews')],
  ['accessors[].count!|byteOffset', count],
  ['accessors[].componentType!', oneOf(5120, 5121, 5122, 5123, 5125, 5126)],
  ['accessors[].type!', oneOf('SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4')],
  ['accessors[].sparse.count!', count],
  ['accessors[].sparse.indices!|values!.bufferView!', indexOf('bufferViews')],
  ['accessors[].sparse.indices|values.byteOffset', count],
  ['accessors[].sparse.indices.componentType!', oneOf(5121, 5123, 5125)],
  ['meshes[].primitives[].attributes|targets[].*', indexOf('accessors')],
  ['meshes[].primitives[].extensions.KHR_draco_mesh_compression.bufferView!', indexOf('bufferViews')],
  ['meshes[].primitives[].extensions.KHR_draco_mesh_compression.attributes!.*', count],
  ['cameras[].perspective.aspectRatio', number],
  ['meshes[].primitives[].indices', indexOf('accessors')],
  ['meshes[].primitives[].material', indexOf('materials')],
  ['meshes[].primitives[].mode', oneOf(0, 1, 2, 3, 4, 5, 6)],
  ['meshes[]|nodes[].weights[]', number],
  ['nodes[].mesh', indexOf('meshes')],
  ['nodes[].skin', indexOf('skins')],
  ['nodes[].camera', indexOf('cameras')],
  ['nodes[].children[]', indexOf('nodes')],
  ['nodes[].translation|scale', numbers(3)],
  ['nodes[].rotation', numbers(4)],
  ['nodes[].matrix', numbers(16)],
  ['nodes[].extensions.EXT_mesh_gpu_instancing.attributes!.*', indexOf('accessors')],
  ['scene', indexOf('scenes')],
  ['scenes[].nodes[]', indexOf('nodes')],
  ['skins[].joints[]!', indexOf('nodes')],
  ['skins[].inverseBindMatrices', indexOf('accessors')],
  ['cameras[].type!', oneOf('perspective', 'orthographic')],
  ['cameras[].perspective.yfov!', number],
  ['cameras[].perspective|orthographic.znear!|zfar', number],
  ['animations[].samplers[].input!|output!', indexOf('accessors')],
  ['animations[].samplers[].interpolation', oneOf('LINEAR', 'STEP', 'CUBICSPLINE')],
  ['animations[].channels[].sampler!', count],
  ['animations[].channels[].target!.node', indexOf('nodes')],
  ['animations[].channels[].target.path!', text],
  ['textures[].source', indexOf('images')],
  ['materials[].pbrMetallicRoughness.baseColorFactor', numbers(4)],
  ['materials[].pbrMetallicRoughness.roughnessFactor', number],
  [`${SPECULAR_GLOSSINESS}.diffuseFactor`, numbers(4)],
  [`${SPECULAR_GLOSSINESS}.specularFactor`, numbers(3)],
  [`${SPECULAR_GLOSSINESS}.glossinessFactor`, number],
  ...TEXTURE_INFO.flatMap((info): [string, Rule][] => [
    [`${info}.index!`, indexOf('textures')],
    [`${info}.extensions.KHR_texture_transform.offset|scale`, numbers(2)],
    [`${info}.extensions.KHR_texture_transform.rotation`, number],
  ]),
  [`${LIGHT}.type!`, oneOf('point', 'spot', 'directional')],
  [`${LIGHT}.color`, numbers(3)],
  [`${LIGHT}.spot.outerConeAngle`, number],
];

export function checkJson(json: GLTF.IGLTF, context: ImportContext): void {
  checkLimit('nodes', Array.isArray(json.nodes) ? json.nodes.length : 0, `${context.name}: the number of nodes`);
  for (const [path, rule] of RULES) {
    const fault = faultIn(json, path.split('.').map(parseStep), 0, rule, json);
    if (!fault) continue;
    const { place, value, expected } = fault;
    const shown = typeof value === 'object' && value ? 'of another form' : JSON.stringify(value)?.slice(0, 40);
    throw badGltf(context, `${spell(place)} is ${shown ?? 'missing'}, but must be ${expected}.`);
  }
}

/** A level has very many items, so a place is put together only on the way back from a fault. */
function faultIn(value: unknown, steps: Step[], depth: number, rule: Rule, json: GLTF.IGLTF): Fault | undefined {
  if (depth === steps.length) {
    const expected = rule(value, json);
    return expected ? { place: [], value, expected } : undefined;
  }
  if (!isObject(value)) return { place: [], value, expected: 'an object' };
  const step = steps[depth];
  if (step === '*') {
    for (const key in value) {
      const fault = faultIn(value[key], steps, depth + 1, rule, json);
      if (fault) return under(fault, key);
    }
    return undefined;
  }
  for (let choice = 0; choice < step.length; choice++) {
    const { key, isList, isRequired } = step[choice];
    const inner = value[key];
    if (inner === undefined && !isRequired) continue;
    const fault = (isList ? faultInList : faultIn)(inner, steps, depth + 1, rule, json);
    if (fault) return under(fault, key);
  }
  return undefined;
}

function faultInList(list: unknown, steps: Step[], depth: number, rule: Rule, json: GLTF.IGLTF): Fault | undefined {
  if (!Array.isArray(list)) return { place: [], value: list, expected: 'a list' };
  for (let index = 0; index < list.length; index++) {
    const fault = faultIn(list[index], steps, depth, rule, json);
    if (fault) return under(fault, index);
  }
  return undefined;
}

const under = (fault: Fault, key: string | number): Fault => ({ ...fault, place: [key, ...fault.place] });

function parseStep(step: string): Step {
  if (step === '*') return step;
  return step.split('|').map((choice) => ({
    key: choice.replace(/\W+$/, ''),
    isList: choice.includes('[]'),
    isRequired: choice.endsWith('!'),
  }));
}

function spell(place: (string | number)[]): string {
  return place.map((part, depth) => (typeof part === 'number' ? `[${part}]` : depth > 0 ? `.${part}` : part)).join('');
}

/** The parent of each node, or -1. */
export function parentsOfNodes({ nodes = [] }: GLTF.IGLTF, context: ImportContext): number[] {
  const links = nodes.map(({ name }, index) => ({ name: `node ${name ? `"${name}"` : index}`, parent: -1 }));
  nodes.forEach(({ children = [] }, parent) => {
    for (const link of children.map((child) => links[child])) {
      if (link.parent >= 0 && link.parent !== parent) throw badGltf(context, `${link.name} has two parents.`);
      link.parent = parent;
    }
  });
  orderParentsFirst(links, ({ name }) => {
    throw badGltf(context, `${name} is its own ancestor.`);
  });
  return links.map(({ parent }) => parent);
}
