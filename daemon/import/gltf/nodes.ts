import type { GLTF } from '@gltf-transform/core';
import { identity } from '../../maths/matrix.ts';
import { checkLimit } from '../../report/limits.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import type { Camera, Light, Mesh, Skin } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { type Content, fillNode, type LocalNode } from '../common/motion/bake-worlds.ts';
import type { Deformers } from '../common/motion/sample-deformers.ts';
import { type Animations, AT_REST, composeUnit, localOf, weightsOf } from './animation.ts';
import { badGltf } from './container.ts';
import { extensionOf, type GltfLight } from './extensions.ts';
import { MeshReader } from './meshes.ts';
import { morphedPositions } from './morphs.ts';
import type { GltfFile } from './open-file.ts';
import { attributesOf, primitivesOf } from './primitive.ts';

/** Far ÷ near for a camera that sees without end. */
const ENDLESS_DEPTH = 100_000;

export function readNodes(
  file: GltfFile,
  animations: Animations,
): { nodes: LocalNode[]; meshes: Mesh[]; deformers: Map<number, Deformers> } {
  const { json } = file;
  const { nodes: sources = [], meshes = [] } = json;
  const { shown, kept } = nodesOfScene(file);
  const places = new Map(kept.map((index, place) => [index, place]));
  const joints = new Set(json.skins?.flatMap((skin) => skin.joints));
  const nodes = kept.map((index): LocalNode => {
    const source = sources[index];
    return {
      name: source.name || meshes[source.mesh ?? -1]?.name || `node${index}`,
      parent: places.get(file.parents[index]) ?? -1,
      local: localOf(source, animations.motions.get(source)),
      // A bone's mesh would count as its display shape.
      bone: joints.has(index) && source.mesh === undefined,
      hidden: extensionOf(json, source, 'KHR_node_visibility')?.visible === false,
    };
  });
  for (const place of orderParentsFirst(nodes)) nodes[place].hidden ||= nodes[nodes[place].parent]?.hidden;
  const filler = new NodeFiller(file, nodes, places, animations);
  kept.forEach((index, place) => {
    if (shown[index]) filler.fill(place, sources[index]);
  });
  return { nodes, meshes: filler.meshes, deformers: filler.deformers };
}

/** The nodes of the default scene are shown. Joints outside it are kept too, with their ancestors. */
function nodesOfScene({ json, parents, context }: GltfFile): { shown: boolean[]; kept: number[] } {
  const scene = json.scenes?.[json.scene ?? 0];
  const roots = new Set(scene?.nodes);
  const shown = parents.map((_, index) => !scene || roots.has(index));
  const order = orderParentsFirst(parents.map((parent) => ({ parent })));
  for (const index of order) shown[index] ||= shown[parents[index]] ?? false;
  const needed = [...shown];
  const skins = new Set(json.nodes?.map(({ skin }, index) => (shown[index] ? skin : undefined)));
  for (const skin of skins) for (const joint of json.skins?.[skin ?? -1]?.joints ?? []) needed[joint] = true;
  for (const index of order.reverse()) if (needed[index] && parents[index] >= 0) needed[parents[index]] = true;
  if (json.nodes?.some(({ mesh }, index) => mesh !== undefined && !shown[index])) {
    context.report.warn(
      'left-out',
      `${context.name}: a POD holds one scene, so meshes outside the default one are left out.`,
    );
  }
  return { shown, kept: [...needed.keys()].filter((index) => needed[index]) };
}

class NodeFiller {
  readonly meshes: Mesh[] = [];
  readonly deformers = new Map<number, Deformers>();
  readonly #animations: Animations;
  readonly #file: GltfFile;
  readonly #nodes: LocalNode[];
  readonly #places: Map<number, number>;
  readonly #reader: MeshReader;
  readonly #shapes = new Map<string, Content | undefined>();
  readonly #skins = new Map<number, Skin>();

  constructor(file: GltfFile, nodes: LocalNode[], places: Map<number, number>, animations: Animations) {
    this.#animations = animations;
    this.#file = file;
    this.#nodes = nodes;
    this.#places = places;
    this.#reader = new MeshReader(file.context);
  }

