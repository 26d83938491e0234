import { expect } from 'vitest';
import { UV_SETS } from '../../daemon/options/options.ts';
import { exported } from '../support/export.ts';
import { gridMesh, nodeOf, rigScene, sceneOf } from '../support/scenes.ts';

export function richScene() {
  const scene = rigScene();
  const [mesh] = scene.meshes;
  mesh.uvSets = UV_SETS.map((set) => ({
    ...mesh.uvSets[0],
    values: mesh.uvSets[0].values.map((value) => value + set),
  }));
  return scene;
}
export const podWith = async (changes, scene = richScene()) => (await exported(scene, changes)).pod;
export const bodyWith = async (changes, scene) => (await podWith(changes, scene)).meshes[0];
export const gridScene = (mesh = gridMesh('grid', 40, 40)) =>
  sceneOf({ meshes: [mesh], nodes: [nodeOf('grid', { mesh: 0 })] });

/** The option takes `look(pod)` from `before` to `after`. */
export const changes =
  (value, look, before, after, { given = {}, scene = richScene } = {}) =>
  async (key) => {
    expect(look(await podWith(given, scene()))).toEqual(before);
    expect(look(await podWith({ ...given, [key]: value }, scene()))).toEqual(after);
  };
export const ofBody = (look) => (pod) => look(pod.meshes[0]);
export const named = (name, look) => (pod) => look(pod.nodes.find((node) => node.name === name));
export const sceneWith = (change) => () => {
  const scene = richScene();
  change(scene);
  return scene;
};
