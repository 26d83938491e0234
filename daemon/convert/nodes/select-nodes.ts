import type { Options } from '../../options/options.ts';
import type { Report } from '../../report/report.ts';
import { type Scene, type SceneNode, triangleCount } from '../../scene/scene.ts';
import { dropControlBones } from './drop-control-bones.ts';

/**
 * The scene's nodes, each holding only what the options write. A hidden node that the options leave out becomes
 * `undefined`, unless others need it as a parent, bone or target. Indices stay as they are.
 */
export function selectNodes(scene: Scene, options: Options, report: Report): (SceneNode | undefined)[] {
  const isLeftOut = (node: SceneNode): boolean => options.bExportVisible && node.hidden === true;
  const nodes = scene.nodes.map((node): SceneNode => {
    if (isLeftOut(node)) return { name: node.name, parent: node.parent, world: node.world, userData: node.userData };
    if (node.mesh === undefined || !writesMesh(node, node.mesh)) return { ...node, mesh: undefined, skin: undefined };
    return scene.meshes[node.mesh].influences ? node : { ...node, skin: undefined };
  });

  function writesMesh(node: SceneNode, mesh: number): boolean {
    if (!options.bExportGeometry || (node.bone && !options.bExportBoneGeometry)) return false;
    if (triangleCount(scene.meshes[mesh]) > 0) return true;
    report.warn('empty-mesh', 'its mesh has no faces, so it was written as a plain node.', node.name);
    return false;
  }

  const needed = new Uint8Array(nodes.length);
  const keep = (start: number): void => {
    for (let index = start; index >= 0 && !needed[index]; index = nodes[index].parent) needed[index] = 1;
  };
  nodes.forEach((node, index) => {
    if (isLeftOut(scene.nodes[index])) return;
    for (const link of [index, (node.camera ?? node.light)?.target ?? -1, ...(node.skin?.bones ?? [])]) keep(link);
  });
  const selected = nodes.map((node, index) => (needed[index] ? node : undefined));
  if (!options.bDeformBonesOnly) return selected;
  return dropControlBones(
    selected,
    scene,
    scene.nodes.filter((node) => node.skin && !isLeftOut(node)),
    report,
  );
}
