import { identity } from '../../maths/matrix.ts';
import type { PodMesh, PodModel, PodNode } from '../model.ts';

export const READERS = {
  legacy: { name: 'PowerVR SDK 3.x (CPVRTModelPOD)', engine: 'sdk3' },
  sdk17: { name: 'PowerVR SDK 17.1 (PODReader)', engine: 'sdk17' },
  webgl: { name: 'PowerVR WebGL SDK', engine: 'webgl' },
  newest: { name: 'PowerVR SDK, newest (PODReader)', engine: 'sdk' },
  cocos3d: { name: 'cocos3d', engine: 'cocos3d' },
} as const;
export type ReaderId = keyof typeof READERS;

/** Something that a sound POD may hold, and an engine gets wrong. It reads `FEATURE (OBJECTS) EFFECT; CURE.` */
export interface Trap {
  feature: string;
  /** The objects that have the feature, by name; or whether the file as a whole has it. */
  find(model: PodModel): string[] | boolean;
  effects: Partial<Record<ReaderId, string>>;
  /** When absent, the cure is to export for that engine. */
  cure?: string;
  /** The engine draws what the file says, but a game may expect something else. */
  dependsOnGame?: boolean;
}

export const meshNodesOf = (model: PodModel): PodNode[] => model.nodes.slice(0, model.meshNodeCount);

/** Meshes have no names, so each goes by those of the nodes that draw it. */
export const meshesWhere =
  (test: (mesh: PodMesh) => boolean) =>
  (model: PodModel): string[] => {
    const found = model.meshes.map(test);
    return meshNodesOf(model).flatMap((node) => (found[node.index] ? [node.name] : []));
  };

export const nodesWhere =
  (test: (node: PodNode) => boolean) =>
  (model: PodModel): string[] =>
    model.nodes.filter(test).map((node) => node.name);

export function isNearIdentity(matrix: ArrayLike<number>): boolean {
  return identity().every((value, i) => Math.abs(value - matrix[i]) < 1e-5);
}

/** Whether the embedded options hold this line, such as `bExportMaterials=0`. */
export function wasExportedWith({ options = '' }: PodModel, setting: string): boolean {
  return options.split(/\s+/).includes(setting);
}
