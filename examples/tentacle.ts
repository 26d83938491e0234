import { identity, invert, type Matrix, product, rotation, translation } from '../daemon/maths/matrix.ts';
import type { Mesh, Scene, SceneNode } from '../daemon/scene/scene.ts';

const BONES = 12;
const BONE_LENGTH = 0.25;
const SIDES = 16;
const RINGS = BONES * 4;
const FRAMES = 49;

/** A skinned tentacle that waves once, with a camera, a light, and user data of each kind. */
export function tentacleScene(): Scene {
  const numbers = (count: number): number[] => [...new Array(count).keys()];
  const joined = (matrices: Matrix[]): Float64Array => Float64Array.from(matrices.flatMap((matrix) => [...matrix]));
  const bones = numbers(BONES).map(
    (bone): SceneNode => ({
      name: `bone${bone}`,
      parent: bone - 1,
      bone: true,
      world: joined(numbers(FRAMES).map((frame) => boneWorld(bone, frame))),
    }),
  );
  const skin = {
    bones: numbers(BONES),
    inverseBinds: joined(numbers(BONES).map((bone) => invert(boneWorld(bone, 0)) ?? identity())),
  };
  return {
    source: 'demo',
    upAxis: 'y',
    metresPerUnit: 1,
    frameCount: FRAMES,
    fps: 24,
    userData: { type: 'string', value: 'level=reef' },
    meshes: [tentacleMesh()],
    materials: [
      { name: 'coral', diffuse: [0.9, 0.35, 0.3], roughness: 0.4, userData: { type: 'floats', value: [0.8, 0.1] } },
    ],
    nodes: [
      ...bones,
      {
        name: 'tentacle',
        parent: -1,
        world: identity(),
        mesh: 0,
        materials: [0],
        skin,
        userData: { type: 'int', value: 250 },
      },
      {
        name: 'camera',
        parent: -1,
        world: translation(0, 1.5, 6),
        camera: { fov: Float64Array.of(0.7), near: 0.1, far: 100 },
      },
      {
        name: 'sun',
        parent: -1,
        world: rotation([1, 0, 0], -0.8),
        light: { type: 'directional', colour: [1, 0.95, 0.9] },
      },
    ],
  };
}

function boneWorld(bone: number, frame: number): Matrix {
  const time = (frame / (FRAMES - 1)) * Math.PI;
  const bend = rotation([0.3, 0, 1], 0.3 * Math.sin(time) * Math.sin(2 * time - bone / 2));
  return bone === 0 ? bend : product(boneWorld(bone - 1, frame), translation(0, BONE_LENGTH, 0), bend);
}

function tentacleMesh(): Mesh {
  const [positions, normals, uvs, corners, bones, weights]: number[][] = [[], [], [], [], [], []];
  for (let ring = 0; ring <= RINGS; ring++) {
    const along = ring / RINGS;
    const radius = 0.3 * (1 - along) + 0.01;
    const between = Math.min(BONES - 1, Math.max(0, along * BONES - 0.5));
    for (let side = 0; side <= SIDES; side++) {
      const [x, z] = [Math.sin, Math.cos].map((wave) => wave((side / SIDES) * 2 * Math.PI));
      positions.push(x * radius, along * BONES * BONE_LENGTH, z * radius);
      normals.push(x, 0.1, z);
      uvs.push(side / SIDES, along);
      bones.push(Math.floor(between), Math.ceil(between));
      weights.push(1 - (between % 1), between % 1);
      const at = ring * (SIDES + 1) + side;
      if (ring < RINGS && side < SIDES) corners.push(at, at + 1, at + SIDES + 2, at, at + SIDES + 2, at + SIDES + 1);
    }
  }
  const indices = Uint32Array.from(corners);
  return {
    name: 'tentacle',
    positions: Float32Array.from(positions),
    corners: indices,
    normals: { size: 3, values: Float32Array.from(normals), indices },
    uvSets: [{ size: 2, values: Float32Array.from(uvs), indices }],
    influences: {
      counts: new Uint32Array(positions.length / 3).fill(2),
      bones: Uint32Array.from(bones),
      weights: Float32Array.from(weights),
    },
  };
}
