import type { ConvertedScene } from '../convert/convert-scene.ts';
import type { Drawing } from '../convert/meshes/convert-meshes.ts';
import { attributeFormat, vertexFormat } from '../convert/meshes/encoding/vertex-format.ts';
import { extentOf } from '../convert/meshes/measure-extent.ts';
import { sceneToPod } from '../convert/nodes/place-nodes.ts';
import { determinant, identity, matrixAt, multiply, transformPoint, type Vector } from '../maths/matrix.ts';
import { distance, length } from '../maths/vector.ts';
import type { Options } from '../options/options.ts';
import type { PodModel } from '../pod/model.ts';
import { VertexPoser } from '../pod/vertex-poser.ts';
import { formatDistance, type Report } from '../report/report.ts';
import type { Probe, Scene } from '../scene/scene.ts';
import { remember } from '../utils/remember.ts';

export interface Verification {
  /** How many positions that the host evaluated were compared with the POD. */
  probes: number;
  /** The farthest that one lay from it, in the scene's units. */
  largestProbeDistance: number;
}

/** A probe may lie this share of its object's size away. */
const TOLERANCE = 1e-3;
/** Far from the origin, float32 alone gives this share of the distance. */
const PRECISION = 1e-5;

/** Poses the POD as read back from its bytes, and warns once for each object that is not where the host has it. */
export function checkProbes(
  written: PodModel,
  scene: Scene,
  converted: ConvertedScene,
  options: Options,
  report: Report,
): Verification {
  const result = { probes: 0, largestProbeDistance: 0 };
  if (!storesPlainPositions(options)) return result;
  const { timeline, drawings, firstDrawer } = converted;
  const poser = new VertexPoser(written);
  const toPod = sceneToPod(scene, options);
  for (const [node, probes] of probesByNode(scene, options)) {
    const drawing = drawings.get(node);
    const drawer = firstDrawer.get(node);
    if (!drawing || drawer === undefined) continue;
    const places = placesOfRows(drawing, probes);
    const worst = { distance: 0, frame: 0 };
    for (const { frame, vertices, positions } of probes) {
      const podFrame = written.frameCount > 0 ? frame + timeline.leadFrames : 0;
      vertices.forEach((vertex, i) => {
        const place = places.get(drawing.rowOfVertex[vertex]);
        if (!place) return;
        const wanted = transformPoint(toPod, ...(Array.from(positions.subarray(i * 3, i * 3 + 3)) as Vector));
        const apart = distance(wanted, poser.position(drawer + place.part, place.vertex, podFrame));
        result.probes++;
        if (apart > result.largestProbeDistance) result.largestProbeDistance = apart;
        if (apart > worst.distance && apart > PRECISION * length(wanted))
          Object.assign(worst, { distance: apart, frame });
      });
    }
    if (worst.distance > 0 && worst.distance > TOLERANCE * sizeOf(scene, node)) {
      const text = `at frame ${worst.frame} the POD is up to ${formatDistance(worst.distance * scene.metresPerUnit)} from the scene. POD holds only node motion and linear skins: look for blend shapes, other deformers or dual quaternions, and at other warnings about this object.`;
      report.warn('probe-mismatch', text, scene.nodes[node].name);
    }
  }
  return result;
}

/** With components dropped, swapped or negated, only the user's own shader knows where a vertex goes. */
function storesPlainPositions(options: Options): boolean {
  const components = attributeFormat(vertexFormat(options), 'position')?.components ?? [];
  return [0, 1, 2].every((k) => components[k]?.source === k && !components[k].negate);
}

function probesByNode(scene: Scene, options: Options): Map<number, Probe[]> {
  const byNode = new Map<number, Probe[]>();
  const staticFrame = Math.min(options.uiStaticFrame, scene.frameCount - 1);
  for (const probe of scene.probes ?? []) {
    if (!options.bExportAnimations && probe.frame !== staticFrame) continue;
    remember(byNode, probe.node, () => []).push(probe);
  }
  return byNode;
}

/** Where the probed vertices ended up, by their welded row. */
function placesOfRows(
  { rowOfVertex, rowsOfParts }: Drawing,
  probes: Probe[],
): Map<number, { part: number; vertex: number }> {
  const places = new Map<number, { part: number; vertex: number }>();
  const probed = new Set(probes.flatMap(({ vertices }) => Array.from(vertices, (vertex) => rowOfVertex[vertex])));
  rowsOfParts.forEach((rows, part) => {
    for (let vertex = 0; vertex < rows.length; vertex++)
      if (probed.has(rows[vertex])) places.set(rows[vertex], { part, vertex });
  });
  return places;
}

/** At its largest, since an object may shrink to nothing. */
function sizeOf(scene: Scene, index: number): number {
  const { mesh = 0, world, meshOffset = identity(), skin } = scene.nodes[index];
  const [track, offset] = skin?.bones.length
    ? [scene.nodes[skin.bones[0]].world, skin.inverseBinds]
    : [world, meshOffset];
  const volume = (frame: number): number => Math.abs(determinant(matrixAt(track, frame)));
  let largest = 0;
  for (let frame = 1; frame * 16 < track.length; frame++) if (volume(frame) > volume(largest)) largest = frame;
  return extentOf(scene.meshes[mesh].positions, 3, multiply(matrixAt(track, largest), offset));
}
