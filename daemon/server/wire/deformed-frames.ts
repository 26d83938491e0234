// Gathers a bridge's `deformed` messages into `SceneNode.deformed`.
import { checkLimit } from '../../report/limits.ts';
import type { Report } from '../../report/report.ts';
import { warnOfChangingTopology } from '../../scene/deformed.ts';
import type { Scene } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import type { ArrayReaders } from './array-readers.ts';
import { count, listOf, optional, type Reader, record } from './fields.ts';
import { protocolError } from './messages.ts';

export interface DeformedFrame {
  nodes: number[];
  frame: number;
  /** Absent when the mesh has other faces at this frame. */
  positions?: Float32Array;
}

export function deformedReader({ floats }: ArrayReaders): Reader<DeformedFrame> {
  return record<DeformedFrame>({ nodes: listOf(count), frame: count, positions: optional(floats) });
}

/** A frame that was not sent repeats the one before it. */
export function attachDeformed(scene: Scene, sent: DeformedFrame[], report: Report): void {
  const byNodes = new Map<string, DeformedFrame[]>();
  for (const frame of sent) remember(byNodes, String(frame.nodes), () => []).push(frame);
  for (const frames of byNodes.values()) {
    const nodes = frames[0].nodes.map((index) => scene.nodes[index]);
    if (nodes.some((node) => node?.mesh === undefined)) throw protocolError('a `deformed` names a node with no mesh');
    if (frames.some(({ frame }) => frame >= scene.frameCount))
      throw protocolError('a `deformed` names a frame that does not exist');
    const changed = frames.find(({ positions }) => !positions);
    if (changed) {
      for (const { name } of nodes) warnOfChangingTopology(name, scene, changed.frame, report);
      continue;
    }
    const byFrame = new Map(frames.map(({ frame, positions }) => [frame, positions]));
    let held = byFrame.get(0);
    if (!held) throw protocolError('it sent no `deformed` for frame 0 of a mesh');
    checkLimit('frames', scene.frameCount, 'The number of frames');
    checkLimit('deformedVertices', (held.length / 3) * scene.frameCount, 'The number of vertices × frames to bake');
    const deformed: Float32Array[] = [];
    for (let frame = 0; frame < scene.frameCount; frame++) {
      held = byFrame.get(frame) ?? held;
      deformed.push(held);
    }
    for (const node of nodes) node.deformed = deformed;
  }
}
