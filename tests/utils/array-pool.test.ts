import { expect, test } from 'vitest';
import { scratch } from '../../daemon/utils/array-pool.ts';

test('pooled arrays start as zeros and never overlap, across slabs and at every size', () => {
  const kinds = ['bytes', 'shorts', 'ints', 'indices', 'floats', 'doubles'];
  const arrays = Array.from({ length: 300 }, (_, n) => {
    const length = (n * 37) % 2500;
    const array = scratch[kinds[n % kinds.length]](length);
    expect([array.length, array.some(Boolean)]).toEqual([length, false]);
    return array.fill((n % 255) + 1);
  });
  expect(arrays.filter((array, n) => array.some((value) => value !== (n % 255) + 1))).toEqual([]);
});
