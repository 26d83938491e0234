import { expect, test } from 'vitest';
import { timelineOfKeys } from '../../../daemon/import/common/motion/key-times.ts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const stored = (frames, fps) => Float32Array.from(frames, (frame) => frame / fps);

function timing(...curves) {
  const { fps, timeline } = timelineOfKeys([{ curves }], { name: 'a.glb' });
  return [fps, timeline.describe().frameCount];
}

test.each([12, 15, 24, 25, 30, 48, 60, 90, 120, 30000 / 1001, 24000 / 1001])('keys on every frame at %d fps', (fps) => {
  expect(timing(stored(range(1, 40), fps))).toEqual([fps, 40]);
  expect(timing(stored(range(1001, 1200), fps))).toEqual([fps, 200]);
});

test.each([
  ['two keys a second apart, from frame 1', [stored([1, 25], 24)], [24, 25]],
  ['sparse keys', [stored([0, 7, 50], 25), stored([3, 4], 25)], [25, 51]],
  ['times rounded to milliseconds', [[0, 0.042, 0.083, 0.458]], [24, 12]],
  ['whole seconds', [[0, 1, 2]], [30, 61]],
  ['times on no grid, up to the last', [[0, 0.1234, 0.9876 + 0.02]], [30, 32]],
  ['one key', [[3]], [30, 1]],
  ['no keys', [], [30, 1]],
])('the rate and length for %s', (_, curves, expected) => {
  expect(timing(...curves)).toEqual(expected);
});
