// Options that the original wrote, and the presets, each applied to a whole scene and judged by podcheck.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveOptions } from '../../daemon/export/resolve-options.ts';
import { translation } from '../../daemon/maths/matrix.ts';
import { PRESETS } from '../../daemon/options/presets.ts';
import { readerVerdicts } from '../../daemon/pod/compatibility.ts';
import { Report } from '../../daemon/report/report.ts';
import { exported } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface, describePod } from '../support/podcheck.ts';
import { SHARED } from '../support/run.ts';
import { expectedSurface, rigScene, track } from '../support/scenes.ts';

const exportedWith = async (sources, scene) => exported(scene, await resolveOptions(sources, new Report()));
const filesIn = (folder, extension) => readdirSync(join(SHARED, folder)).filter((name) => name.endsWith(extension));
const ATTRIBUTES = ['position', 'normal', 'tangent', 'binormal', 'colour', 'uvs', 'boneIndex', 'boneWeight'];

function layoutOf({ meshes: [mesh], nodes: [node], frames, materials }) {
  const fields = [...ATTRIBUTES, 'indexType', 'strips', 'adjacency', 'interleaved'].map((name) => [name, mesh[name]]);
  return { ...Object.fromEntries(fields), stored: node.stored, animated: frames > 0, materials: materials.length > 0 };
}

testNeeding('shared')("the options in each of the original's PODs give that POD's layout", async () => {
  for (const name of filesIn('vendor-pods', '.pod')) {
    const optionsFile = join(SHARED, 'vendor-pods', name);
    const theirs = layoutOf(describePod(optionsFile, { strict: false }));
    // Options cannot write what a source lacks, so take away only that.
    const scene = rigScene({ reach: 2, frameCount: theirs.animated ? 5 : 1 });
    if (theirs.uvs.length === 0) scene.meshes[0].uvSets = [];
    else scene.meshes[0].uvSets.length = 1;
    if (!theirs.boneIndex) scene.nodes[0].skin = undefined;
    expect(layoutOf(describePod((await exportedWith({ optionsFile }, scene)).path)), name).toEqual(theirs);
  }
});

const FLOATS = 'position float 3, normal float 3';
const SKIN = 'boneIndex ubyte 4, boneWeight float 4';
const TWO_UVS = 'uvs float 2, uvs float 2';
const TANGENTS = 'tangent float 3, binormal float 3';
/** Read from each text, as the PODs that held most of them are not at hand. */
const EXPECTED = {
  '01': 'position fixed 3, normal fixed 3, uvs fixed 2, uvs byte 2, boneIndex ubyte 4, boneWeight fixed 4, fixed, animated',
  '02': `position float 3, ${TWO_UVS}, strips`,
  '03': `${FLOATS}, ${TWO_UVS}, ${SKIN}, unindexed, planar, animated`,
  '04': `${FLOATS}, tangent float 3, uvs float 2, world space, no materials`,
  '05': `${FLOATS}, colour ARGB 1, ${TWO_UVS}, matrices`,
  '06': `${FLOATS}, ${TWO_UVS}, world space`,
  '07': `${FLOATS}, ${TWO_UVS}, ${SKIN}, animated`,
  '08': `${FLOATS}, ${TWO_UVS}`,
  '09': `${FLOATS}, ${TANGENTS}, uvs float 2, boneIndex ubyte 4, boneWeight ubyteN 4, animated`,
  10: `${FLOATS}, tangent float 3, uvs float 2, ${SKIN}, animated, indexed animation`,
  11: `${FLOATS}, uvs float 2`,
  12: `${FLOATS}, uvs float 3, animated`,
  13: `${FLOATS}, uvs float 2, world space, no materials`,
  14: `${FLOATS}, uvs float 2, animated`,
  15: `${FLOATS}, uvs float 2, animated`,
};

function inWords({ path, pod }) {
  const described = describePod(path);
  const layout = layoutOf(described);
  const attributes = ATTRIBUTES.flatMap((name) =>
    [layout[name] ?? []].flat().map((format) => `${name} ${format.replace(/ n=(\d).*/, ' $1')}`),
  );
  const [first] = pod.nodes;
  const features = {
    fixed: described.fixed,
    strips: layout.strips > 0,
    unindexed: !pod.meshes[0].indices,
    planar: !layout.interleaved,
    matrices: layout.stored === 'matrix',
    'world space': !first.matrix && !first.position,
    'no materials': !layout.materials,
    animated: layout.animated,
    'indexed animation': pod.nodes.some((node) => node.rotation?.offsets || node.position?.offsets),
  };
  return [...attributes, ...Object.keys(features).filter((name) => features[name])].join(', ');
}

testNeeding('shared')('each real options file gives the layout that it asks for', async () => {
  const found = {};
  for (const name of filesIn('option-files', '.txt')) {
    const sources = { optionsFile: join(SHARED, 'option-files', name), overrides: { bDisplayInShaman: false } };
    const scene = rigScene({ reach: 2 });
    // Only a track that repeats its keys is worth indexing.
    scene.nodes[3].world = track(5, (frame) => translation(frame % 2, 3, 0));
    found[name.slice(0, 2)] = inWords(await exportedWith(sources, scene));
  }
  expect(found).toEqual(EXPECTED);
});

testNeeding('shared')('each preset gives a sound POD with the right surface', async () => {
  const scene = rigScene();
  const surface = expectedSurface(scene, 4);
  for (const { name } of PRESETS) {
    const { path } = await exportedWith({ configuration: name }, scene);
    expect(compareSurface(path, surface, { frame: 4 }), name).toMatchObject({ same: true });
  }
});

test('the presets do what their descriptions say', async () => {
  const scene = rigScene({ boneCount: 30 });
  scene.nodes[3].world[4] = 0.5;
  scene.materials[0].textures.diffuse = 'skin.pvr';
  const results = {};
  for (const { name } of PRESETS) results[name] = await exportedWith({ configuration: name }, scene);
  const problems = (name) => readerVerdicts(results[name].pod).flatMap((verdict) => verdict.problems);
  const batches = (name) => results[name].pod.meshes[0].batches.map(({ bones }) => bones.length);
  expect(problems('default')).not.toEqual([]);
  expect(problems('compatible')).toEqual([]);
  // A bone costs four vectors, and three more for its normal matrix.
  expect(Math.max(...batches('gles2')) * 7).toBeLessThan(128);
  expect(batches('gles3-vulkan')).toHaveLength(1);
  expect(Object.keys(results).sort((a, b) => results[a].bytes.length - results[b].bytes.length)[0]).toBe('smallest');
});
