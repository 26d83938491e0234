import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertFile } from '../../daemon/index.ts';
import { project } from '../cli/project.ts';
import { playable, tableOf } from '../support/clips.ts';
import { testNeeding } from '../support/needs.ts';
import { SHARED, scratch } from '../support/run.ts';
import { FbxFile } from './fbx/fbx-file.ts';
import { asGlb, build, channels, square } from './gltf/samples.ts';
import { positionOf, readScene } from './read-scene.ts';
import { sharedModule } from './real-files.ts';

const ALL = { clips: { patterns: ['*'], restPose: true } };
const path = (scene, name, axis) =>
  Array.from({ length: scene.frameCount }, (_, frame) => Number(positionOf(scene.node(name), frame)[axis].toFixed(3)));

const slide = (data, name, node, ...values) =>
  channels(data, name, { node, path: 'translation', times: values.map((_, key) => key / 30), values: values.flat() });
const gltf = (animations) =>
  asGlb(
    build((data) => ({
      nodes: [
        { name: 'body', mesh: 0 },
        { name: 'arm', translation: [0, 1, 0] },
      ],
      meshes: [{ primitives: [square(data, {}, { material: 0 })] }],
      materials: [{ name: 'paint', pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
      textures: [{ source: 0 }],
      images: [{ uri: 'maps/paint.png' }],
      animations: animations(data),
    })),
  );

function fbx() {
  const file = new FbxFile();
  const [body, arm] = [file.node('body'), file.node('arm', { 'Lcl Translation': [0, 1, 0] })];
  file.animate(file.take('Walk', 10, 12)(), body, 'Lcl Translation', {
    X: [
      [10, 1],
      [12, 3],
    ],
  });
  file.animate(file.take('Aim', 0, 1)(), arm, 'Lcl Translation', {
    Y: [
      [0, 5],
      [1, 5],
    ],
  });
  return file;
}

function collada() {
  const curve = (id, target, times, values) => `<animation id="${id}">
    ${[times, values]
      .map(
        (numbers, k) => `<source id="${id}${k}"><float_array id="${id}${k}a" count="2">${numbers}</float_array>
      <technique_common><accessor source="#${id}${k}a" count="2"><param name="X" type="float"/></accessor></technique_common></source>`,
      )
      .join('')}
    <sampler id="${id}s"><input semantic="INPUT" source="#${id}0"/><input semantic="OUTPUT" source="#${id}1"/></sampler>
    <channel source="#${id}s" target="${target}"/></animation>`;
  const clip = (name, id, start, end) =>
    `<animation_clip name="${name}" start="${start}" end="${end}"><instance_animation url="#${id}"/></animation_clip>`;
  return `<COLLADA version="1.4.1"><library_animations>
    ${curve('w', 'body/t.X', `1 ${32 / 30}`, '1 3')}${curve('a', 'arm/t.Y', `0 ${1 / 30}`, '5 5')}</library_animations>
    <library_animation_clips>${clip('Walk', 'w', 1, 32 / 30)}${clip('Aim', 'a', 0, 1 / 30)}</library_animation_clips>
    <library_visual_scenes><visual_scene><node id="body"><translate sid="t">0 0 0</translate></node>
    <node id="arm"><translate sid="t">0 1 0</translate></node></visual_scene></library_visual_scenes></COLLADA>`;
}

const FILES = {
  'a.fbx': fbx().binary(),
  'a.glb': gltf((data) => [
    slide(data, 'Walk', 0, [1, 0, 0], [2, 0, 0], [3, 0, 0]),
    slide(data, 'Aim', 1, [0, 5, 0], [0, 5, 0]),
  ]),
  'a.dae': collada(),
};

describe.each(Object.keys(FILES))('%s', (name) => {
  test('clips lie end to end, and what one does not animate is at rest in it', async () => {
    const scene = await readScene(name, FILES[name], ALL);
    const clips = [
      { name: 'Walk', first: 0, last: 2 },
      { name: 'Aim', first: 3, last: 4 },
    ];
    expect(scene).toMatchObject({ clips, restFrame: 5 });
    expect(path(scene, 'body', 0)).toEqual([1, 2, 3, 0, 0, 0]);
    expect(path(scene, 'arm', 1)).toEqual([1, 1, 1, 5, 5, 1]);
  });

  test('only the clips that are named are sampled, and a take narrows them to itself', async () => {
    const named = await readScene(name, FILES[name], { clips: { patterns: ['A*'] } });
    expect(named).toMatchObject({ frameCount: 2, clips: [{ name: 'Aim' }], unreadClips: ['Walk'] });
    expect((await readScene(name, FILES[name], { ...ALL, take: 'Aim' })).clips).toEqual(named.clips);
  });

  test('inspect lists the clips with their lengths', () => {
    const { clips, nodes } = JSON.parse(project(FILES).geopod('inspect', name, '--json').stdout);
    expect(clips).toEqual([
      { name: 'Walk', frames: 3 },
      { name: 'Aim', frames: 2 },
    ]);
    expect(nodes.map((node) => node.name)).toEqual(['body', 'arm']);
  });
});

test('an active take that does nothing gives way to one that moves, but one that holds a pose does not', async () => {
  const file = fbx();
  file.take('Empty', 0, 9)();
  file.animate(file.take('Flat', 0, 9)(), file.node('leg'), 'Lcl Translation', {
    X: [
      [0, 0],
      [9, 0],
    ],
  });
  const chosen = async (activeTake) =>
    (await readScene('a.fbx', Object.assign(file, { activeTake }).binary())).timelineName;
  expect([await chosen('Empty'), await chosen('Flat'), await chosen('Aim')]).toEqual(['Walk', 'Walk', 'Aim']);
  const flatFirst = gltf((data) => [slide(data, 'Flat', 0, [0, 0, 0]), slide(data, 'Walk', 0, [1, 0, 0], [2, 0, 0])]);
  expect((await readScene('a.glb', flatFirst)).timelineName).toBe('Walk');
});

test('of 76 clips, the warning and inspect name every one, and twins can be told apart', () => {
  const names = Array.from({ length: 76 }, (_, clip) => `Move${Math.max(clip, 1)}`);
  const { geopod } = project({
    'a.glb': gltf((data) => names.map((name) => slide(data, name, 0, [0, 0, 0], [1, 0, 0]))),
  });
  expect(geopod('convert', 'a.glb').stderr).toMatch(/without the clips "Move1_2", "Move2", .*"Move75"\./);
  expect(geopod('inspect', 'a.glb').stdout).toMatch(
    /76 clips\n.*Move75 +2 frames\n.*body +mesh 0 +material paint\n.*Textures\n +maps\/paint\.png/s,
  );
  expect(geopod('convert', 'a.glb', '--take', 'Move1_2').stderr).not.toContain('without the clips');
});

test('inspect shows the table that a POD holds', () => {
  const { geopod } = project(FILES);
  geopod('convert', 'a.fbx', '--clips', 'joined');
  expect(geopod('inspect', 'a.pod').stdout).toMatch(/Clips\n +Walk +3 frames +0 to 2\n +Aim +2 frames +3 to 4\n/);
  geopod('convert', 'a.fbx', '--clips', 'separate');
  expect(geopod('inspect', 'a.pod').stdout).toMatch(/Walk +3 frames +in a@Walk\.pod\n/);
});

testNeeding('shared')('each take of the real files matches its single export, joined and separate', async () => {
  const modules = await Promise.all(['compare', 'pose', 'read'].map((name) => sharedModule(`podcheck/${name}.mjs`)));
  const { compare, poseCorners, readPod } = Object.assign({}, ...modules);
  const poserOf = (file) => {
    const pod = readPod(readFileSync(file));
    return (frame) => poseCorners(pod, frame);
  };
  const folder = join(SHARED, 'poses/files');
  let takes = 0;
  for (const input of readdirSync(folder)
    .filter((name) => name.endsWith('.fbx'))
    .map((name) => join(folder, name))) {
    const names = [];
    await readScene('a.fbx', readFileSync(input), { onlyFrame: 0, onTakes: (all) => names.push(...all) });
    const outputs = [1, 2].map(() => join(scratch(), 'all.pod'));
    for (const [k, output] of outputs.entries()) await convertFile(input, output, { options: { eClips: k + 1 } });
    for (const [index, take] of names.entries()) {
      const single = join(scratch(), 'one.pod');
      const { frames } = (await convertFile(input, single, { take, options: { bBindPoseFrame: true } })).summary;
      for (const output of outputs) {
        const clip = tableOf(output).clips[index];
        const { path, first } = playable(output, clip);
        const [ours, theirs] = [path, single].map(poserOf);
        const last = clip.last - clip.first;
        for (const frame of new Set([0, last >> 1, last])) {
          const wanted = theirs(frames === 0 ? 0 : frames - 1 - last + frame);
          expect.soft(compare(ours(first + frame), wanted).same, `${input}: ${take} at ${frame}`).toBe(true);
        }
      }
      takes++;
    }
  }
  expect(takes).toBeGreaterThanOrEqual(62);
});
