import { identity } from '../maths/matrix.ts';
import type { Options } from '../options/options.ts';
import { embeddedOptionsText } from '../options/text/format-options.ts';
import { type PodModel, TRACK_NAMES } from '../pod/model.ts';
import { checkLimit } from '../report/limits.ts';
import type { Report } from '../report/report.ts';
import { orderParentsFirst } from '../scene/hierarchy.ts';
import type { Camera, Light, Scene, SceneNode } from '../scene/scene.ts';
import { VERSION } from '../utils/version.ts';
import type { Conversion } from './conversion.ts';
import { encodeUserData } from './encode-user-data.ts';
import { isForAnEngine } from './engines/engine.ts';
import { markOriginalTracks } from './engines/mark-original-tracks.ts';
import { suitModel } from './engines/suit-model.ts';
import { unmirrorMeshes } from './engines/unmirror-meshes.ts';
import { keepPodMaterials, warnAboutPod } from './from-pod.ts';
import { convertMaterials } from './materials/convert-materials.ts';
import { convertMeshes, type Drawing } from './meshes/convert-meshes.ts';
import { vertexFormat } from './meshes/encoding/vertex-format.ts';
import { loadMeshoptimizer } from './meshes/meshoptimizer.ts';
import { chooseTimeline, type Timeline } from './motion/choose-timeline.ts';
import { makeTracks, type Tracks } from './motion/make-tracks.ts';
import { ambientColour, convertCamera, convertLight } from './nodes/convert-cameras-and-lights.ts';
import { listNodes } from './nodes/list-nodes.ts';
import { placeNodes } from './nodes/place-nodes.ts';
import { selectNodes } from './nodes/select-nodes.ts';
import { warnAboutHidden } from './nodes/warn-about-hidden.ts';
import { warnAboutOptions } from './warn-about-options.ts';

export interface ConvertedScene {
  model: PodModel;
  timeline: Timeline;
  /** By scene node: what it draws, and the POD node that draws its first part. */
  drawings: Map<number, Drawing>;
  firstDrawer: Map<number, number>;
}

/** Converts a scene that `checkScene` has passed. The scene is left as it was. */
export async function convertScene(
  scene: Scene,
  options: Options,
  report: Report,
  onProgress: (fraction: number) => void,
): Promise<ConvertedScene> {
  const selected = selectNodes(scene, options, report);
  const timeline = chooseTimeline(scene, selected, options, report);
  const inPodAxes = placeNodes(scene, selected, timeline, options, report);
  const placed = isForAnEngine(options) ? unmirrorMeshes(inPodAxes, timeline) : inPodAxes;
  const worlds = placed.map((node) => node?.world ?? identity());
  const meshoptimizer = await loadMeshoptimizer(options);
  const conversion = { scene, options, report, format: vertexFormat(options), timeline, worlds, meshoptimizer };
  warnAboutOptions(selected, conversion);
  warnAboutHidden(selected, report);
  warnAboutPod(scene, options, report);

  const { tracks, engineWorlds } = trackNodes(placed, conversion);
  if (options.bLikeOriginal) markOriginalTracks(placed, tracks, conversion);
  const { meshes, byNode: drawings } = convertMeshes(placed, engineWorlds, conversion, onProgress);
  const materials = numberMaterials(drawings, conversion);
  const identityTracks = makeTracks('', identity(), identity(), options, report).tracks;
  const list = listNodes(placed, {
    drawings,
    materials,
    tracks,
    identityTracks,
    worldSpace: timeline.worldSpace,
    skinsKeepNames: options.bSkinKeepsName,
  });
  for (const batch of meshes.flatMap((mesh) => mesh.batches))
    batch.bones = batch.bones.map((bone) => list.podIndex[bone]);

  const targetOf = ({ camera, light }: SceneNode): number => list.podIndex[(camera ?? light)?.target ?? -1] ?? -1;
  const cameras = list.cameras.map((node) =>
    convertCamera(node.name, node.camera as Camera, targetOf(node), conversion),
  );
  const { leadFrames } = timeline;
  const clips = scene.clips?.map(({ name, first, last }) => ({
    name,
    first: first + leadFrames,
    last: last + leadFrames,
  }));
  const animated =
    Boolean(clips?.length) ||
    cameras.some((camera) => camera.animatedFov) ||
    list.nodes.some((node) => TRACK_NAMES.some((name) => node[name]?.animated));
  if (list.nodes.length === 0) report.warn('empty-scene', 'The scene has nothing to export, so the POD is empty.');
  const model: PodModel = {
    options: embeddedOptionsText(options),
    history: `geopod ${VERSION} | ${scene.source}`,
    metresPerUnit: scene.metresPerUnit,
    background: scene.background ?? [0, 0, 0],
    ambient: ambientColour(scene, placed),
    frameCount: animated ? timeline.frameCount : 0,
    fps: animated ? wholeFps(scene.fps, report) : 30,
    clips,
    fixedPoint: options.bFixedPoint,
    userData: encodeUserData(scene.userData, 'The scene'),
    cameras,
    lights: list.lights.map((node) => convertLight(node.name, node.light as Light, targetOf(node), report)),
    ...convertMaterials(
      [...materials.keys()].map((index) => scene.materials[index]),
      options,
      report,
    ),
    meshes,
    nodes: list.nodes,
    meshNodeCount: list.meshNodeCount,
  };
  keepPodMaterials(
    model.materials,
    [...materials.keys()].map((index) => scene.materials[index]),
    options,
  );
  suitModel(model, identityTracks, conversion);
  return { model, timeline, drawings, firstDrawer: list.firstDrawer };
}

