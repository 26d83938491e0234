// Blender's exporter writes two matrices in the wrong space. The file holds enough to put both right.
import { identity, invert, type Matrix, multiply, translation } from '../../maths/matrix.ts';
import type { Element } from './xml/element.ts';
import { looseNumber } from './xml/numbers.ts';

/** The exporter was being rewritten during 2.80, so the files of that version are read as they stand. */
export function hasBlenderFaults(root: Element): boolean {
  const tool = root.child('asset', 'contributor', 'authoring_tool')?.text ?? '';
  return Number(/^Blender (\d+\.\d+)/.exec(tool)?.[1]) > 2.8;
}

/**
 * An object on a bone is written relative to the bone's tail, under a joint that stands at its head.
 * The tail is stated, unless a connected child starts there.
 */
export function boneTail(joint: Element, restOf: (node: Element) => Matrix): Matrix {
  const tip = ['tip_x', 'tip_y', 'tip_z'].map((tag) => looseNumber(joint.extra(tag)?.text) ?? 0);
  const connected = joint.all('node').find((child) => child.extra('connect')?.text === '1');
  return translation(0, Math.hypot(...tip) || (connected ? restOf(connected)[13] : 0), 0);
}

/**
 * A bind shape is written relative to the mesh's parent, though the joints are bound in the world.
 * `parentAtBind` is where that parent stood.
 */
export function bindShapeInWorld(bindShape: Matrix, parentAtBind: Matrix): Matrix {
  // With other export axes, their turn is put on the parent and on the bind shape alike, and all is well.
  const inParent = multiply(invert(parentAtBind) ?? identity(), bindShape);
  const isUpright =
    [1, 2, 4, 6, 8, 9].every((at) => isNear(inParent[at], 0)) && [0, 5, 10].every((at) => inParent[at] > 0);
  const isAxisTurn = parentAtBind
    .subarray(0, 15)
    .every((value, at) => isNear(value, 0) || (at < 12 && isNear(Math.abs(value), 1)));
  return isAxisTurn && isUpright ? bindShape : multiply(parentAtBind, bindShape);
}

function isNear(value: number, other: number): boolean {
  return Math.abs(value - other) < 1e-5;
}
