import type { ConvertedScene } from '../../convert/convert-scene.ts';
import { attributeFormat, type ColumnName, vertexFormat } from '../../convert/meshes/encoding/vertex-format.ts';
import { sceneToPod } from '../../convert/nodes/place-nodes.ts';
import type { Options } from '../../options/options.ts';
import { roundingOf } from '../../pod/data/data-types.ts';
import type { PodModel } from '../../pod/model.ts';
import { VertexPoser } from '../../pod/vertex-poser.ts';
import { cure } from '../../report/parts.ts';
import { counted, formatCount, formatDistance, type Report } from '../../report/report.ts';
import { frameIn } from '../../scene/frame-numbers.ts';
import type { Probe, Scene } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { comparePositions, sizeOf } from './compare-positions.ts';
import { normalsOff, uvsOff } from './compare-shading.ts';
import { miscountOf } from './compare-triangles.ts';
import { cornersOf, type Place, type ProbedNode, placesOf } from './probed-node.ts';

export interface Verification {
  /** How many positions that the host evaluated were compared with the POD. */
  probes: number;
  /** The farthest that one lay from it, in the scene's units. */
  largestProbeDistance: number;
}

/** A probe may lie this share of its object's size away. */
const TOLERANCE = 1e-3;
const REPORT_IT = 'Collapse or delete its history and export again; if that helps, please report the scene.';

/** Poses the POD as read back from its bytes, and warns of each object that is not as the host has it. */
export function checkProbes(
  written: PodModel,
  scene: Scene,
  converted: ConvertedScene,
  options: Options,
  report: Report,
  /** For each baked node, the error that has been measured and reported already. */
  fitErrors: Map<number, number>,
): Verification {
  const result = { probes: 0, largestProbeDistance: 0 };
  if (roundingOfPlain('position', 3, options) === undefined) return result;
  const { timeline, drawings, firstDrawer } = converted;
  const podFrame = (frame: number): number => (written.frameCount > 0 ? frame + timeline.leadFrames : 0);
  const shared = { written, poser: new VertexPoser(written), toPod: sceneToPod(scene, options), podFrame };
  for (const [node, probes] of probesByNode(scene, options)) {
    const drawing = drawings.get(node);
    const drawer = firstDrawer.get(node);
    if (!drawing || drawer === undefined) continue;
    const probed = { ...shared, probes, drawing, drawer };
    const places = placesOf(probed);
    const { compared, largest, worst } = comparePositions(probed, places);
    result.probes += compared;
    result.largestProbeDistance = Math.max(result.largestProbeDistance, largest);
    const isOff = worst.distance > 0 && worst.distance - (fitErrors.get(node) ?? 0) > TOLERANCE * sizeOf(scene, node);
    const faults = isOff
      ? [
          `at ${frameIn(scene, worst.frame)} the POD is up to ${formatDistance(worst.distance * scene.metresPerUnit)} from the scene. ${likelyCause(probes, options)}`,
        ]
      : shadingFaults(fitErrors.has(node) ? withoutNormals(probed) : probed, places, scene, node, options);
    for (const text of [...faults, ...triangleFaults(probed, scene, options)])
      report.warn('probe-mismatch', text, scene.nodes[node].name);
  }
  return result;
}

/** Fitted bones follow normals only roughly, which is no fault of the bridge's. */
function withoutNormals(probed: ProbedNode): ProbedNode {
  return { ...probed, probes: probed.probes.map((probe) => ({ ...probe, normals: undefined })) };
}

function likelyCause(probes: Probe[], options: Options): string {
  const suspects = [...new Set(probes.flatMap((probe) => probe.suspects ?? []))];
  if (suspects.length === 0)
    return 'POD holds only node motion and linear skins: look at other warnings about this object, and for blend shapes, other deformers or dual quaternions.';
  const cause = `The likely cause is ${suspects.join(', or ')}, since POD holds only node motion and linear skins.`;
  return options.bBakeDeformers ? cause : `${cause} ${cure('Set bBakeDeformers=1')} to fit bones to the motion.`;
}

function shadingFaults(
  probed: ProbedNode,
  places: Map<number, Place>,
  scene: Scene,
  node: number,
  options: Options,
): string[] {
  if (!probed.probes.some((probe) => probe.normals || probe.uvs)) return [];
  const { mesh = 0, skin } = scene.nodes[node];
  const corners = cornersOf(probed, places);
  const faults: string[] = [];
  const normalRounding = roundingOfPlain('normal', 3, options) ?? 1;
  if (normalRounding < 0.01) {
    // An uneven scale magnifies the rounding of a normal to bytes.
    const isRough = skin !== undefined || !scene.meshes[mesh].normals || normalRounding > 1e-3;
    const degrees = normalsOff(probed, corners, isRough);
    if (degrees) faults.push(`its normals in the POD are ${Math.round(degrees)}° from the scene's. ${REPORT_IT}`);
  }
  const rounding = roundingOfPlain('uv0', 2, options);
  if (rounding !== undefined) {
    const apart = uvsOff(probed, corners, options.bFlipTextureV, rounding);
    if (apart)
      faults.push(`its UVs in the POD are up to ${Number(apart.toPrecision(2))} from the scene's. ${REPORT_IT}`);
  }
  return faults;
}

function triangleFaults(probed: ProbedNode, scene: Scene, options: Options): string[] {
  const miscount = miscountOf(probed, options.bExportMaterials);
  if (!miscount) return [];
  const material = scene.materials[miscount.material];
  const which = material
    ? ` with the material "${material.name}"`
    : options.bExportMaterials
      ? ' with no material'
      : '';
  return [
    `the POD has ${counted(miscount.written, 'triangle')}${which}, where the scene has ${formatCount(miscount.inHost)}. ${REPORT_IT}`,
  ];
}

/**
 * How far storing may move a value near 1. Nothing when the attribute is not written, or its components are dropped,
 * swapped or negated: then only the user's own shader knows what they mean.
 */
function roundingOfPlain(name: ColumnName, size: number, options: Options): number | undefined {
  const format = attributeFormat(vertexFormat(options), name);
  const plain = format?.components.slice(0, size).filter(({ source, negate }, k) => source === k && !negate);
  if (!format || plain?.length !== size) return undefined;
  return Math.max(1e-4, roundingOf(format.type));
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