/** Each node is placed against the parent that an engine will have, so that dropped shear does not spread. */
function trackNodes(nodes: (SceneNode | undefined)[], { options, report, timeline }: Conversion) {
  const tracks = new Array<Tracks>(nodes.length);
  const engineWorlds = new Array<Float64Array>(nodes.length);
  const trackOptions = timeline.worldSpace ? { ...options, bExportMatrices: true } : options;
  const root = identity();
  const hasSkins = options.bExportSkin && nodes.some((node) => node?.skin);
  let matrices = 0;
  for (const index of orderParentsFirst(nodes.map((node) => node ?? { parent: -1 }))) {
    const node = nodes[index];
    if (!node) continue;
    const parentWorld = timeline.worldSpace || node.parent < 0 ? root : engineWorlds[node.parent];
    matrices += Math.max(node.world.length, parentWorld.length) / 16;
    checkLimit('matrices', matrices, 'The number of moving nodes × frames');
    ({ tracks: tracks[index], world: engineWorlds[index] } = makeTracks(
      node.name,
      node.world,
      parentWorld,
      trackOptions,
      report,
      hasSkins && node.bone,
    ));
  }
  return { tracks, engineWorlds };
}

/** From the scene's index to the POD's, in order of first use. With no geometry to use them, or from a POD, all are kept. */
function numberMaterials(drawings: Map<number, Drawing>, { scene, options }: Conversion): Map<number, number> {
  const used =
    options.bExportGeometry && !scene.fromPod
      ? [...drawings.values()].flatMap((drawing) => drawing.materials)
      : scene.materials.keys();
  const kept = options.bExportMaterials ? [...new Set(used)].filter((material) => material >= 0) : [];
  return new Map(kept.map((material, index) => [material, index]));
}

function wholeFps(fps: number, report: Report): number {
  const whole = Math.max(1, Math.round(fps));
  if (Math.abs(whole - fps) > 1e-3) {
    report.warn(
      'approximated',
      `POD holds a whole frame rate, so ${Number(fps.toFixed(3))} frames a second was written as ${whole}.`,
    );
  }
  return whole;
}
