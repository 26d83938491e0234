// `npm run bench [-- PART...]`. Needs Debian's blender, python3-numpy, assimp-utils, gltfpack and time.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { inspectPod, type MeshInspection } from '../daemon/pod/inspect-pod.ts';
import { cacheMissRatio } from '../daemon/pod/triangles.ts';
import { benchClips } from './clips.ts';
import { writeCube, writeGlb, writeManyNodes, writeObj, writeRig } from './input-files.ts';
import { countMaxCalls } from './max-level.ts';
import { measure, run } from './measure.ts';
import { irregularTorus, rippledTorus } from './meshes.ts';
import { HARD_SHAPES } from './shapes.ts';
import { Table } from './table.ts';

const RUNS = 9;
const FOLDER = resolve('out/bench');
const GEOPOD = [process.execPath, resolve('dist/geopod.js')];
const BLENDER = [
  'blender',
  '-b',
  '--factory-startup',
  '--python-exit-code',
  '1',
  '--python',
  resolve('bench/blender/compare.py'),
  '--',
  '--out-dir',
  FOLDER,
];

const INPUTS: Record<string, (path: string) => unknown> = {
  'cube.obj': writeCube,
  'torus.obj': (path) => writeObj(path, rippledTorus(1000, 500)),
  'torus.glb': (path) => writeGlb(path, rippledTorus(1000, 500)),
  'torus.fbx': (path) => run([...BLENDER, '--runs', '0', '--scene', 'large-mesh', '--save-fbx', path]),
  'irregular.obj': (path) => writeObj(path, irregularTorus(800, 500)),
  'irregular.glb': (path) => writeGlb(path, irregularTorus(800, 500)),
  'triangles-1.glb': (path) => writeGlb(path, rippledTorus(500, 400)),
  'triangles-10.glb': (path) => writeGlb(path, rippledTorus(2000, 1000)),
  'nodes-1.glb': (path) => writeManyNodes(path, 2000),
  'nodes-10.glb': (path) => writeManyNodes(path, 20_000),
  'frames-1.glb': (path) => writeRig(path, rippledTorus(200, 20), 1000),
  'frames-10.glb': (path) => writeRig(path, rippledTorus(200, 20), 10_000),
  'skin-1.glb': (path) => writeRig(path, rippledTorus(500, 100), 2),
  'skin-10.glb': (path) => writeRig(path, rippledTorus(1000, 500), 2),
  'scatter-1.glb': (path) => writeRig(path, rippledTorus(200, 100), 2, true),
  'scatter-10.glb': (path) => writeRig(path, rippledTorus(500, 400), 2, true),
};

/** Generated once and kept. */
async function input(name: string): Promise<string> {
  const path = resolve(FOLDER, name);
  if (!existsSync(path)) await INPUTS[name](path);
  return path;
}

const convert = (path: string, ...settings: string[]): string[] => [
  ...GEOPOD,
  'convert',
  path,
  '-o',
  `${FOLDER}/out.pod`,
  ...settings.flatMap((setting) => ['--set', setting]),
];
const assimp = (path: string): string[] => ['assimp', 'export', path, `${FOLDER}/out.glb`, '-fglb2', '-tri', '-icl'];
const gltfpack = (path: string): string[] => ['gltfpack', '-noq', '-i', path, '-o', `${FOLDER}/out.glb`];

function convertedMesh(path: string, ...settings: string[]): MeshInspection {
  run(convert(path, ...settings));
  return inspectPod(readFileSync(`${FOLDER}/out.pod`)).meshes[0];
}

