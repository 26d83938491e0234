// What is measured, against what, and to which target.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { inspectPod, type MeshInspection } from '../daemon/pod/inspect-pod.ts';
import { cacheMissRatio } from '../daemon/pod/triangles.ts';
import { benchClipFile, benchClipsInBlender } from './clips.ts';
import { FOLDER, input, smallFiles } from './inputs.ts';
import { countMaxCalls } from './max-level.ts';
import { type Cost, inBlender, measure, run } from './measure.ts';
import { HARD_SHAPES } from './shapes.ts';
import type { Table } from './table.ts';

type Row = (table: Table) => Promise<void> | void;

export const RUNS = 11;
export const GEOPOD = [process.execPath, resolve('dist/geopod.js')];
/** Apart from the inputs, so that textures are copied as in a real export. */
export const OUT = join(FOLDER, 'out');
const [POD, GLB] = [join(OUT, 'out.pod'), join(OUT, 'out.glb')];

const convert = (path: string, ...settings: string[]): string[] => [
  ...[...GEOPOD, 'convert', path, '-o', POD],
  ...settings.flatMap((setting) => ['--set', setting]),
];
const assimp = (path: string): string[] => ['assimp', 'export', path, GLB, '-fglb2', '-tri', '-icl'];
const gltfpack = (path: string): string[] => ['gltfpack', '-noq', '-i', path, '-o', GLB];
/** Without these, gltfpack merges a level's nodes and materials. */
const gltfpackKeeping = (path: string): string[] => [...gltfpack(path), '-kn', '-km'];

const file =
  (name: string, peer: (path: string) => string[], most: Partial<Cost> = {}, runs = RUNS): Row =>
  async (table) => {
    const path = await input(name);
    const [ours, theirs] = measure([convert(path), peer(path)], runs);
    table.costs(name, ours, peer(path)[0], theirs, most);
  };

