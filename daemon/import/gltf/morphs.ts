import type { Primitive } from './primitive.ts';

/** Whether two primitives draw from one set of vertices, which therefore morph alike. */
export function morphAlike(a: Primitive, b: Primitive): boolean {
  const [first, second] = [a, b].map((each) => [each.attributes, ...each.targets].map((part) => part.get('POSITION')));
  return first.length === second.length && first.every((accessor, at) => accessor === second[at]);
}

/** The positions of these primitives, end to end, with their morph targets at any weights. */
export function morphedPositions(primitives: Primitive[], weights: ArrayLike<number>): Float32Array {
  const bases = primitives.map(({ attributes }) => attributes.get('POSITION')?.floats ?? new Float32Array());
  const positions = new Float32Array(bases.reduce((sum, base) => sum + base.length, 0));
  let start = 0;
  primitives.forEach((primitive, part) => {
    positions.set(bases[part], start);
    primitive.targets.forEach((target, index) => {
      const accessor = weights[index] ? target.get('POSITION') : undefined;
      if (accessor?.type !== 'VEC3') return;
      const offsets = accessor.floats.subarray(0, bases[part].length);
      for (let at = 0; at < offsets.length; at++) positions[start + at] += weights[index] * offsets[at];
    });
    start += bases[part].length;
  });
  return positions;
}