const PARTS: Record<string, (table: Table) => Promise<void>> = {
  async blender(table) {
    try {
      for (const line of run(BLENDER)
        .stdout.split('\n')
        .filter((text) => text.startsWith('{"scene"'))) {
        const { scene, geopod, gltf, ratio } = JSON.parse(line);
        table.row(
          `From Blender: ${scene}`,
          `${geopod.seconds.toPrecision(3)} s`,
          `its glTF exporter: ${gltf.seconds.toPrecision(3)} s`,
          `${ratio.toFixed(2)} x`,
          'time 0.5 x',
          ratio <= 0.5,
        );
      }
    } finally {
      run([...GEOPOD, 'stop']);
    }
  },
  clips: async (table) => benchClips(table, FOLDER, GEOPOD, RUNS),
  async max(table) {
    countMaxCalls(table, GEOPOD, FOLDER);
  },
  async client(table) {
    try {
      const { seconds, clientSeconds } = JSON.parse(
        run(['python3', resolve('bench/client.py'), `${FOLDER}/out.pod`]).stdout,
      );
      table.row(
        'Python client without numpy: large mesh',
        `${seconds.toPrecision(3)} s, with ${clientSeconds.toFixed(2)} s of CPU in Python`,
        '',
        '',
      );
    } finally {
      run([...GEOPOD, 'stop']);
    }
  },
  async files(table) {
    for (const [name, seconds] of [
      ['torus.fbx', 0.5],
      ['torus.obj', 0.6],
    ] as const) {
      const [ours, peer] = measure([convert(await input(name)), assimp(await input(name))], RUNS);
      table.costs(name, ours, 'assimp', peer, { seconds, mebibytes: 1 });
    }
    for (const name of ['torus.obj', 'torus.glb', 'irregular.obj', 'irregular.glb']) {
      const [ours, peer] = measure([convert(await input(name)), gltfpack(await input(name))], RUNS);
      table.costs(name, ours, 'gltfpack', peer, { seconds: 1.5 });
    }
  },
  async start(table) {
    const [ours, peer] = measure([convert(await input('cube.obj')), [process.execPath, '-e', '0']], RUNS * 3);
    table.costs('A cube, from cold', ours, '`node -e 0`', peer, { seconds: 3 });
  },
  async order(table) {
    for (const name of ['torus.glb', 'irregular.glb']) {
      const ours = convertedMesh(await input(name)).cacheMissRatio;
      run(gltfpack(await input(name)));
      const [primitive] = (await new NodeIO().read(`${FOLDER}/out.glb`)).getRoot().listMeshes()[0].listPrimitives();
      const peer = cacheMissRatio(
        Uint32Array.from(primitive.getIndices()?.getArray() ?? []),
        primitive.getAttribute('POSITION')?.getCount() ?? 0,
      );
      // No known ordering reaches 0.65 on the irregular mesh, so it gets the same 3% over the peer.
      const most = name === 'torus.glb' ? 0.65 : peer * 1.03;
      table.row(
        `Cache misses per triangle: ${name}`,
        ours.toFixed(3),
        `gltfpack: ${peer.toFixed(3)}`,
        `${(ours / peer).toFixed(2)} x`,
        `${most.toFixed(3)} misses`,
        ours <= most,
      );
      const { triangles, strips } = convertedMesh(await input(name), 'ePrimType=1');
      table.row(`Mean strip length: ${name}`, `${(triangles / strips).toFixed(1)} triangles`, '', '');
    }
  },
  async scaling(table) {
    const cases = [
      ['triangles', 'triangles'],
      ['nodes', 'nodes'],
      ['frames', 'frames'],
      ['triangles, as strips', 'triangles', 'ePrimType=1'],
      ['triangles, with tangents', 'triangles', 'bTangentSpace=1'],
      ['triangles, with adjacency', 'triangles', 'bExportAdjacencyList=1'],
      ['triangles, in bone batches', 'skin'],
      ['triangles, with random weights', 'scatter'],
    ];
    for (const [what, stem, ...settings] of cases) {
      const paths = [await input(`${stem}-10.glb`), await input(`${stem}-1.glb`)];
      const [large, small] = measure(
        paths.map((path) => convert(path, ...settings)),
        3,
      );
      table.costs(`Ten times the ${what}`, large, 'a tenth', small, { seconds: 12, mebibytes: 12 });
    }
  },
  async shapes(table) {
    for (const [what, shape, ...settings] of HARD_SHAPES) {
      const commands = [100_000, 10_000].map((count) => {
        const path = resolve(FOLDER, `shape-${count}.obj`);
        writeFileSync(path, shape(count));
        return convert(path, ...settings);
      });
      const [large, small] = measure(commands, 3, 'cpu');
      table.costs(`Ten times the ${what}`, large, 'a tenth', small, { seconds: 15 });
    }
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((part) => part in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
mkdirSync(FOLDER, { recursive: true });
process.env.GEOPOD_HOME = resolve(FOLDER, 'home');
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}.`);
console.log(
  `Wall time and peak memory of the whole process, the median of ${RUNS} runs taken in turn (27 for the cube; 3 for Blender, the client, scaling and shapes). Shapes count CPU time.`,
);
console.log('Blender rows time the whole operator call, with the daemon running. Ratios are geopod ÷ peer.\n');
const table = new Table();
for (const part of chosen) await PARTS[part](table);
process.exitCode = table.missed ? 1 : 0;
