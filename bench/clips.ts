// 76 clips on 40 bones, against one clip of their total length.
import { existsSync, readFileSync } from 'node:fs';
import { inBlender, measure } from './measure.ts';
import type { Table } from './table.ts';

const MOST = 1.5;

export function benchClipFile(table: Table, format: string, folder: string, geopod: string[], runs: number): void {
  if (!existsSync(`${folder}/clips-1.glb`)) inBlender('clips.py', 'save', folder);
  const convert = (clips: number): string[] => [
    ...geopod,
    ...['convert', `${folder}/clips-${clips}.${format}`, '--clips', 'joined'],
  ];
  const [many, one] = measure([convert(76), convert(1)], runs);
  checkLengths(folder);
  table.costs(`76 clips from ${format.toUpperCase()}`, many, 'one clip', one, { seconds: MOST });
}

export function benchClipsInBlender(table: Table, folder: string): void {
  const line = inBlender('clips.py', 'time', folder).match(/^\{"seconds".*/m)?.[0] ?? '';
  const [many, one]: number[] = JSON.parse(line).seconds;
  checkLengths(folder);
  table.times('76 clips from Blender', many, 'one clip', one, MOST);
}

/** The ratio means nothing unless both wrote as many frames. */
function checkLengths(folder: string): void {
  const [many, one] = [76, 1].map(
    (count) => JSON.parse(readFileSync(`${folder}/clips-${count}.clips.json`, 'utf8')).clips,
  );
  if (many.length !== 76 || one.length !== 1 || many[75].last !== one[0].last) {
    throw new Error(
      `The exports differ: ${many.length} clips to frame ${many.at(-1).last}, and ${one.length} to ${one[0].last}.`,
    );
  }
}
