// Generated scenes, and their evaluation by the definition of `Scene`, which shares nothing with the converter.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix3, Matrix4, Vector3 } from 'three';
import { identity, invert, product, rotation, translation } from '../../daemon/maths/matrix.ts';
import { scratch } from './run.ts';

export const sceneOf = (parts) => ({
  source: 'test',
  upAxis: 'y',
  metresPerUnit: 1,
  frameCount: 1,
  fps: 24,
  nodes: [],
  meshes: [],
  materials: [],
  ...parts,
});

export const nodeOf = (name, parts = {}) => ({ name, parent: -1, world: identity(), ...parts });

/** One matrix for each frame. */
export const track = (frameCount, matrixAt) =>
  Float64Array.from(Array.from({ length: frameCount }, (_, frame) => [...matrixAt(frame)]).flat());

/** A mesh of (columns + 1) × (rows + 1) vertices, where `point(u, v)` gives a position and a normal. */
export function gridMesh(name, columns, rows, point = (u, v) => [u, v, 0, 0, 0, 1]) {
  const [positions, normals, uvs, corners] = [[], [], [], []];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const values = point(i / columns, j / rows);
      positions.push(...values.slice(0, 3));
      normals.push(...values.slice(3));
      uvs.push(i / columns, j / rows);
      const a = j * (columns + 1) + i;
      if (i < columns && j < rows) corners.push(a, a + 1, a + columns + 2, a, a + columns + 2, a + columns + 1);
    }
  }
  const indices = Uint32Array.from(corners);
  return {
    name,
    positions: Float32Array.from(positions),
    corners: indices,
    normals: { size: 3, values: Float32Array.from(normals), indices },
    uvSets: [{ size: 2, values: Float32Array.from(uvs), indices }],
  };
}

/** An open tube along +Y, of radius 0.5. */
export const tubeMesh = (name, columns, rows, height) =>
  gridMesh(name, columns, rows, (u, v) => {
    const [x, z] = [Math.sin((u % 1) * 2 * Math.PI), Math.cos((u % 1) * 2 * Math.PI)];
    return [x / 2, v * height, z / 2, x, 0, z];
  });

export const influencesOf = (lists) => ({
  counts: Uint32Array.from(lists, (list) => list.length),
  bones: Uint32Array.from(lists.flat(), ([bone]) => bone),
  weights: Float32Array.from(lists.flat(), ([, weight]) => weight),
});

/**
 * A coloured tube with two UV sets and two materials, bent by a chain of bones, with a camera, a light and a prop.
 * `reach` is how many bones away a weight extends; `bendAtStart` takes frame 0 out of the bind pose.
 */
export function rigScene({ boneCount = 12, frameCount = 5, reach = 1.5, bendAtStart = 0 } = {}) {
  const mesh = tubeMesh('tube', 8, boneCount * 2, boneCount / 2);
  const vertices = Array.from({ length: mesh.positions.length / 3 }, (_, v) => v);
  const bones = Array.from({ length: boneCount }, (_, bone) => bone);
  const uvs = mesh.uvSets[0].values;
  mesh.uvSets.push({ size: 2, values: uvs.map((value) => 1 - value / 2), indices: mesh.corners });
  const colours = vertices.flatMap((v) => [uvs[v * 2], uvs[v * 2 + 1], 0.25, 0.75]);
  mesh.colours = { size: 4, values: Float32Array.from(colours), indices: mesh.corners };
  mesh.triangleSlots = Uint32Array.from({ length: mesh.corners.length / 3 }, (_, t) => Number(t < 32));
  const weightsAt = (y) => bones.map((b) => [b, reach - Math.abs(y * 2 - b - 0.3)]).filter(([, weight]) => weight > 0);
  mesh.influences = influencesOf(vertices.map((v) => weightsAt(mesh.positions[v * 3 + 1])));

  const placement = product(translation(1, 0, -2), rotation([0, 1, 0], 0.4));
  const boneWorld = (bone, bend) =>
    product(placement, ...bones.slice(0, bone).flatMap(() => [translation(0, 0.5, 0), rotation([1, 0, 2], bend)]));
  const bendAt = (frame) => bendAtStart + (0.06 * frame * 4) / Math.max(1, frameCount - 1);
  const inverseBinds = track(boneCount, (bone) => product(invert(boneWorld(bone, 0)), placement));
  const first = 5;
  const nodes = [
    nodeOf('body', {
      world: placement,
      mesh: 0,
      materials: [0, 1],
      skin: { bones: bones.map((b) => first + b), inverseBinds },
    }),
    nodeOf('eye', {
      world: translation(0, 3, 9),
      camera: { fov: Float64Array.of(0.7), near: 0.1, far: 50, target: 3 },
    }),
    nodeOf('lamp', { world: rotation([1, 0, 0], -1), light: { type: 'spot', colour: [1, 0.5, 0.25], coneAngle: 0.6 } }),
    nodeOf('aim', { world: translation(0, 3, 0) }),
    nodeOf('flag', {
      parent: first + boneCount - 1,
      world: track(frameCount, (frame) => product(boneWorld(boneCount - 1, bendAt(frame)), translation(0.5, 0.5, 0))),
      mesh: 1,
      materials: [1],
    }),
    ...bones.map((bone) =>
      nodeOf(`bone${bone}`, {
        parent: bone > 0 ? first + bone - 1 : -1,
        world: track(frameCount, (frame) => boneWorld(bone, bendAt(frame))),
        bone: true,
      }),
    ),
  ];
  const materials = [
    { name: 'skin', diffuse: [0.9, 0.5, 0.4], opacity: 0.75, textures: { diffuse: 'C:\\maps\\skin.png' } },
    { name: 'cloth', diffuse: [0.1, 0.2, 0.9] },
  ];
  return sceneOf({ frameCount, nodes, meshes: [mesh, gridMesh('flag', 2, 2)], materials });
}

