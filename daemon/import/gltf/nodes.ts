import type { GLTF, Mesh as GltfMesh, Material, Node } from '@gltf-transform/core';
import type { Light as GltfLight, InstancedMesh, Visibility } from '@gltf-transform/extensions';
import { identity } from '../../maths/matrix.ts';
import { checkLimit } from '../../report/limits.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import type { Camera, Light, Mesh, Rgb, Skin } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { type Content, fillNode, type LocalNode } from '../common/motion/bake-worlds.ts';
import type { Deformers } from '../common/motion/sample-deformers.ts';
import { floatsOf } from './accessors.ts';
import { type Animations, composeUnit, localOf, weightsOf } from './animation.ts';
import { badGltf } from './container.ts';
import { MeshReader } from './meshes.ts';
import { morphedPositions } from './morphs.ts';
import type { GltfFile } from './open-document.ts';

/** Far ÷ near for a camera that sees without end. */
const ENDLESS_DEPTH = 100_000;

export function readNodes(
  file: GltfFile,
  animations: Animations,
): { nodes: LocalNode[]; meshes: Mesh[]; deformers: Map<number, Deformers> } {
  const sources = file.document.getRoot().listNodes();
  const { shown, kept } = nodesOfScene(file);
  const places = new Map(kept.map((index, place) => [index, place]));
  const joints = new Set(file.json.skins?.flatMap((skin) => skin.joints));
  const nodes = kept.map((index): LocalNode => {
    const source = sources[index];
    return {
      name: source.getName() || source.getMesh()?.getName() || `node${index}`,
      parent: places.get(file.parents[index]) ?? -1,
      local: localOf(source, file.json.nodes?.[index].matrix, animations.motions.get(source)),
      // A bone's mesh would count as its display shape.
      bone: joints.has(index) && !source.getMesh(),
      hidden: source.getExtension<Visibility>('KHR_node_visibility')?.getVisible() === false,
    };
  });
  for (const place of orderParentsFirst(nodes)) nodes[place].hidden ||= nodes[nodes[place].parent]?.hidden;
  const filler = new NodeFiller(file, nodes, places, animations);
  for (const [index, place] of places) {
    if (shown[index]) filler.fill(place, sources[index], file.json.nodes?.[index] ?? {});
  }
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
  readonly #materials: Map<Material | null, number>;
  readonly #shapes = new Map<GltfMesh, Map<string, Content | undefined>>();
  readonly #skins = new Map<number, Skin>();

  constructor(file: GltfFile, nodes: LocalNode[], places: Map<number, number>, animations: Animations) {
    this.#animations = animations;
    this.#file = file;
    this.#nodes = nodes;
    this.#places = places;
    this.#reader = new MeshReader(file.context);
    this.#materials = new Map(
      file.document
        .getRoot()
        .listMaterials()
        .map((material, index) => [material, index]),
    );
  }

  fill(place: number, source: Node, { skin, camera: cameraIndex = -1 }: GLTF.INode): void {
    const shape = this.#shapeOf(source, this.#nodes[place].name);
    const instances = source.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
    const camera = this.#file.json.cameras?.[cameraIndex];
    const light = source.getExtension<GltfLight>('KHR_lights_punctual');
    const contents: { label: string; content: Content }[] = [];
    if (shape && instances) this.#addInstances(place, shape, instances);
    else if (shape) contents.push({ label: 'mesh', content: { ...shape, skin: this.#skinOf(source, shape, skin) } });
    if (camera) contents.push({ label: 'camera', content: { camera: readCamera(camera) } });
    if (light) contents.push({ label: 'light', content: { light: readLight(light) } });
    fillNode(this.#nodes, place, contents);
  }

  #shapeOf(node: Node, nodeName: string): Content | undefined {
    const source = node.getMesh();
    if (!source) return undefined;
    const usual = node.getWeights().length > 0 ? node.getWeights() : source.getWeights();
    const morph = this.#animations.morphs.get(node);
    const read = (weights: number[]) => {
      const found = this.#reader.read(source, source.getName() || nodeName, weights, morph !== undefined);
      const materials = found?.slots.map((material) => this.#materials.get(material) ?? -1);
      return found && { content: { mesh: this.meshes.push(found.mesh) - 1, materials }, sources: found.sources };
    };
    if (!morph?.length) {
      const known = remember(this.#shapes, source, () => new Map<string, Content | undefined>());
      return remember(known, usual.join(), () => read(usual)?.content);
    }
    const weightsAt = weightsOf(morph, usual);
    const own = read(Array.from(weightsAt(this.#animations.timeline.first)));
    if (own)
      this.deformers.set(own.content.mesh, { shapeAt: (moment) => morphedPositions(own.sources, weightsAt(moment)) });
    return own?.content;
  }

  #skinOf(node: Node, shape: Content, index: number | undefined): Skin | undefined {
    if (index === undefined || !this.meshes[shape.mesh ?? -1]?.influences) return undefined;
    return remember(this.#skins, index, () => this.#readSkin(node, index));
  }

  #readSkin(node: Node, index: number): Skin {
    // The library's list of joints drops repeats, which would renumber the rest.
    const bones = (this.#file.json.skins?.[index].joints ?? []).map((joint) => this.#places.get(joint) ?? -1);
    const accessor = node.getSkin()?.getInverseBindMatrices();
    const matrices = accessor ? floatsOf(accessor) : bones.flatMap(() => [...identity()]);
    if (matrices.length < 16 * bones.length) {
      throw badGltf(this.#file.context, `skins[${index}] has ${bones.length} joints, but fewer inverse bind matrices.`);
    }
    return { bones, inverseBinds: Float64Array.from(matrices.slice(0, 16 * bones.length)) };
  }

  #addInstances(parent: number, shape: Content, instances: InstancedMesh): void {
    const count = instances.listAttributes()[0]?.getCount() ?? 0;
    checkLimit('nodes', this.#nodes.length + count, `${this.#file.context.name}: the number of nodes and instances`);
    const part = (semantic: string, instance: number, usual: number[]) => {
      const accessor = instances.getAttribute(semantic);
      return usual.map((value, axis) => (accessor && floatsOf(accessor)[instance * usual.length + axis]) ?? value);
    };
    const { name, hidden } = this.#nodes[parent];
    for (let instance = 0; instance < count; instance++) {
      const local = composeUnit(
        part('TRANSLATION', instance, [0, 0, 0]),
        part('ROTATION', instance, [0, 0, 0, 1]),
        part('SCALE', instance, [1, 1, 1]),
      );
      this.#nodes.push({ name: `${name}-instance${instance}`, parent, local, hidden, ...shape });
    }
  }
}

function readCamera({ perspective, orthographic, type }: GLTF.ICamera): Camera {
  const { znear = 0, zfar = znear * ENDLESS_DEPTH } = (type === 'perspective' ? perspective : orthographic) ?? {};
  return {
    fov: Float64Array.of(perspective?.yfov ?? Math.PI / 4),
    aspect: perspective?.aspectRatio,
    near: znear,
    far: zfar,
    orthographic: type !== 'perspective',
  };
}

/** The intensity is in physical units, so it does not scale the colour. */
function readLight(light: GltfLight): Light {
  const type = light.getType();
  return {
    type,
    colour: light.getColor() as Rgb,
    coneAngle: type === 'spot' ? 2 * light.getOuterConeAngle() : undefined,
  };
}
