import type { Primitive } from '@gltf-transform/core';
import { floatsOf } from './accessors.ts';

/** Whether two primitives draw from one set of vertices, which therefore morph alike. */
export function morphAlike(a: Primitive, b: Primitive): boolean {
  const [first, second] = [a, b].map((each) =>
    [each, ...each.listTargets()].map((part) => part.getAttribute('POSITION')),
  );
  return first.length === second.length && first.every((accessor, at) => accessor === second[at]);
}

/** The positions of these primitives, end to end, with their morph targets at any weights. */
export function morphedPositions(primitives: Primitive[], weights: ArrayLike<number>): Float32Array {
  const bases = primitives.map((primitive) => {
    const accessor = primitive.getAttribute('POSITION');
    return accessor ? floatsOf(accessor) : new Float32Array();
  });
  const positions = new Float32Array(bases.reduce((sum, base) => sum + base.length, 0));
  let start = 0;
  primitives.forEach((primitive, part) => {
    positions.set(bases[part], start);
    primitive.listTargets().forEach((target, index) => {
      const accessor = weights[index] ? target.getAttribute('POSITION') : null;
      if (accessor?.getType() !== 'VEC3') return;
      const offsets = floatsOf(accessor).subarray(0, bases[part].length);
      for (let at = 0; at < offsets.length; at++) positions[start + at] += weights[index] * offsets[at];
    });
    start += bases[part].length;
  });
  return positions;
}
