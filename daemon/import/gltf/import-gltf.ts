import type { Scene } from '../../scene/scene.ts';
import { bakeWorlds } from '../common/motion/bake-worlds.ts';
import type { ImportContext } from '../importer.ts';
import { readAnimations } from './animation.ts';
import { readMaterials } from './materials.ts';
import { readNodes } from './nodes.ts';
import { openDocument } from './open-document.ts';

export async function importGltf(bytes: Uint8Array, context: ImportContext): Promise<Scene> {
  const file = await openDocument(bytes, context);
  const { motions, fps, timeline } = readAnimations(file);
  const { nodes, meshes } = readNodes(file, motions);
  return {
    source: 'glTF 2.0',
    upAxis: 'y',
    metresPerUnit: 1,
    linearColours: true,
    fps,
    nodes: bakeWorlds(nodes, timeline),
    meshes,
    ...readMaterials(file),
    ...timeline.describe(),
  };
}
