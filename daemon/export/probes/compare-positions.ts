import { extentOf } from '../../convert/meshes/measure-extent.ts';
import { determinant, identity, matrixAt, multiply, transformPoint } from '../../maths/matrix.ts';
import { distance, length } from '../../maths/vector.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Place, ProbedNode } from './probed-node.ts';

export interface PositionCheck {
  compared: number;
  largest: number;
  /** The farthest that rounding does not explain. */
  worst: { distance: number; frame: number };
}

/** Far from the origin, float32 alone gives this share of the distance. */
const PRECISION = 1e-5;

export function comparePositions(probed: ProbedNode, places: Map<number, Place>): PositionCheck {
  const check = { compared: 0, largest: 0, worst: { distance: 0, frame: 0 } };
  for (const { frame, vertices, positions } of probed.probes) {
    vertices.forEach((vertex, i) => {
      const place = places.get(vertex);
      if (!place) return;
      const wanted = transformPoint(probed.toPod, positions[i * 3], positions[i * 3 + 1], positions[i * 3 + 2]);
      const apart = distance(wanted, probed.poser.position(place.node, place.vertex, probed.podFrame(frame)));
      check.compared++;
      if (apart > check.largest) check.largest = apart;
      if (apart > check.worst.distance && apart > PRECISION * length(wanted)) check.worst = { distance: apart, frame };
    });
  }
  return check;
}

/** At its largest, since an object may shrink to nothing. */
export function sizeOf(scene: Scene, index: number): number {
  const { mesh = 0, world, meshOffset = identity(), skin } = scene.nodes[index];
  const [track, offset] = skin?.bones.length
    ? [scene.nodes[skin.bones[0]].world, skin.inverseBinds]
    : [world, meshOffset];
  const volume = (frame: number): number => Math.abs(determinant(matrixAt(track, frame)));
  let largest = 0;
  for (let frame = 1; frame * 16 < track.length; frame++) if (volume(frame) > volume(largest)) largest = frame;
  return extentOf(scene.meshes[mesh].positions, 3, multiply(matrixAt(track, largest), offset));
}
