import { GeopodError } from '../report/errors.ts';
import { checkLimit } from '../report/limits.ts';
import type { Report } from '../report/report.ts';
import { allBelow, allFinite, checkMesh } from './check-mesh.ts';
import { checkDeformed } from './deformed.ts';
import { frameIn } from './frame-numbers.ts';
import { orderParentsFirst } from './hierarchy.ts';
import { type Material, type Probe, type Scene, type SceneNode, triangleCount } from './scene.ts';

function check(sound: boolean, subject: string, cause: string): void {
  if (!sound) throw new GeopodError('bad-input', `${subject}: ${cause}.`);
}

function isIndex(index: number, list: unknown[]): boolean {
  return Number.isInteger(index) && index >= 0 && index < list.length;
}

/** Refuses what cannot be converted, naming the object, and returns a scene with the rest repaired. */
export function checkScene(scene: Scene, report: Report): Scene {
  const { nodes, frameCount } = scene;
  check(Number.isInteger(frameCount) && frameCount >= 1, 'The scene', `it cannot have ${frameCount} frames`);
  check(scene.fps > 0 && scene.fps < 2 ** 31, 'The scene', `it cannot run at ${scene.fps} frames a second`);
  check(
    scene.metresPerUnit > 1e-30 && scene.metresPerUnit < 1e30,
    'The scene',
    `its unit cannot be ${scene.metresPerUnit} m`,
  );
  check(allFinite([...(scene.background ?? []), ...(scene.ambient ?? [])]), 'The scene', 'a colour is not a number');
  checkLimit('nodes', nodes.length, 'The number of nodes');
  checkLimit(
    'triangles',
    scene.meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0),
    'The number of triangles',
  );
  if (nodes.some((node) => node.world.length > 16)) checkLimit('frames', frameCount, 'The number of frames');

  const meshes = scene.meshes.map((mesh) => checkMesh(mesh, report));
  for (const node of nodes) checkNode(node, scene);
  checkClips(scene);
  checkDeformed(scene);
  for (const material of scene.materials) checkMaterial(material);
  for (const probe of scene.probes ?? []) checkProbe(probe, scene);
  orderParentsFirst(nodes, (node) => {
    throw new GeopodError('bad-input', `${node.name}: it is its own ancestor. Break the cycle of parents.`);
  });
  return { ...scene, meshes };
}

function checkClips({ clips = [], restFrame = 0, frameCount }: Scene): void {
  const isFrame = (frame: number): boolean => Number.isInteger(frame) && frame >= 0 && frame < frameCount;
  for (const { name, first, last } of clips) {
    const cause = `this clip cannot run from frame ${first} to ${last}, as the scene has 0 to ${frameCount - 1}`;
    check(isFrame(first) && isFrame(last) && first <= last, name, cause);
  }
  check(isFrame(restFrame), 'The scene', `its rest frame, ${restFrame}, does not exist`);
}

function checkNode(node: SceneNode, scene: Scene): void {
  const { name, world, meshOffset, camera, light } = node;
  const { nodes, frameCount } = scene;
  check(node.parent === -1 || isIndex(node.parent, nodes), name, `its parent, node ${node.parent}, does not exist`);
  check(
    world.length === 16 || world.length === frameCount * 16,
    name,
    `it needs 1 or ${frameCount} matrices, not ${world.length / 16}`,
  );
  if (!allFinite(world)) {
    const frame = world.findIndex((value) => !Number.isFinite(value)) >> 4;
    check(false, name, `its transform is not a number at ${frameIn(scene, frame)}. Reset it, or mend what drives it`);
  }
  check(!meshOffset || (meshOffset.length === 16 && allFinite(meshOffset)), name, 'its mesh offset is not a matrix');
  const held = [node.mesh, camera, light].filter((item) => item !== undefined);
  check(held.length <= 1, name, 'a node can hold only one mesh, camera or light');
  check(
    node.mesh === undefined || isIndex(node.mesh, scene.meshes),
    name,
    `its mesh, number ${node.mesh}, does not exist`,
  );
  for (const material of node.materials ?? []) {
    check(
      material === -1 || isIndex(material, scene.materials),
      name,
      `its material, number ${material}, does not exist`,
    );
  }
  const target = (camera ?? light)?.target ?? -1;
  check(target === -1 || isIndex(target, nodes), name, `its target, node ${target}, does not exist`);
  if (camera) {
    check([1, frameCount].includes(camera.fov.length), name, `it needs 1 or ${frameCount} fields of view`);
    check(allFinite(camera.fov) && allFinite([camera.near, camera.far]), name, 'a camera setting is not a number');
  }
  if (light) {
    const settings = [...light.colour, ...(light.attenuation ?? []), light.coneAngle ?? 0, light.falloffExponent ?? 0];
    check(allFinite(settings), name, 'a light setting is not a number');
  }
  checkSkin(node, scene);
}

function checkSkin({ name, skin, mesh }: SceneNode, scene: Scene): void {
  if (!skin || mesh === undefined) return;
  const { bones, inverseBinds } = skin;
  const { influences } = scene.meshes[mesh];
  check(
    bones.every((bone) => isIndex(bone, scene.nodes)),
    name,
    'one of its bones does not exist',
  );
  check(inverseBinds.length === bones.length * 16, name, 'it needs one bind matrix for each bone');
  check(allFinite(inverseBinds), name, 'a bind matrix is not a number. Bind the skin again');
  check(
    !influences || allBelow(influences.bones, bones.length),
    name,
    `a weight names a bone past the ${bones.length} of its skin`,
  );
}

function checkMaterial({ name, ambient = [0, 0, 0], diffuse = ambient, specular = ambient, ...rest }: Material): void {
  const values = [...ambient, ...diffuse, ...specular, rest.opacity ?? 0, rest.shininess ?? 0, rest.roughness ?? 0];
  const transforms = Object.values(rest.placements ?? {}).flatMap((placement) => placement?.transform ?? []);
  const others = [...(rest.emissive ?? []), rest.metallicity ?? 0, rest.ior ?? 0, ...transforms];
  check(allFinite([...values, ...others]), name, 'a colour or setting of this material is not a number');
}

function checkProbe(probe: Probe, scene: Scene): void {
  check(isIndex(probe.node, scene.nodes), 'A probe', `node ${probe.node} does not exist`);
  const { name } = scene.nodes[probe.node];
  check(
    Number.isInteger(probe.frame) && probe.frame >= 0 && probe.frame < scene.frameCount,
    name,
    `a probe's frame, ${probe.frame}, does not exist`,
  );
  check(probe.positions.length === probe.vertices.length * 3, name, 'a probe needs one position for each vertex');
  const covers = (values: Float32Array | undefined, size: number): boolean =>
    !values || values.length === probe.vertices.length * size;
  check(covers(probe.normals, 3) && covers(probe.uvs, 2), name, 'a probe needs one normal and UV for each vertex');
}
