import { expect, test } from 'vitest';
import { identity, rotation, scaling, translation } from '../../../daemon/maths/matrix.ts';
import { Engine } from '../../../daemon/options/options.ts';
import { readerVerdicts } from '../../../daemon/pod/compatibility.ts';
import { exported } from '../../support/export.ts';
import { gridMesh, nodeOf, rigScene, sceneOf, track } from '../../support/scenes.ts';

const SDKS = 'legacy sdk17 webgl newest';
const tile = (node = {}, material = {}, mesh = gridMesh('tile', 1, 1)) =>
  sceneOf({
    frameCount: 3,
    meshes: [mesh],
    materials: [{ name: 'paint', ...material }],
    nodes: [nodeOf('tile', { mesh: 0, materials: [0], ...node })],
  });
const rig = (change = () => {}, settings = {}) => {
  const scene = rigScene(settings);
  change(scene.nodes, scene);
  return scene;
};
const COLOURS = { 'sVcOptCol.bExport': true };
const resting = track(3, (frame) => rotation([0, 0, 1], Math.PI * Number(frame === 0)));
const oneMaterial = ([body]) => body.materials.fill(0);

// What is said; of which engines; a scene; options that fall into the trap; options that cure it.
const PROBLEMS = [
  [/rest between two frames \(tile\)/, 'webgl', () => tile({ world: resting }), {}, { eEngine: Engine.webgl }],
  [/1-byte and 2-byte/, 'webgl', tile, { bInterleaved: false, 'sVcOptNor.eType': 14 }, { bInterleaved: true }],
  [/multiple of their size/, 'webgl', tile, { bAlignData: false, 'sVcOptNor.eType': 14 }, { bAlignData: true }],
  [/32-bit indices/, 'webgl cocos3d', () => tile({}, {}, gridMesh('tile', 255, 255)), {}, { bSplitMeshes: true }],
  [
    /serve as bones.*\(bone2\)/,
    'cocos3d',
    () => rig((nodes) => Object.assign(nodes[7], { bone: false, mesh: 1 })),
    {},
    { eEngine: Engine.cocos3d },
  ],
  [/motion twice/, 'cocos3d', () => rig(([body]) => Object.assign(body, { parent: 6 })), {}, { bSkinAtRoot: true }],
  [
    /transformed parent/,
    'newest',
    () => rig(([body]) => Object.assign(body, { parent: 3 })),
    {},
    { bSkinAtRoot: true },
  ],
  [/more than 12 bones/, 'cocos3d', () => rig(undefined, { boneCount: 20 }), { uiBoneLimit: 13 }, { uiBoneLimit: 12 }],
  [/Skins in strips/, 'cocos3d', rig, { ePrimType: 1 }, { ePrimType: 0 }],
  [/channels swapped/, 'cocos3d', rig, COLOURS, { 'sVcOptCol.eType': 15 }],
  [
    /without alpha/,
    'cocos3d',
    rig,
    { ...COLOURS, 'sVcOptCol.eType': 15, 'sVcOptCol.nEnable': 7 },
    { 'sVcOptCol.nEnable': 15 },
  ],
  [/first component/, 'cocos3d', rig, { 'sVcOptBoneInd.eType': 7 }, { 'sVcOptBoneInd.eType': 10 }],
  [
    /one more layer/,
    'cocos3d',
    () => tile({}, { textures: { diffuse: 'a.pvr', glossiness: 'b.pvr' } }),
    {},
    { eEngine: Engine.cocos3d },
  ],
  [
    /Mirrored meshes \(tile\)/,
    `${SDKS} cocos3d`,
    () => tile({ world: scaling(1, -1, 1) }),
    {},
    { eEngine: Engine.sdk },
  ],
  [
    /\(a.png\) cannot be loaded/,
    'sdk17 newest',
    () => tile({}, { textures: { diffuse: 'a.png' } }),
    {},
    { sTextureExtension: 'ktx' },
  ],
];
const NOTES = [
  [/no material \(tile\).*eEngine/, SDKS, () => tile({ materials: [] }), {}, { eEngine: Engine.all }],
  [/no material.*bExportMaterials=1/, SDKS, tile, { bExportMaterials: false }, { bExportMaterials: true }],
  [/Half-floats/, 'legacy webgl', tile, { 'sVcOptNor.eType': 19 }, { 'sVcOptNor.eType': 12 }],
  [/Vertical fields of view \(eye\)/, 'cocos3d', rig, {}, { eEngine: Engine.cocos3d }],
  [/Horizontal fields of view/, SDKS, rig, { eEngine: Engine.cocos3d }, { eEngine: Engine.sdk3 }],
  [/spot lights \(lamp\)/, 'cocos3d', rig, {}, { eEngine: Engine.cocos3d }],
  [
    /\(body-submesh0\) are not found/,
    'cocos3d',
    () => rig(oneMaterial),
    { bSkinAtRoot: true },
    { bSkinKeepsName: true },
  ],
  [
    /object-space/,
    'cocos3d',
    () => tile({}, { textures: { diffuse: 'a.pvr', bump: 'b.pvr' } }),
    {},
    { bTangentSpace: true },
  ],
];

const readersSaying = (pod, pattern, kind = 'problems') =>
  readerVerdicts(pod)
    .filter((verdict) => verdict[kind].some((text) => pattern.test(text)))
    .map(({ id }) => id)
    .join(' ');

for (const [kind, cases] of Object.entries({ problems: PROBLEMS, notes: NOTES })) {
  test.each(cases)(`%s is among the ${kind} of %s, until it is cured`, async (pattern, readers, scene, trap, cure) => {
    expect(readersSaying((await exported(scene(), trap)).pod, pattern, kind)).toBe(readers);
    expect(readersSaying((await exported(scene(), { ...trap, ...cure })).pod, pattern, kind)).toBe('');
  });
}

test('black under a texture, which only other exporters write, is drawn black by cocos3d', async () => {
  const { pod } = await exported(tile({}, { textures: { diffuse: 'a.pvr' } }));
  expect(readersSaying(pod, /drawn black/)).toBe('');
  pod.materials[0].diffuse = [0, 0, 0];
  expect(readersSaying(pod, /drawn black/)).toBe('cocos3d');
});

test('two mirrors cancel, and a track that is marked but still does not move a skin', async () => {
  const scene = tile({ parent: 1, world: identity() });
  scene.nodes.push(nodeOf('mirror', { world: scaling(-1, 1, 1) }));
  expect(readersSaying((await exported(scene)).pod, /inside out/)).toBe('');
  const { pod, node } = await exported(rig());
  node('body').position = {
    animated: true,
    keys: Float32Array.from(track(5, () => translation(1, 2, 3).subarray(12, 15))),
  };
  expect(readersSaying(pod, /motion twice/)).toBe('');
});
