import type { Scene } from '../../scene/scene.ts';
import { bakeWorlds } from '../common/motion/bake-worlds.ts';
import { sampleDeformers } from '../common/motion/sample-deformers.ts';
import type { ImportContext } from '../importer.ts';
import { readAnimations } from './animation.ts';
import { readMaterials } from './materials.ts';
import { readNodes } from './nodes.ts';
import { openFile } from './open-file.ts';

export async function importGltf(bytes: Uint8Array, context: ImportContext): Promise<Scene> {
  const file = await openFile(bytes, context);
  const animations = readAnimations(file);
  const { fps, timeline } = animations;
  const { nodes: locals, meshes, deformers } = readNodes(file, animations);
  const nodes = bakeWorlds(locals, timeline);
  sampleDeformers({ nodes, meshes }, deformers, timeline, context);
  return {
    source: 'glTF 2.0',
    upAxis: 'y',
    metresPerUnit: 1,
    linearColours: true,
    fps,
    nodes,
    meshes,
    ...readMaterials(file),
    ...timeline.describe(),
  };
}
