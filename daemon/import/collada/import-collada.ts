import { multiply, rotation } from '../../maths/matrix.ts';
import type { Scene } from '../../scene/scene.ts';
import { overruleZeroOpacity } from '../common/materials/opacity-habits.ts';
import { bakeWorlds, type LocalNode } from '../common/motion/bake-worlds.ts';
import { type KeyedTake, timelineOfKeys } from '../common/motion/key-times.ts';
import { sampleDeformers } from '../common/motion/sample-deformers.ts';
import type { ImportContext } from '../importer.ts';
import { Animation } from './animation/animation.ts';
import { MaterialReader } from './materials.ts';
import { expandNodes, type Use } from './node-tree.ts';
import { SceneBuilder } from './scene-builder.ts';
import { Element } from './xml/element.ts';
import { Library } from './xml/library.ts';
import { looseNumber } from './xml/numbers.ts';
import { Sources } from './xml/sources.ts';

const HIGHEST_RATE = 1000;

export function importCollada(bytes: Uint8Array, context: ImportContext): Scene {
  const library = new Library(bytes, context);
  const sources = new Sources(library);
  const animation = new Animation(library, sources);
  const materials = new MaterialReader(library);
  const visualScene = chooseScene(library);
  const uses = expandNodes(visualScene, library);
  const { nodes, meshes, cameras, deformers } = new SceneBuilder(uses, { library, sources, animation, materials });
  const keyed = animation.keyed.map((take) => ({ ...statedRange(visualScene, take), ...take }));
  const { fps, timeline } = timelineOfKeys(keyed, context, animation.playlist, statedRate(visualScene));
  for (const [camera, { zooms, fovAt }] of cameras) {
    camera.fov = Float64Array.from({ length: timeline.reserve(zooms ? 1 : 0) }, (_, sample) =>
      fovAt(timeline.timeOf(sample)),
    );
  }
  const { upAxis = 'Y_UP', metresPerUnit = 1 } = spaceOf(library.root);
  warnOfOtherSpaces(uses, upAxis, metresPerUnit, context);
  const placed = bakeWorlds(upAxis === 'X_UP' ? nodes.map(turnXUpward) : nodes, timeline);
  sampleDeformers({ nodes: placed, meshes }, deformers, timeline, context);
  return {
    source: `COLLADA ${library.root.attributes.version?.startsWith('1.5') ? '1.5' : '1.4'}`,
    upAxis: upAxis === 'Z_UP' ? 'z' : 'y',
    metresPerUnit,
    fps,
    nodes: placed,
    meshes,
    materials: overruleZeroOpacity(materials.materials, context),
    embeddedFiles: materials.embedded.list(),
    ...timeline.describe(),
  };
}

function chooseScene(library: Library): Element {
  const { root, context } = library;
  const instance = root.child('scene', 'instance_visual_scene');
  const scenes = root.all('library_visual_scenes', 'visual_scene');
  const scene = (instance && library.find(instance, instance.attributes.url, 'visual_scene')) ?? scenes[0];
  if (!scene) return sceneOfGeometries(root, context);
  if (scenes.length > 1) {
    context.report.warn('left-out', `${context.name}: a POD holds one scene, so only "${scene.name}" is read.`);
  }
  return scene;
}

/** A file may be only a library of shapes. */
function sceneOfGeometries(root: Element, { name, report }: ImportContext): Element {
  const make = (tag: string, attributes: Element['attributes']) => new Element(root.file, root.line, tag, attributes);
  const scene = make('visual_scene', {});
  for (const geometry of root.all('library_geometries', 'geometry')) {
    const node = make('node', { name: geometry.name });
    node.children.push(make('instance_geometry', { url: `#${geometry.attributes.id}` }));
    scene.children.push(node);
    report.warn('repaired', `${name} has no visual scene, so each geometry was placed at the origin.`);
  }
  return scene;
}

/** The exporters of Maya and 3ds Max add the timeline and its rate. Keys past its end are kept all the same. */
function statedRange(scene: Element, { curves }: KeyedTake): { start?: number; stop?: number } {
  const [start, end] = ['start_time', 'end_time'].map((tag) => looseNumber(scene.extra(tag)?.text));
  if (curves.length === 0 || start === undefined || end === undefined || end <= start) return {};
  return { start, stop: curves.reduce((latest: number, times) => Math.max(latest, times[times.length - 1]), end) };
}

function statedRate(scene: Element): number | undefined {
  const rate = looseNumber(scene.extra('frame_rate')?.text);
  return rate !== undefined && rate >= 1 && rate <= HIGHEST_RATE ? rate : undefined;
}

function spaceOf(element: Element): { upAxis?: string; metresPerUnit?: number } {
  const metres = looseNumber(element.child('asset', 'unit')?.attributes.meter) ?? 0;
  return {
    upAxis: element.child('asset', 'up_axis')?.text.toUpperCase(),
    metresPerUnit: metres > 0 ? metres : undefined,
  };
}

function warnOfOtherSpaces(uses: Use[], up: string, metres: number, { report }: ImportContext): void {
  const elements = new Set(uses.flatMap(({ element }) => [element, element.file.root ?? element]));
  for (const element of elements) {
    const { upAxis = up, metresPerUnit = metres } = spaceOf(element);
    if (upAxis === up && metresPerUnit === metres) continue;
    report.warn('approximated', element.describe('has its own units or up axis; those of the main file were used.'));
  }
}

function turnXUpward(node: LocalNode): LocalNode {
  if (node.parent >= 0) return node;
  const { local } = node;
  const turn = rotation([0, 0, 1], Math.PI / 2);
  return {
    ...node,
    local: typeof local === 'function' ? (time) => multiply(turn, local(time)) : multiply(turn, local),
  };
}
