import type { Vector } from '../maths/matrix.ts';
import { matrixAt } from '../maths/matrix.ts';
import { RADIANS } from '../maths/numbers.ts';
import { cross, dot, length } from '../maths/vector.ts';
import type { SceneNode } from '../scene/scene.ts';
import { compareLists, compareUserData } from './compare-lists.ts';
import { type Differences, rounded, type Settings } from './difference.ts';
import type { Measure, Side } from './side.ts';

/** A node shows only through what hangs from it, which is taken to reach this share of the scene. */
const REACH = 0.25;

/** `displaced` are nodes of A whose surface has been reported already. */
export function compareNodes(a: Side, b: Side, displaced: Set<number>, measure: Measure, found: Differences): void {
  const pairs = compareLists('node', a.scene.nodes, b.scene.nodes, found);
  for (const [inA, inB] of pairs) {
    const [first, second] = [a.scene.nodes[inA], b.scene.nodes[inB]];
    const { name } = first;
    found.settings('node', name, linksOf(first, a), linksOf(second, b));
    compareUserData(name, a.model.nodes[inA].userData, b.model.nodes[inB].userData, found);
    if (first.light && second.light) found.settings('light', name, lightOf(first, a), lightOf(second, b));
    if (first.camera && second.camera) {
      const frame = frameOfMostZoom(first.camera.fov, second.camera.fov, measure.frameCount);
      found.settings('camera', name, cameraOf(first, a, frame, 1), cameraOf(second, b, frame, measure.scaleOfB));
    }
    // Engines ignore a skinned node's own place.
    if (!displaced.has(inA) && !first.skin && !second.skin) comparePlaces(first, second, measure, found);
  }
}

const nameOf = (index: number | undefined, { scene }: Side): string | undefined => scene.nodes[index ?? -1]?.name;

function linksOf({ parent, mesh, camera, light }: SceneNode, side: Side): Settings {
  const content = mesh === undefined ? (camera ? 'a camera' : light && 'a light') : 'a mesh';
  return { parent: nameOf(parent, side), content };
}

function lightOf({ light }: SceneNode, side: Side): Settings {
  return {
    'kind of light': light?.type,
    colour: light?.colour,
    attenuation: light?.attenuation,
    'cone angle': light?.coneAngle,
    'falloff exponent': light?.falloffExponent,
    target: nameOf(light?.target, side),
  };
}

const fovAt = (fov: Float64Array, frame: number): number => fov[Math.min(frame, fov.length - 1)];

function frameOfMostZoom(a: Float64Array, b: Float64Array, frameCount: number): number {
  const apart = (frame: number): number => Math.abs(fovAt(a, frame) - fovAt(b, frame));
  let most = 0;
  for (let frame = 1; frame < frameCount; frame++) if (apart(frame) > apart(most)) most = frame;
  return most;
}

function cameraOf({ camera }: SceneNode, side: Side, frame: number, scale: number): Settings {
  if (!camera) return {};
  return {
    [`field of view${frame > 0 ? ` at frame ${frame}` : ''}`]: fovAt(camera.fov, frame),
    'near plane': camera.near * scale,
    'far plane': camera.far * scale,
    target: nameOf(camera.target, side),
  };
}

function comparePlaces(a: SceneNode, b: SceneNode, measure: Measure, found: Differences): void {
  let worst = { size: 0, frame: 0, distance: 0, angle: 0, stretch: 0 };
  const frameCount = a.world.length > 16 || b.world.length > 16 ? measure.frameCount : 1;
  for (let frame = 0; frame < frameCount; frame++) {
    const gap = gapBetween(matrixAt(a.world, frame), matrixAt(b.world, frame), measure.scaleOfB);
    const size = Math.max(gap.distance / measure.size, REACH * gap.angle, REACH * gap.stretch);
    if (size > worst.size) worst = { size, frame, ...gap };
  }
  const allowed = Math.max(found.tolerance, 1e-4);
  if (worst.size <= allowed) return;
  const ways = [
    worst.distance > allowed * measure.size && `${measure.spell(worst.distance)} in place`,
    REACH * worst.angle > allowed && `${rounded(worst.angle / RADIANS)}° in direction`,
    REACH * worst.stretch > allowed && `${rounded(100 * worst.stretch)}% in scale`,
  ];
  const when = frameCount > 1 ? ` at frame ${worst.frame}` : '';
  found.add('motion', a.name, worst.size, `the node differs by ${ways.filter(Boolean).join(' and ')}${when}.`);
}

function gapBetween(
  a: Float64Array,
  b: Float64Array,
  scaleOfB: number,
): { distance: number; angle: number; stretch: number } {
  const column = (matrix: Float64Array, at: number): Vector => [matrix[at], matrix[at + 1], matrix[at + 2]];
  let [angle, stretch] = [0, 0];
  for (const at of [0, 4, 8]) {
    const [first, second] = [column(a, at), column(b, at)];
    const ratio = length(second) / length(first);
    angle = Math.max(angle, Math.atan2(length(cross(first, second)), dot(first, second)));
    // Another size of the whole scene may lie in its nodes' scales, or in their places and vertices.
    stretch = Math.max(stretch, Math.min(Math.abs(ratio - 1), Math.abs(ratio * scaleOfB - 1)) || 0);
  }
  return {
    distance: Math.hypot(a[12] - b[12] * scaleOfB, a[13] - b[13] * scaleOfB, a[14] - b[14] * scaleOfB),
    angle,
    stretch,
  };
}
