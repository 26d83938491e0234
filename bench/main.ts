// `npm run bench [-- PART or ROW...]`. Needs Debian's blender, python3-numpy, assimp-utils, gltfpack and time.
import { mkdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { FOLDER } from './inputs.ts';
import { run } from './measure.ts';
import { GEOPOD, OUT, PARTS } from './rows.ts';
import { Table } from './table.ts';

const asked = process.argv.slice(2);
const rows = Object.entries(PARTS).flatMap(([part, named]) =>
  Object.entries(named).map(([name, measure]) => ({ names: [part, name], measure })),
);
const unknown = asked.find((name) => !rows.some(({ names }) => names.includes(name)));
if (unknown !== undefined) {
  const choices = Object.entries(PARTS).map(([part, named]) => `  ${part}: ${Object.keys(named).join(' ')}`);
  console.error(
    `There is no part or row named ${unknown}. These are the parts, with their rows:\n${choices.join('\n')}`,
  );
  process.exit(2);
}

mkdirSync(OUT, { recursive: true });
process.env.GEOPOD_HOME = join(FOLDER, 'home');
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}. The inputs are kept in ${FOLDER}.`);
console.log('Ratios are geopod ÷ peer, for time and then memory. docs/speed.md gives the method.\n');
const table = new Table();
try {
  for (const { names, measure } of rows) {
    if (asked.length === 0 || names.some((name) => asked.includes(name))) await measure(table);
  }
} finally {
  run([...GEOPOD, 'stop']);
}
process.exitCode = table.missed ? 1 : 0;
