// 76 clips on 40 bones, against one clip of their total length.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { measure, run } from './measure.ts';
import type { Table } from './table.ts';

const MOST = 1.5;
const BLENDER = ['blender', '-b', '--factory-startup', '--python-exit-code', '1', '--python'];

export function benchClips(table: Table, folder: string, geopod: string[], runs: number): void {
  const inBlender = (task: string): string =>
    run([...BLENDER, resolve('bench/blender/clips.py'), '--', task, folder]).stdout;
  if (!existsSync(`${folder}/clips-1.glb`)) inBlender('save');
  for (const format of ['fbx', 'glb']) {
    const convert = (clips: number): string[] => [
      ...geopod,
      ...['convert', `${folder}/clips-${clips}.${format}`, '--clips', 'joined'],
    ];
    const [many, one] = measure([convert(76), convert(1)], runs);
    checkLengths(folder);
    table.costs(`76 clips from ${format.toUpperCase()}`, many, 'one clip', one, { seconds: MOST });
  }
  try {
    const line = inBlender('time').match(/^\{"seconds".*/m)?.[0] ?? '';
    const [many, one]: number[] = JSON.parse(line).seconds;
    checkLengths(folder);
    const cells = [`${many.toPrecision(3)} s`, `one clip: ${one.toPrecision(3)} s`, `${(many / one).toFixed(2)} x`];
    table.row('76 clips from Blender', cells[0], cells[1], cells[2], `time ${MOST} x`, many / one <= MOST);
  } finally {
    run([...geopod, 'stop']);
  }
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