  fill(place: number, source: GLTF.INode): void {
    const { json } = this.#file;
    const shape = this.#shapeOf(source, this.#nodes[place].name);
    const instances = extensionOf(json, source, 'EXT_mesh_gpu_instancing');
    const camera = source.camera === undefined ? undefined : json.cameras?.[source.camera];
    const light = lightOf(source, json);
    const contents: { label: string; content: Content }[] = [];
    if (shape && instances) this.#addInstances(place, shape, instances.attributes);
    else if (shape)
      contents.push({
        label: 'mesh',
        content: { mesh: shape.mesh, materials: shape.materials, skin: this.#skinOf(shape, source.skin) },
      });
    if (camera) contents.push({ label: 'camera', content: { camera: readCamera(camera, this.#file) } });
    if (light) contents.push({ label: 'light', content: { light: readLight(light) } });
    fillNode(this.#nodes, place, contents);
  }

  #shapeOf(node: GLTF.INode, nodeName: string): Content | undefined {
    const source = this.#file.json.meshes?.[node.mesh ?? -1];
    if (!source) return undefined;
    const usual = node.weights?.length ? node.weights : (source.weights ?? []);
    const morph = this.#animations.morphs.get(node);
    const read = (weights: number[]) => {
      const primitives = primitivesOf(source, this.#file.accessors);
      const found = this.#reader.read(primitives, source.name || nodeName, weights, morph !== undefined);
      if (!found) return undefined;
      return { content: { mesh: this.meshes.push(found.mesh) - 1, materials: found.slots }, sources: found.sources };
    };
    if (!morph?.length) return remember(this.#shapes, `${node.mesh} ${usual}`, () => read(usual)?.content);
    const weightsAt = weightsOf(morph, usual);
    const own = read(Array.from(weightsAt(this.#animations.timeline.first)));
    if (own)
      this.deformers.set(own.content.mesh, { shapeAt: (moment) => morphedPositions(own.sources, weightsAt(moment)) });
    return own?.content;
  }

  #skinOf(shape: Content, index: number | undefined): Skin | undefined {
    if (index === undefined || !this.meshes[shape.mesh ?? -1]?.influences) return undefined;
    return remember(this.#skins, index, () => this.#readSkin(index));
  }

  #readSkin(index: number): Skin {
    const { joints = [], inverseBindMatrices = -1 } = this.#file.json.skins?.[index] ?? {};
    const bones = joints.map((joint) => this.#places.get(joint) ?? -1);
    const matrices = this.#file.accessors[inverseBindMatrices]?.floats ?? bones.flatMap(() => [...identity()]);
    if (matrices.length < 16 * bones.length) {
      throw badGltf(this.#file.context, `skins[${index}] has ${bones.length} joints, but fewer inverse bind matrices.`);
    }
    return { bones, inverseBinds: Float64Array.from(matrices.slice(0, 16 * bones.length)) };
  }

  #addInstances(parent: number, shape: Content, attributes: Record<string, number>): void {
    const instances = attributesOf(attributes, this.#file.accessors);
    const count = [...instances.values()][0]?.count ?? 0;
    checkLimit('nodes', this.#nodes.length + count, `${this.#file.context.name}: the number of nodes and instances`);
    const part = (semantic: string, instance: number, usual: number[]) => {
      const accessor = instances.get(semantic);
      return usual.map((value, axis) => accessor?.floats[instance * usual.length + axis] ?? value);
    };
    const { name, hidden } = this.#nodes[parent];
    for (let instance = 0; instance < count; instance++) {
      const local = composeUnit(
        part('TRANSLATION', instance, AT_REST.translation),
        part('ROTATION', instance, AT_REST.rotation),
        part('SCALE', instance, AT_REST.scale),
      );
      this.#nodes.push({ name: `${name}-instance${instance}`, parent, local, hidden, ...shape });
    }
  }
}

function readCamera({ perspective, orthographic, type }: GLTF.ICamera, { context }: GltfFile): Camera {
  const lens = type === 'perspective' ? perspective : orthographic;
  if (!lens) throw badGltf(context, `a camera of type ${type} has no "${type}".`);
  const { znear, zfar = znear * ENDLESS_DEPTH } = lens;
  return {
    fov: Float64Array.of(perspective?.yfov ?? Math.PI / 4),
    aspect: perspective?.aspectRatio,
    near: znear,
    far: zfar,
    orthographic: type !== 'perspective',
  };
}

function lightOf(node: GLTF.INode, json: GLTF.IGLTF): GltfLight | undefined {
  const index = extensionOf(json, node, 'KHR_lights_punctual')?.light;
  return typeof index === 'number' ? extensionOf(json, json, 'KHR_lights_punctual')?.lights?.[index] : undefined;
}

/** The intensity is in physical units, so it does not scale the colour. */
function readLight({ type, color = [1, 1, 1], spot }: GltfLight): Light {
  return { type, colour: color, coneAngle: type === 'spot' ? 2 * (spot?.outerConeAngle ?? Math.PI / 4) : undefined };
}
