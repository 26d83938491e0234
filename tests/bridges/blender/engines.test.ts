import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import { parseOptionsText } from '../../../daemon/options/text/parse-options.ts';
import { readPod, readPodOptions } from '../../../daemon/pod/read-pod.ts';
import { Report } from '../../../daemon/report/report.ts';
import { preset, verdictOf } from '../../convert/engines/support.ts';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface } from '../../support/podcheck.ts';
import { SHARED } from '../../support/run.ts';
import { SCENES } from './export-all.ts';

const read = (path) => readPod(readFileSync(path));
const asLines = (options) =>
  Object.fromEntries(
    Object.entries(options).flatMap(([key, value]) => (value === DEFAULT_OPTIONS[key] ? [] : [[key, Number(value)]])),
  );

testNeeding('blender')(
  'a textured character with three clips suits cocos3d, and a start-up camera can be as it was',
  () => {
    const { result, folder } = runBlender('import engines\nresult = engines.export_all(args)', {
      args: asLines(preset('cocos3d')),
      modules: [SCENES],
    });
    for (const outcome of Object.values(result)) expect(outcome).toMatchObject({ error: null, warnings: [] });
    const files = readdirSync(folder).filter((name) => /^(joined|separate).*\.pod$/.test(name));
    expect(files).toHaveLength(5);
    for (const pod of files.map((name) => read(join(folder, name)))) {
      expect([...verdictOf(pod, ['cocos3d']), ...verdictOf(pod, ['cocos3d'], 'notes')]).toEqual([]);
    }
    const joined = read(result.joined.path);
    expect([joined.nodes[0].name, joined.clips.length, joined.textures.toSorted()]).toEqual([
      'Body',
      3,
      ['normals.png', 'rough.png', 'skin.png'],
    ]);

    expect(read(result.original.path)).toMatchObject({
      cameras: [{ fov: expect.closeTo(0.691, 3) }],
      lights: [{ attenuation: [0, 0, 1] }],
      materials: [{ specular: [1, 1, 1] }],
    });
  },
);

testNeeding('blender', 'shared')(
  "with its POD's options and bLikeOriginal, the dragon has the original's nodes, tracks and lights",
  () => {
    const theirPath = join(SHARED, 'vendor-pods/dragon.pod');
    const options = parseOptionsText(readPodOptions(readFileSync(theirPath), theirPath), theirPath, new Report());
    const numbers = Object.fromEntries(Object.entries(options).filter(([, value]) => typeof value !== 'string'));
    const { result } = runBlender('import harness\nresult = harness.export("out", args)', {
      args: asLines({ ...numbers, bLikeOriginal: true }),
      blend: join(SHARED, 'scenes/Dragon.blend'),
      modules: [SCENES],
    });
    const outline = ({ nodes, lights, cameras, background, frameCount, materials }) => ({
      nodes: nodes.map((node) => [
        node.name,
        node.parent,
        node.index,
        node.material,
        ...[node.position, node.rotation, node.scale].map((track) => track.animated),
      ]),
      materials: materials.map(({ name, ambient, diffuse, specular, opacity }) => [
        name,
        ambient,
        diffuse,
        specular,
        opacity,
      ]),
      rest: [lights, cameras, background, frameCount],
    });
    expect(outline(read(result.path))).toEqual(outline(read(theirPath)));
    expect(compareSurface(result.path, theirPath, { frame: 30, strict: false }).same).toBe(true);
    expect(result.warnings).toContainEqual(
      expect.stringMatching(/before Blender 2.8.*Dragon-diffuse.jpg, Dragon-eye.jpg, Dragon-normals.jpg\./),
    );
  },
);
