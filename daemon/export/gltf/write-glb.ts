import { Document, Logger, type Node, NodeIO } from '@gltf-transform/core';
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import { sceneOfPod } from '../../import/pod/scene-of-pod.ts';
import type { PodModel } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { VERSION } from '../../utils/version.ts';
import { addAnimations } from './animations.ts';
import { addCameraOrLight } from './cameras-and-lights.ts';
import { extrasOf } from './gltf-parts.ts';
import { addMaterials, type FindImage } from './materials.ts';
import { addMeshes } from './meshes.ts';
import { addNodes } from './nodes.ts';
import { GENERATOR } from './own-glb.ts';

/** What an engine would draw from a POD, as binary glTF. The POD's units are kept. */
export async function writeGlb(model: PodModel, findImage: FindImage, report: Report): Promise<Uint8Array> {
  const scene = sceneOfPod(model);
  const document = new Document().setLogger(new Logger(Logger.Verbosity.SILENT));
  document.getRoot().getAsset().generator = `${GENERATOR} ${VERSION}`;
  const { nodes, roots, channels } = addNodes(document, scene.nodes);
  scene.nodes.forEach((node, index) => {
    nodes[index].setExtras(extrasOf(model.nodes[index]));
    addCameraOrLight(document, nodes[index], node, report);
  });
  addMeshes(document, scene, nodes, addMaterials(document, model, findImage, report));
  addAnimations(document, channels, scene);

  // glTF refuses a scene without nodes, but not a file without a scene.
  if (roots.length > 0) {
    const shown = document.createScene().setExtras(extrasOf(model));
    for (const root of underOneRootIfNeeded(document, roots)) shown.addChild(root);
    document.getRoot().setDefaultScene(shown);
  }
  if (document.getRoot().listAccessors().length > 0 || document.getRoot().listTextures().length > 0) {
    const buffer = document.createBuffer();
    for (const accessor of document.getRoot().listAccessors()) accessor.setBuffer(buffer);
  }
  return new NodeIO().registerExtensions([KHRLightsPunctual]).writeBinary(document);
}

/** glTF, unlike POD, wants the bones of a skin to have a common ancestor. */
function underOneRootIfNeeded(document: Document, roots: Node[]): Node[] {
  const rootOf = (start: Node): Node => {
    let node = start;
    for (let parent = node.getParentNode(); parent; parent = node.getParentNode()) node = parent;
    return node;
  };
  const skins = document.getRoot().listSkins();
  if (skins.every((skin) => new Set(skin.listJoints().map(rootOf)).size === 1)) return roots;
  const common = document.createNode('Root');
  for (const root of roots) common.addChild(root);
  return [common];
}
