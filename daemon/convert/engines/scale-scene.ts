import { eachMatrix, identity, multiply, scaling } from '../../maths/matrix.ts';
import type { Light, Scene, SceneNode } from '../../scene/scene.ts';

/** Multiplies every distance. The factor goes into positions and vertices, so that no node gains a scale. */
export function scaleScene(scene: Scene, factor: number): Scene {
  const enlarge = scaling(factor, factor, factor);
  const isTranslation = (i: number): boolean => (i & 15) >= 12 && (i & 15) < 15;
  const scaleNode = ({ world, mesh, meshOffset, skin, camera, light }: SceneNode): Partial<SceneNode> => ({
    world: world.map((value, i) => (isTranslation(i) ? value * factor : value)),
    meshOffset: mesh === undefined ? undefined : multiply(enlarge, meshOffset ?? identity()),
    skin: skin && { ...skin, inverseBinds: eachMatrix(skin.inverseBinds, (bind, out) => multiply(enlarge, bind, out)) },
    camera: camera && { ...camera, near: camera.near * factor, far: camera.far * factor },
    light: light && scaleLight(light, factor),
  });
  return {
    ...scene,
    metresPerUnit: scene.metresPerUnit / factor,
    nodes: scene.nodes.map((node) => ({ ...node, ...scaleNode(node) })),
    probes: scene.probes?.map((probe) => ({ ...probe, positions: probe.positions.map((value) => value * factor) })),
  };
}

/** Each surface stays as bright as it was. */
function scaleLight(light: Light, factor: number): Light {
  if (!light.attenuation) return light;
  const [constant, linear, quadratic] = light.attenuation;
  return { ...light, attenuation: [constant, linear / factor, quadratic / factor ** 2] };
}