const matrix = (values, index = 0) => new Matrix4().fromArray(values, values.length > 16 ? index * 16 : 0);

/** The matrix that takes each vertex of a node's mesh to the scene's world. */
export function vertexMatrices(scene, node, frame) {
  const { positions, influences } = scene.meshes[node.mesh];
  const rigid = matrix(node.world, frame).multiply(matrix(node.meshOffset ?? identity()));
  let next = 0;
  return Array.from({ length: positions.length / 3 }, (_, vertex) => {
    if (!node.skin || influences.counts[vertex] === 0) return rigid;
    const sum = new Array(16).fill(0);
    for (let k = 0; k < influences.counts[vertex]; k++, next++) {
      const bone = influences.bones[next];
      const moved = matrix(scene.nodes[node.skin.bones[bone]].world, frame).multiply(
        matrix(node.skin.inverseBinds, bone),
      );
      for (let i = 0; i < 16; i++) sum[i] += influences.weights[next] * moved.elements[i];
    }
    return matrix(sum.map((value) => value / sum[15]));
  });
}

/** Writes the scene's surface at a frame as an OBJ, with Y up, and returns its path. */
export function expectedSurface(scene, frame = 0, { d3d = false, flipV = false } = {}) {
  const turn = new Matrix4().makeScale(1, 1, d3d ? -1 : 1);
  if (scene.upAxis === 'z') turn.multiply(new Matrix4().makeRotationX(-Math.PI / 2));
  const lines = [];
  for (const node of scene.nodes.filter((node) => node.mesh !== undefined)) {
    const { positions, corners, triangles, normals, uvSets } = scene.meshes[node.mesh];
    const matrices = vertexMatrices(scene, node, frame).map((own) => turn.clone().multiply(own));
    for (const [i, corner] of [...(triangles ?? corners.keys())].entries()) {
      const at = ({ indices, size }) => (indices?.[corner] ?? corner) * size;
      const toWorld = matrices[corners[corner]];
      lines.push(
        `v ${new Vector3()
          .fromArray(positions, corners[corner] * 3)
          .applyMatrix4(toWorld)
          .toArray()
          .join(' ')}`,
      );
      const normal = normals && new Vector3().fromArray(normals.values, at(normals));
      if (normal)
        lines.push(`vn ${normal.applyNormalMatrix(new Matrix3().getNormalMatrix(toWorld)).toArray().join(' ')}`);
      const [u, v] = uvSets[0]?.values.subarray(at(uvSets[0])) ?? [];
      if (uvSets[0]) lines.push(`vt ${u} ${flipV ? 1 - v : v}`);
      if (i % 3 === 2)
        lines.push(`f ${[-3, -2, -1].map((k) => `${k}/${uvSets[0] ? k : ''}/${normal ? k : ''}`).join(' ')}`);
    }
  }
  const path = join(scratch(), 'expected.obj');
  writeFileSync(path, lines.join('\n'));
  return path;
}

/** What a host would send: where the scene has every `step`th vertex of a node. */
export function probeOf(scene, index, frame, step = 7) {
  const node = scene.nodes[index];
  const matrices = vertexMatrices(scene, node, frame);
  const vertices = Uint32Array.from(matrices.keys()).filter((vertex) => vertex % step === 0);
  const place = (v) =>
    new Vector3()
      .fromArray(scene.meshes[node.mesh].positions, v * 3)
      .applyMatrix4(matrices[v])
      .toArray();
  return { node: index, frame, vertices, positions: Float64Array.from([...vertices].flatMap(place)) };
}
