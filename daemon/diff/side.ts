import { sceneOfPod } from '../import/pod/scene-of-pod.ts';
import { boundsOf, diagonalOf } from '../maths/bounds.ts';
import type { PodModel } from '../pod/model.ts';
import type { Scene } from '../scene/scene.ts';
import { Surface } from './surface.ts';

/** One of the two files. Nodes have the same indices in `model` and `scene`. */
export interface Side {
  model: PodModel;
  scene: Scene;
  surfaces: Surface[];
  /** Of all that is drawn at frame 0: the lowest x, y and z, then the highest. */
  bounds: number[];
}

/** What the two sides are measured by. */
export interface Measure {
  /** The frames that both have. */
  frameCount: number;
  /** Takes B's distances to A's, when the whole scene has another size. */
  scaleOfB: number;
  /** Of A's scene. */
  size: number;
  /** A distance in A, for a message. */
  spell(distance: number): string;
}

export function sideOf(model: PodModel): Side {
  const scene = sceneOfPod(model);
  const surfaces = objectsOf(model).map(({ name, nodes }) => new Surface(name, nodes, scene));
  const corners = surfaces.flatMap((surface) => surface.bounds);
  return { model, scene, surfaces, bounds: boundsOf(corners) };
}

/** The parts `NAME-submeshN` make one object. Where objects share a name, a part that comes again starts the next. */
function objectsOf({ nodes, meshNodeCount }: PodModel): { name: string; nodes: number[] }[] {
  const objects: { name: string; nodes: number[] }[] = [];
  const open = new Map<string, { nodes: number[]; parts: Set<string> }>();
  nodes.slice(0, meshNodeCount).forEach(({ name }, node) => {
    const [, whole = name, part = ''] = /^(.*)-submesh(\d+)$/s.exec(name) ?? [];
    let object = open.get(whole);
    if (!object || object.parts.has(part)) {
      object = { nodes: [], parts: new Set() };
      open.set(whole, object);
      objects.push({ name: whole, nodes: object.nodes });
    }
    object.nodes.push(node);
    object.parts.add(part);
  });
  return objects;
}

/** Without meshes, the nodes' places give the size. */
export function sizeOf({ bounds, scene }: Side): number {
  return (
    diagonalOf(bounds) || diagonalOf(boundsOf(scene.nodes.flatMap(({ world }) => [...world.subarray(12, 15)]))) || 1
  );
}
