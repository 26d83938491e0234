import type { Accessor, Document, Mesh as GltfMesh, Material, Node } from '@gltf-transform/core';
import { clamp } from '../../maths/numbers.ts';
import type { CornerData, Influences, Mesh, Scene, Skin } from '../../scene/scene.ts';
import { storeUnit } from '../../scene/smooth-normals.ts';
import { remember } from '../../utils/remember.ts';
import { accessorOf } from './gltf-parts.ts';

/** The largest 16-bit index means "restart" to glTF. */
const MOST_SHORT_VERTICES = 65_535;

/** `scene` is that of a POD: a node has one material, data is for each vertex, and a vertex has four weights. */
export function addMeshes(document: Document, scene: Scene, nodes: Node[], materials: Material[]): void {
  const shapes = new Map<Mesh, { indices: Accessor; attributes: Record<string, Accessor> }>();
  const meshes = new Map<string, GltfMesh>();
  scene.nodes.forEach(({ mesh: index = -1, materials: [slot] = [], skin }, place) => {
    const source = scene.meshes[index];
    if (!source || source.corners.length === 0) return;
    const mesh = remember(meshes, `${index} ${slot}`, () => {
      const { indices, attributes } = remember(shapes, source, () => shapeOf(document, source));
      const material = materials[slot] ?? null;
      const primitive = document.createPrimitive().setIndices(indices).setMaterial(material);
      for (const [name, accessor] of Object.entries(attributes)) primitive.setAttribute(name, accessor);
      // glTF refuses a texture on a mesh without UVs, which an engine reads as 0, 0.
      if (!attributes.TEXCOORD_0 && material && hasTexture(material))
        primitive.setAttribute(
          'TEXCOORD_0',
          accessorOf(document, 'VEC2', new Float32Array((source.positions.length / 3) * 2)),
        );
      return document.createMesh(source.name).addPrimitive(primitive);
    });
    nodes[place].setMesh(mesh);
    if (skin) addSkin(document, nodes[place], skin, nodes);
  });
}

function hasTexture(material: Material): boolean {
  return Boolean(
    material.getBaseColorTexture() ??
      material.getNormalTexture() ??
      material.getEmissiveTexture() ??
      material.getMetallicRoughnessTexture(),
  );
}

function shapeOf(document: Document, mesh: Mesh): { indices: Accessor; attributes: Record<string, Accessor> } {
  const { positions, corners, normals, colours, influences } = mesh;
  const attributes: Record<string, Accessor> = { POSITION: accessorOf(document, 'VEC3', positions) };
  if (normals) attributes.NORMAL = accessorOf(document, 'VEC3', unitNormals(normals.values));
  if (colours)
    attributes.COLOR_0 = accessorOf(
      document,
      colours.size === 4 ? 'VEC4' : 'VEC3',
      colours.values.map((value) => clamp(value)),
    );
  for (const [set, uvs] of mesh.uvSets.entries())
    attributes[`TEXCOORD_${set}`] = accessorOf(document, 'VEC2', withVDown(uvs));
  if (influences) {
    const { joints, weights } = distinctJoints(influences);
    attributes.JOINTS_0 = accessorOf(document, 'VEC4', joints);
    attributes.WEIGHTS_0 = accessorOf(document, 'VEC4', weights);
  }
  const indices = positions.length / 3 > MOST_SHORT_VERTICES ? corners : Uint16Array.from(corners);
  return { indices: accessorOf(document, 'SCALAR', indices), attributes };
}

function unitNormals(values: Float32Array): Float32Array {
  const unit = new Float32Array(values.length);
  for (let at = 0; at < values.length; at += 3) {
    const isZero = !values[at] && !values[at + 1] && !values[at + 2];
    storeUnit(unit, at, values[at], isZero ? 1 : values[at + 1], values[at + 2]);
  }
  return unit;
}

function withVDown({ size, values }: CornerData): Float32Array {
  const uvs = new Float32Array((values.length / size) * 2);
  for (let i = 0; i * 2 < uvs.length; i++) {
    uvs[i * 2] = values[i * size];
    uvs[i * 2 + 1] = 1 - values[i * size + 1];
  }
  return uvs;
}

/** glTF wants weights that sum to 1, no bone twice, and bone 0 where there is no weight. */
function distinctJoints({ bones, weights: stored }: Influences): { joints: Uint16Array; weights: Float32Array } {
  const joints = new Uint16Array(bones.length);
  const weights = new Float32Array(bones.length);
  for (let at = 0; at < bones.length; at += 4) {
    let [end, total] = [at, 0];
    for (let from = at; from < at + 4; from++) {
      if (!(stored[from] > 0)) continue;
      let to = at;
      while (to < end && joints[to] !== bones[from]) to++;
      if (to === end) end++;
      joints[to] = bones[from];
      weights[to] += stored[from];
      total += stored[from];
    }
    for (let to = at; to < end; to++) weights[to] /= total;
    if (end === at) weights[at] = 1;
  }
  return { joints, weights };
}

function addSkin(document: Document, node: Node, { bones, inverseBinds }: Skin, nodes: Node[]): void {
  const skin = document
    .createSkin()
    .setInverseBindMatrices(accessorOf(document, 'MAT4', Float32Array.from(inverseBinds)));
  for (const bone of bones) skin.addJoint(nodes[bone]);
  node.setSkin(skin);
}
