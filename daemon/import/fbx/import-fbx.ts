import type { Scene } from '../../scene/scene.ts';
import { overruleZeroOpacity } from '../common/materials/opacity-habits.ts';
import type { ImportContext } from '../importer.ts';
import { Animation } from './animation/animation.ts';
import { findTakes } from './animation/takes.ts';
import { adoptConventions } from './conventions.ts';
import { FbxDocument } from './document.ts';
import { readHierarchy } from './hierarchy.ts';
import { Materials } from './materials/materials.ts';
import { readMeshes } from './meshes/meshes.ts';
import { readNodes } from './nodes.ts';
import { parseFbx, versionName } from './parse/parse-fbx.ts';
import { hasLinearColours, isFromBlender } from './reading.ts';
import { readSettings } from './settings.ts';

/** FBX 6.1 and 7, binary and ASCII. */
export async function importFbx(bytes: Uint8Array, context: ImportContext): Promise<Scene> {
  const document = new FbxDocument(parseFbx(bytes, context), context);
  const settings = readSettings(document);
  const animation = new Animation(document, settings, findTakes(document, settings.ticksPerSecond));
  const reading = { document, settings, animation, hierarchy: readHierarchy(document) };
  const materials = new Materials(reading);
  const nodes = readNodes(reading);
  const meshes = await readMeshes(reading, nodes, materials);
  adoptConventions(nodes, reading);
  for (const { name } of document.all('Constraint')) {
    context.report.warn('unsupported', 'constraints are not evaluated. Export with Bake Animation on.', name);
  }
  return {
    source: versionName(document.tree),
    upAxis: settings.axes.upAxis,
    metresPerUnit: settings.metresPerUnit,
    fps: settings.fps,
    ...animation.timeline.describe(),
    ambient: settings.ambient,
    linearColours: hasLinearColours(reading),
    nodes,
    meshes,
    // Blender's opacity 0 is meant.
    materials: isFromBlender(reading) ? materials.list : overruleZeroOpacity(materials.list, context),
    embeddedFiles: materials.textures.embeddedFiles(),
  };
}
