// The benchmark's input files. Each is made once, and kept outside the repository.
import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeCube, writeGlb, writeManyNodes, writeObj, writeRig } from './input-files.ts';
import { inBlender } from './measure.ts';
import { irregularTorus, rippledTorus } from './meshes.ts';

export const FOLDER = resolve(process.env.GEOPOD_BENCH ?? join(tmpdir(), 'geopod-bench'));

const savedByBlender = (scene: string) => (): unknown => inBlender('save.py', scene, FOLDER);

const INPUTS: Record<string, (path: string) => unknown> = {
  'torus.obj': savedByBlender('torus'),
  'torus.fbx': savedByBlender('torus'),
  'torus.glb': savedByBlender('torus'),
  'level.fbx': savedByBlender('level'),
  'level.glb': savedByBlender('level'),
  props: (path) => inBlender('save.py', 'props', path),
  'cube.obj': writeCube,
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

export async function input(name: string): Promise<string> {
  const path = join(FOLDER, name);
  if (!existsSync(path)) await INPUTS[name](path);
  return path;
}

export async function smallFiles(): Promise<string[]> {
  const folder = await input('props');
  return readdirSync(folder).flatMap((name) => (/\.(fbx|glb|obj)$/.test(name) ? join(folder, name) : []));
}
