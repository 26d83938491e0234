// OBJ and COLLADA files from many programs, against other readers and against the original exporter.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { convertFile } from '../../daemon/export/convert-file.ts';
import { resolveOptions } from '../../daemon/export/resolve-options.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { Report } from '../../daemon/report/report.ts';
import { runBlender } from '../support/blender.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface, describePod } from '../support/podcheck.ts';
import { run, SHARED, scratch } from '../support/run.ts';

async function convert(input, options = DEFAULT_OPTIONS) {
  const output = join(scratch(), `${basename(input)}.pod`);
  await convertFile(input, { output, options, report: new Report() });
  return output;
}

function byAssimp(input) {
  const output = join(scratch(), 'assimp.obj');
  expect(run('assimp', ['export', input, output, '-tri']).status, input).toBe(0);
  return output;
}

const model = (path) => join(SHARED, 'models', path);
/** assimp exports skins undeformed, cannot read the clips, draws boxes for cameras and finds no face in UTF-16. */
const NOT_FOR_ASSIMP = ['box_nested_animation.dae', 'library_animation_clips.dae', 'cameras.dae', 'box_UTF16BE.obj'];

testNeeding('shared', 'assimp')('OBJ and COLLADA models have the surface that assimp finds', async () => {
  const paths = ['obj', 'collada'].flatMap((folder) =>
    readdirSync(model(folder)).map((name) => model(`${folder}/${name}`)),
  );
  const models = paths.filter((path) => !path.endsWith('.mtl') && !NOT_FOR_ASSIMP.includes(basename(path)));
  expect(models).toHaveLength(12);
  for (const path of models) {
    // assimp applies COLLADA's units, which a POD only records.
    const metres = Number(/meter="([\d.]+)"/.exec(readFileSync(path, 'latin1'))?.[1] ?? 1);
    const theirs = byAssimp(path);
    const inOwnUnits = (line) =>
      `v ${line
        .split(' ')
        .slice(1, 4)
        .map((part) => part / metres)
        .join(' ')}`;
    writeFileSync(theirs, readFileSync(theirs, 'latin1').replace(/^v .*$/gm, inOwnUnits));
    const result = compareSurface(await convert(path), theirs);
    expect(result, path).toMatchObject({ same: true, areaRatio: expect.closeTo(1, 3) });
    expect(result.uvsOff, path).toBeLessThan(0.002);
    // It has no normals, and assimp makes smooth ones where OBJ says flat.
    if (path.endsWith('box_longline.obj')) continue;
    // The spider has normals of no length, which are replaced.
    expect(result.normalsOff, path).toBeLessThanOrEqual(path.endsWith('spider.obj') ? 0.03 : 0);
  }
});

testNeeding('shared', 'assimp')('UTF-16 gives the box that assimp finds once it is UTF-8', async () => {
  const narrow = join(scratch(), 'box.obj');
  writeFileSync(narrow, new TextDecoder('utf-16be').decode(readFileSync(model('obj/box_UTF16BE.obj'))));
  expect(compareSurface(await convert(model('obj/box_UTF16BE.obj')), byAssimp(narrow))).toMatchObject({
    same: true,
    areaRatio: 1,
  });
});

const IMPORT_AND_POSE = `
result = {}
for path, frames in args.items():
    bpy.data.batch_remove(bpy.data.objects)
    bpy.ops.wm.collada_import(filepath=path, keep_bind_info=False)
    cameras = [each.data for each in bpy.data.objects if each.type == "CAMERA"]
    result[path] = {"poses": [], "cameras": sorted([each.clip_start, each.clip_end] for each in cameras)}
    for frame in frames:
        bpy.context.scene.frame_set(frame + 1)
        result[path]["poses"].append(f"{folder}/{len(result)}-{frame}.obj")
        bpy.ops.wm.obj_export(filepath=result[path]["poses"][-1], export_materials=False)
`;

testNeeding('shared', 'collada')('skinned COLLADA models and cameras are as Blender finds them', async () => {
  const [box, clips, cameras] = NOT_FOR_ASSIMP.map((name) => model(`collada/${name}`));
  // Blender plays every animation at once, so it is given only the first clip.
  const firstClip = join(scratch(), 'bend.dae');
  writeFileSync(
    firstClip,
    readFileSync(clips, 'utf8').replace(/<animation id="id-anim-(19|2\d)">.*?<\/animation>/gs, ''),
  );
  const args = { [box]: [0, 20, 39], [firstClip]: [0, 7, 14], [cameras]: [] };
  const { result } = runBlender(IMPORT_AND_POSE, { args, addon: false });
  for (const [ours, theirs] of [
    [box, box],
    [clips, firstClip],
  ]) {
    const pod = await convert(ours);
    args[theirs].forEach((frame, index) => {
      expect(compareSurface(pod, result[theirs].poses[index], { frame }), `${ours} ${frame}`).toMatchObject({
        same: true,
      });
    });
  }
  const ranges = describePod(await convert(cameras)).cameras.map(({ near, far }) => [near, far]);
  expect(ranges.sort((a, b) => a[1] - b[1])).toEqual(
    result[cameras].cameras.map((range) => range.map((value) => expect.closeTo(value, 4))),
  );
});

testNeeding('shared')("the beach ball has the original exporter's nodes, names, surface and materials", async () => {
  const theirs = join(SHARED, 'vendor-pods/beachball.pod');
  const ours = await convert(
    join(SHARED, 'scenes/BeachBall.dae'),
    await resolveOptions({ optionsFile: theirs }, new Report()),
  );
  const outline = (path) => {
    const { nodes, meshes, materials } = describePod(path);
    return {
      nodes: nodes.map(({ world, ...node }) => ({ ...node, world: world.map((value) => Math.round(value * 1e4) + 0) })),
      meshes: meshes.map(({ vertices, triangles }) => ({ vertices, triangles })),
      materials,
      colours: readPod(readFileSync(path)).materials.map(({ ambient, specular }) => [ambient, specular]),
    };
  };
  expect(outline(ours)).toEqual(outline(theirs));
  expect(compareSurface(ours, theirs, { tolerance: 1e-5 })).toMatchObject({ same: true, normalsOff: 0 });
});
