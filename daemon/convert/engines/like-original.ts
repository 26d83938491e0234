// What games can tell of PVRGeoPOD's plug-ins, as read from the PODs that they wrote.

import type { Options, OptionsOrigin } from '../../options/options.ts';
import { cure } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import type { Scene, SceneNode } from '../../scene/scene.ts';
import { isFromPod, withHorizontalFov } from './horizontal-fov.ts';
import { originalOrder, reorderNodes } from './original-order.ts';

const isFromBlender = (scene: Scene): boolean => scene.source.startsWith('Blender');
const isFromMax = (scene: Scene): boolean => scene.source.startsWith('3ds Max');
/** The stand-alone converter passed COLLADA's vertical angle on. No POD from the Maya plug-in is known. */
const keepsVerticalFov = (scene: Scene): boolean => /^(COLLADA|Maya)/.test(scene.source) || isFromPod(scene);
const fallsOff = ({ light }: SceneNode): boolean => light?.type === 'point' || light?.type === 'spot';

export function likeOriginal(source: Scene, report: Report): Scene {
  const nodes = keepsVerticalFov(source) ? source.nodes : source.nodes.map((node) => withHorizontalFov(node, report));
  const scene = { ...source, nodes };
  if (isFromBlender(scene)) return likeBlenderPlugIn(scene, report);
  return isFromMax(scene) ? reorderNodes(scene, originalOrder(nodes, false)) : scene;
}

function likeBlenderPlugIn(scene: Scene, report: Report): Scene {
  const nodes = offBones(scene.nodes).map(
    (node): SceneNode =>
      node.light && fallsOff(node) ? { ...node, light: { ...node.light, attenuation: [0, 0, 1] } } : node,
  );
  const skipped = new Set(nodes.flatMap((node, index) => (node.camera?.orthographic ? [index] : [])));
  for (const index of skipped) {
    const text =
      'it is orthographic, and was left out as PVRGeoPOD left it out. To write it, make it a perspective camera.';
    report.warn('left-out', text, nodes[index].name);
    nodes[index] = { ...nodes[index], camera: undefined };
  }
  const needed = new Set(
    nodes.flatMap(({ parent, camera, light, skin }) => [parent, (camera ?? light)?.target, ...(skin?.bones ?? [])]),
  );
  const order = originalOrder(nodes, true).filter((index) => !skipped.has(index) || needed.has(index));
  const materials = scene.materials.map((material) => ({
    ...material,
    specular: material.specularTint ?? material.specular,
  }));
  return reorderNodes({ ...scene, nodes, materials, background: [0, 0, 0] }, order);
}

/** An object on a bone becomes a child of the armature, with the bone's motion in its own keys. */
function offBones(nodes: SceneNode[]): SceneNode[] {
  return nodes.map((node) => {
    let { parent } = node;
    while (!node.bone && nodes[parent]?.bone) parent = nodes[parent].parent;
    return parent === node.parent ? node : { ...node, parent };
  });
}

/** Says what options that came from the original cannot say, where this scene would show it. */
export function warnAboutOriginal(scene: Scene, options: Options & OptionsOrigin, report: Report): void {
  const { originalFile, transparencyUnknown } = options;
  const isSeeThrough = scene.materials.some(({ opacity = 1 }) => opacity < 1);
  if (transparencyUnknown && options.bExportMaterials && isSeeThrough) {
    report.warn(
      'original',
      `${transparencyUnknown} does not record whether transparency was inverted, so opacities may be the wrong way round. Compare them with that POD's, and ${cure('give bInvertTransparency=1')} or ${cure('give bInvertTransparency=0')}.`,
    );
  }
  const differences = originalFile && !options.bLikeOriginal ? differencesFromPlugIn(scene) : [];
  if (differences.length === 0) return;
  report.warn(
    'original',
    `${originalFile} holds PVRGeoPOD's options, and its plug-in wrote this scene's ${differences.join(', ')} differently. For a game made with its files, ${cure('set bLikeOriginal=1')}; otherwise ${cure('give bLikeOriginal=0')}.`,
  );
}

function differencesFromPlugIn(scene: Scene): string[] {
  const blender = isFromBlender(scene);
  if (!blender && !isFromMax(scene)) return [];
  const { nodes } = scene;
  const moved = blender ? offBones(nodes) : nodes;
  // POD lists each kind of node apart, so only the order within a kind shows.
  const kindOf = ({ mesh, light, camera }: SceneNode): number => (mesh !== undefined ? 0 : light ? 1 : camera ? 2 : 3);
  const asListed = (order: number[]): string => order.sort((a, b) => kindOf(nodes[a]) - kindOf(nodes[b])).join();
  const found: [boolean, string][] = [
    [nodes.some((node) => node.camera), 'cameras'],
    [blender && nodes.some(fallsOff), 'lights'],
    [asListed(originalOrder(moved, blender)) !== asListed([...nodes.keys()]), 'node order'],
    [moved.some((node, index) => node !== nodes[index]), 'objects on bones'],
  ];
  return found.filter(([differs]) => differs).map(([, name]) => name);
}