const fromBlender =
  (scene: string, most: number): Row =>
  (table) => {
    const printed = inBlender('compare.py', '--out-dir', join(OUT, 'blender'), '--scene', scene);
    const { geopod, gltf } = JSON.parse(printed.match(/^\{"scene".*/m)?.[0] ?? '');
    table.times(`From Blender: ${scene}`, geopod.seconds, 'its glTF exporter', gltf.seconds, most);
  };

const client: Row = (table) => {
  const { seconds, clientSeconds } = JSON.parse(run(['python3', resolve('bench/client.py'), POD]).stdout);
  const cost = `${seconds.toPrecision(3)} s, with ${clientSeconds.toFixed(2)} s of CPU in Python`;
  table.row('Python client without numpy: large mesh', cost, '', '');
};

const batch: Row = async (table) => {
  const files = await smallFiles();
  const eachWithAssimp = 'for file; do assimp export "$file" "$0" -fglb2 -tri -icl; done';
  const [ours, peer] = measure(
    [
      [...GEOPOD, 'convert', ...files, '--out-dir', join(OUT, 'props')],
      ['sh', '-ec', eachWithAssimp, GLB, ...files],
    ],
    RUNS,
  );
  table.costs(`A batch of ${files.length} small files`, ours, 'assimp', peer);
};

const coldStart: Row = async (table) => {
  const [ours, peer] = measure([convert(await input('cube.obj')), [process.execPath, '-e', '0']], RUNS * 3);
  table.costs('A cube, from cold', ours, '`node -e 0`', peer, { seconds: 3 });
};

function convertedMesh(path: string, ...settings: string[]): MeshInspection {
  run(convert(path, ...settings));
  return inspectPod(readFileSync(POD)).meshes[0];
}

const order =
  (name: string, mostFor: (peer: number) => number): Row =>
  async (table) => {
    const path = await input(name);
    const ours = convertedMesh(path).cacheMissRatio;
    run(gltfpack(path));
    const [primitive] = (await new NodeIO().read(GLB)).getRoot().listMeshes()[0].listPrimitives();
    const peer = cacheMissRatio(
      Uint32Array.from(primitive.getIndices()?.getArray() ?? []),
      primitive.getAttribute('POSITION')?.getCount() ?? 0,
    );
    const most = mostFor(peer);
    table.row(
      `Cache misses per triangle: ${name}`,
      ours.toFixed(3),
      `gltfpack: ${peer.toFixed(3)}`,
      `${(ours / peer).toFixed(2)} x`,
      `${most.toFixed(3)} misses`,
      ours <= most,
    );
    const { triangles, strips } = convertedMesh(path, 'ePrimType=1');
    table.row(`Mean strip length: ${name}`, `${(triangles / strips).toFixed(1)} triangles`, '', '');
  };

const tenTimes =
  (what: string, stem: string, ...settings: string[]): Row =>
  async (table) => {
    const paths = [await input(`${stem}-10.glb`), await input(`${stem}-1.glb`)];
    const commands = paths.map((path) => convert(path, ...settings));
    const [large, small] = measure(commands, 3);
    table.costs(`Ten times the ${what}`, large, 'a tenth', small, { seconds: 12, mebibytes: 12 });
  };

const hardShape =
  ([what, shape, ...settings]: (typeof HARD_SHAPES)[string]): Row =>
  (table) => {
    const commands = [100_000, 10_000].map((count) => {
      const path = join(OUT, `shape-${count}.obj`);
      writeFileSync(path, shape(count));
      return convert(path, ...settings);
    });
    const [large, small] = measure(commands, 3, 'cpu');
    table.costs(`Ten times the ${what}`, large, 'a tenth', small, { seconds: 15 });
  };

/** By part, and then by name. No two names are the same. */
export const PARTS: Record<string, Record<string, Row>> = {
  blender: {
    'blender-torus': fromBlender('torus', 0.15),
    'blender-skinned': fromBlender('skinned', 0.5),
    'blender-level': fromBlender('level', 0.5),
  },
  files: {
    'level.glb': file('level.glb', gltfpackKeeping, { seconds: 1.5, mebibytes: 1.5 }),
    // assimp takes a quarter of a minute.
    'level.fbx': file('level.fbx', assimp, {}, 1),
    'torus.glb': file('torus.glb', gltfpack, { seconds: 1, mebibytes: 1.5 }),
    'torus.obj': file('torus.obj', gltfpack, { seconds: 1, mebibytes: 1.5 }),
    'torus.obj-assimp': file('torus.obj', assimp, { seconds: 0.6, mebibytes: 1 }),
    'torus.fbx': file('torus.fbx', assimp, { seconds: 0.4, mebibytes: 1 }),
    'irregular.obj': file('irregular.obj', gltfpack, { seconds: 1.5 }),
    'irregular.glb': file('irregular.glb', gltfpack, { seconds: 1.5 }),
    batch,
  },
  start: { start: coldStart },
  client: { client },
  clips: {
    'clips.fbx': (table) => benchClipFile(table, 'fbx', FOLDER, GEOPOD, RUNS),
    'clips.glb': (table) => benchClipFile(table, 'glb', FOLDER, GEOPOD, RUNS),
    'blender-clips': (table) => benchClipsInBlender(table, FOLDER),
  },
  order: {
    'order-torus': order('torus.glb', () => 0.65),
    // No known ordering reaches 0.65 on the irregular mesh, so it gets 3% over the peer.
    'order-irregular': order('irregular.glb', (peer) => peer * 1.03),
  },
  scaling: {
    triangles: tenTimes('triangles', 'triangles'),
    nodes: tenTimes('nodes', 'nodes'),
    frames: tenTimes('frames', 'frames'),
    strips: tenTimes('triangles, as strips', 'triangles', 'ePrimType=1'),
    tangents: tenTimes('triangles, with tangents', 'triangles', 'bTangentSpace=1'),
    adjacency: tenTimes('triangles, with adjacency', 'triangles', 'bExportAdjacencyList=1'),
    'bone-batches': tenTimes('triangles, in bone batches', 'skin'),
    'random-weights': tenTimes('triangles, with random weights', 'scatter'),
  },
  shapes: Object.fromEntries(Object.entries(HARD_SHAPES).map(([name, shape]) => [name, hardShape(shape)])),
  max: { max: (table) => countMaxCalls(table, GEOPOD, OUT) },
};
