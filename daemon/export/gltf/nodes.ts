import type { Document, Node, vec3, vec4 } from '@gltf-transform/core';
import { Decomposer } from '../../convert/motion/decompose.ts';
import { identity, invert, type Matrix, matrixAt, multiply } from '../../maths/matrix.ts';
import type { SceneNode } from '../../scene/scene.ts';
import { splitShear } from './split-shear.ts';

export const CHANNEL_SIZES = { translation: 3, rotation: 4, scale: 3 } as const;
type Path = keyof typeof CHANNEL_SIZES;

/** One key for each frame. */
export interface Channel {
  node: Node;
  path: Path;
  keys: Float32Array;
  isStepped: boolean;
}

/** Products of matrices leave this much noise in what rests. */
const NOISE = 1e-6;

/** `nodes` are in the scene's order. Each stands as at frame 0, and `channels` are what changes later. */
export function addNodes(
  document: Document,
  sources: SceneNode[],
): { nodes: Node[]; roots: Node[]; channels: Channel[] } {
  const nodes = sources.map(({ name }) => document.createNode(name));
  const roots: Node[] = [];
  const channels: Channel[] = [];
  sources.forEach(({ name, parent, world }, index) => {
    const locals = localsOf(world, sources[parent]?.world ?? identity());
    const { keys, sheared } = decompose(locals);
    let top = nodes[index];
    if (!sheared) channels.push(...place(top, keys, false));
    else {
      // The halves may jump from frame to frame, so they are not blended. Nor does an engine blend a POD's matrices.
      const halves = locals.map(splitShear);
      channels.push(...place(top, decompose(halves.map(({ inner }) => inner)).keys, true));
      top = document.createNode(`${name}-shear`).addChild(top);
      channels.push(...place(top, decompose(halves.map(({ outer }) => outer)).keys, true));
    }
    if (parent < 0) roots.push(top);
    else nodes[parent].addChild(top);
  });
  return { nodes, roots, channels };
}

function localsOf(world: Float64Array, parentWorld: Float64Array): Matrix[] {
  return Array.from({ length: Math.max(world.length, parentWorld.length) / 16 }, (_, frame) =>
    multiply(invert(matrixAt(parentWorld, frame)) ?? identity(), matrixAt(world, frame)),
  );
}

function decompose(matrices: Matrix[]): { keys: Record<Path, Float32Array>; sheared: boolean } {
  const [translation, rotation, scale] = [3, 4, 3].map((size) => new Float32Array(matrices.length * size));
  const parts = new Decomposer();
  matrices.forEach((matrix, frame) => {
    parts.decompose(matrix);
    translation.set(parts.position, frame * 3);
    rotation.set(parts.rotation, frame * 4);
    scale.set(parts.scale, frame * 3);
  });
  return { keys: { translation, rotation, scale }, sheared: parts.sheared };
}

function place(node: Node, tracks: Record<Path, Float32Array>, isStepped: boolean): Channel[] {
  const first = (path: Path): number[] => [...tracks[path].subarray(0, CHANNEL_SIZES[path])];
  node
    .setTranslation(first('translation') as vec3)
    .setRotation(first('rotation') as vec4)
    .setScale(first('scale') as vec3);
  const changes = (path: Path): boolean => {
    const start = first(path);
    const noise = NOISE * Math.max(...start.map(Math.abs));
    return tracks[path].some((value, at) => Math.abs(value - start[at % start.length]) > noise);
  };
  return (Object.keys(tracks) as Path[]).filter(changes).map((path) => ({ node, path, keys: tracks[path], isStepped }));
}
