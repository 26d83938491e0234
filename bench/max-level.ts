// Counts what a large level asks of 3ds Max. The host cannot run here, so the stand-in counts, and nothing is timed.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from './measure.ts';
import type { Table } from './table.ts';

const [OBJECTS, MESHES, WITH_NORMALS, MOVING, MATERIALS] = [5000, 500, 50, 100, 50];
const MOST_CALLS_AN_OBJECT = 50;

const LEVEL = `
timeline(0, 99)
paints = [make("PhysicalMaterial", f"paint{n}", base_color_map=bitmap(f"{n}.png")) for n in range(${MATERIALS})]
bases = [
    base_object("Editable_Poly", box_mesh(width=1 + n, explicit={(0, 0): (1, 1, -1)} if n < ${WITH_NORMALS} else None))
    for n in range(${MESHES})
]
for n in range(${OBJECTS}):
    place = (lambda f, n=n: translation(n, f, 0)) if n < ${MOVING} else translation(n, 0, 0)
    editable(f"prop{n}", None, base=bases[n % len(bases)], local=place, material=paints[n % len(paints)])
export()
result = {"calls": app.host_calls, "snapshots": app.snapshots, "visits": app.panel_visits}
`;

export function countMaxCalls(table: Table, geopod: string[], benchFolder: string): void {
  const folder = join(benchFolder, 'max');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'options.txt'), 'bExportAnimations=1\n');
  run([...geopod, 'install', 'max', '--dir', folder]);
  try {
    const { calls, snapshots, visits } = inStandIn(LEVEL, folder);
    const row = (what: string, count: number, most: number, target: string): void =>
      table.row(`3ds Max's stand-in, a level: ${what}`, count.toLocaleString('en'), '', '', target, count <= most);
    row('pymxs calls', calls, MOST_CALLS_AN_OBJECT * OBJECTS, `${MOST_CALLS_AN_OBJECT} an object`);
    row('snapshots', snapshots, MESHES, '1 a distinct mesh');
    row('Modify-panel visits', visits, WITH_NORMALS, '1 a mesh with explicit normals');
  } finally {
    run([...geopod, 'stop']);
  }
}

function inStandIn(source: string, folder: string): Record<string, number> {
  const { stdout, stderr } = spawnSync('python3', [resolve('tests/hosts/max/console.py')], {
    input: `${JSON.stringify({ source, folder, values: {}, year: 2026, batch: true, before: '' })}\n`,
    env: { ...process.env, MAX_PACKAGE: join(folder, 'geopod'), PYTHONDONTWRITEBYTECODE: '1' },
    encoding: 'utf8',
  });
  const { result, failure } = stdout ? JSON.parse(stdout) : { result: undefined, failure: stderr };
  if (failure) throw new Error(`The stand-in for 3ds Max failed: ${failure}`);
  return result;
}
