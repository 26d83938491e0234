import type { PodNode } from '../../pod/model.ts';
import type { SceneNode } from '../../scene/scene.ts';
import { encodeUserData } from '../encode-user-data.ts';
import type { Drawing } from '../meshes/convert-meshes.ts';
import type { Tracks } from '../motion/make-tracks.ts';

export interface NodeList {
  nodes: PodNode[];
  meshNodeCount: number;
  /** Scene nodes, in the order of their blocks. */
  lights: SceneNode[];
  cameras: SceneNode[];
  /** The POD node of each scene node, and the POD node that draws the first part of each mesh node. */
  podIndex: Int32Array;
  firstDrawer: Map<number, number>;
}

export interface NodeParts {
  drawings: Map<number, Drawing>;
  /** The POD's index of each scene material. */
  materials: Map<number, number>;
  tracks: Tracks[];
  /** For a part under the node that it was split from. */
  identityTracks: Tracks;
  worldSpace: boolean;
  /** A one-part skin at the root is `NAME` itself. What still needs its place in the hierarchy gets `NAME-origin`. */
  skinsKeepNames: boolean;
}

/** Lists nodes in POD's order: meshes, lights, cameras, the rest. A mesh with several materials becomes `NAME-submeshN` under `NAME`. */
export function listNodes(sceneNodes: (SceneNode | undefined)[], parts: NodeParts): NodeList {
  const { drawings, worldSpace } = parts;
  const present = sceneNodes.map((node, index) => node && { node, index }).filter((each) => !!each);
  const nodes: PodNode[] = [];
  const podIndex = new Int32Array(sceneNodes.length).fill(-1);
  const firstDrawer = new Map<number, number>();
  // Parents are the scene's indices until every node has its place.
  const add = (
    index: number,
    { name, parent, userData }: SceneNode,
    item: number,
    material: number,
    tracks: Tracks,
  ): void => {
    podIndex[index] =
      nodes.push({ name, index: item, material, parent, ...tracks, userData: encodeUserData(userData, name) }) - 1;
  };

  const movedToRoot: typeof present = [];
  for (const { node, index } of present) {
    const drawing = drawings.get(index);
    if (!drawing) continue;
    firstDrawer.set(index, nodes.length);
    drawing.materials.forEach((sceneMaterial, part) => {
      const mesh = drawing.firstMesh + part;
      const material = parts.materials.get(sceneMaterial) ?? -1;
      if (drawing.materials.length === 1 && !drawing.atRoot)
        add(index, node, mesh, material, worldSpace ? {} : parts.tracks[index]);
      else if (drawing.materials.length === 1 && parts.skinsKeepNames) {
        add(index, { ...node, parent: -1 }, mesh, material, parts.identityTracks);
        movedToRoot.push({ node, index });
      } else
        nodes.push({
          name: `${node.name}-submesh${part}`,
          index: mesh,
          material,
          parent: drawing.atRoot ? -1 : index,
          ...(worldSpace ? {} : parts.identityTracks),
        });
    });
  }
  const meshNodeCount = nodes.length;
  const lights = present.filter(({ node }) => node.light && node.light.type !== 'ambient');
  const cameras = present.filter(({ node }) => node.camera);
  for (const group of [lights, cameras]) {
    for (const [item, { node, index }] of group.entries()) add(index, node, item, -1, parts.tracks[index]);
  }
  for (const { node, index } of present) if (podIndex[index] < 0) add(index, node, -1, -1, parts.tracks[index]);
  const needed = movedToRoot.length > 0 ? nodesReferredTo(sceneNodes, drawings) : undefined;
  for (const { node, index } of movedToRoot) {
    if (needed?.has(index))
      add(index, { ...node, name: `${node.name}-origin`, userData: undefined }, -1, -1, parts.tracks[index]);
  }
  for (const node of nodes) node.parent = worldSpace || node.parent < 0 ? -1 : podIndex[node.parent];
  return {
    nodes,
    meshNodeCount,
    lights: lights.map(({ node }) => node),
    cameras: cameras.map(({ node }) => node),
    podIndex,
    firstDrawer,
  };
}

/** The scene nodes that are a parent, a target, or a bone in some palette. */
function nodesReferredTo(nodes: (SceneNode | undefined)[], drawings: Map<number, Drawing>): Set<number | undefined> {
  const batches = [...drawings.values()].flatMap(({ parts }) => parts.flatMap((part) => part.batches));
  return new Set([
    ...nodes.flatMap((node) => [node?.parent, (node?.camera ?? node?.light)?.target]),
    ...batches.flatMap((batch) => batch.bones),
  ]);
}
