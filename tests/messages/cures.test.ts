// Provokes warnings and errors in every preset, and applies each cure that they offer.
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addOptionFlags } from '../../daemon/cli/option-flags.ts';
import { parseOriginalArguments } from '../../daemon/cli/original/original-arguments.ts';
import { exportScene } from '../../daemon/export/export-scene.ts';
import { valuesOf } from '../../daemon/options/flags.ts';
import { PRESETS, presetOptions } from '../../daemon/options/presets.ts';
import { curesOf, word } from '../../daemon/options/wording.ts';
import { Report } from '../../daemon/report/report.ts';
import { deformingScene, wave } from '../support/baking.ts';
import { scratch } from '../support/run.ts';
import { gridMesh, nodeOf, rigScene, sceneOf } from '../support/scenes.ts';
import { KEY, SHEARED } from './support.ts';

const smallRig = () => rigScene({ boneCount: 5, frameCount: 4 });

/** As a source would, it has no unread clips once they are asked for. */
function troubledRig({ eClips }) {
  const scene = rigScene({ boneCount: 5, frameCount: 4, reach: 3, bendAtStart: 0.2 });
  scene.nodes.push(nodeOf('skew', { world: SHEARED, bone: true }), nodeOf('ghost', { mesh: 1, hidden: true }));
  scene.materials[0].textures = { diffuse: 'skin.png', bump: 'normal.png', roughness: 'rough.png' };
  scene.materials[0].placements = { bump: { uvSet: 1 } };
  return { ...scene, timelineName: 'Idle', unreadClips: eClips ? undefined : ['Walk'] };
}

const level = () =>
  sceneOf({
    meshes: [gridMesh('floor', 3, 3, (u, v) => [u * 900.3, v * 0.37, 0, 0, 0, 1])],
    materials: [{ name: 'glass', opacity: 0 }],
    nodes: [
      nodeOf('floor', { mesh: 0, materials: [0], world: SHEARED }),
      nodeOf('pole', { world: SHEARED, bone: true }),
    ],
  });
const sheet = () => deformingScene(wave, { mesh: gridMesh('sheet', 4, 4), frameCount: 4 });

const CASES = [
  [troubledRig, {}],
  [troubledRig, { bExportAnimations: false, bExportSkin: false, bExportMappingChannels: false }],
  [smallRig, { bExportModelSpace: false }],
  [smallRig, { bExportModelSpace: false, bExportAnimations: false }],
  [smallRig, { uiStaticFrame: 2 }],
  [smallRig, { uiStaticFrame: 2, eClips: 1, bExportAnimations: false }],
  [smallRig, { 'psVcOptUVW[1].bExport': true, 'sVcOptCol.bExport': true, 'sVcOptCol.eType': 5, bFixedPoint: true }],
  [
    smallRig,
    { bInterleaved: false, bIndexed: false, ePrimType: 1, bExportAdjacencyList: true, bIndexAnimations: true },
  ],
  [smallRig, { bExportMaterials: false, bExportMatrices: true, bSkinAtRoot: false, bSkinKeepsName: false }],
  [smallRig, { 'sVcOptCol.bExport': true, 'sVcOptCol.nEnable': 0, 'sVcOptNor.eType': 15, uiBoneLimit: 3 }],
  [smallRig, { eTextures: 1, sTextureCommand: 'tool %IN %OUT', bUsePostExportCL: true, sClipNames: 'Run' }],
  [level, { bMatrixOnShear: false }],
  [level, { bMatrixOnShear: true, bDeformBonesOnly: true }],
  [level, { 'sVcOptPos.eType': 13, bUnpackMatrix: false }],
  [level, { 'sVcOptPos.eType': 11, bUnpackMatrix: true }],
  [sheet, { bBakeDeformers: true, uiBakeBones: 2, bExportSkin: false }],
];

async function saidOf(scene, options) {
  const report = new Report();
  const output = join(scratch(), 'out.pod');
  const error = await exportScene(scene, { output, options, report }).then(
    () => [],
    (thrown) => (thrown.name === 'GeopodError' ? [thrown] : Promise.reject(thrown)),
  );
  return [...report.warnings, ...error];
}

function pasted(flags) {
  const parent = new Command().exitOverride();
  const given = addOptionFlags(parent.command('convert').action(() => {}));
  parent.parse(['convert', ...flags], { from: 'user' });
  return valuesOf(given.settings);
}

const checkedClauses = new Set();

function expectUsable(said) {
  expect(word(said, 'labels')).not.toMatch(KEY);
  expect(word(said, 'flags')).not.toMatch(KEY);
  for (const part of said.parts?.filter(({ set, text }) => set && !checkedClauses.has(text)) ?? []) {
    checkedClauses.add(part.text);
    const alone = { message: '', parts: [part] };
    const [{ values }] = curesOf(alone);
    const flagsFor = (voice) => word(alone, voice).split(' ').slice(1);
    expect(pasted(flagsFor('flags'))).toMatchObject(values);
    expect(valuesOf(parseOriginalArguments(flagsFor('originalFlags')).settings)).toMatchObject(values);
    // Nothing that a shell would expand.
    expect([...flagsFor('flags'), ...flagsFor('originalFlags')].join('')).toMatch(/^[\w=.-]+$/);
  }
}

/** Applies each cure, and looks at what is advised then. `taken` has the values that the cure replaced. */
async function follow(makeScene, options, taken, tally) {
  const name = JSON.stringify([options, taken]);
  if (tally.visited.has(name)) return;
  tally.visited.add(name);
  for (const said of await saidOf(makeScene(options), options)) {
    expectUsable(said);
    for (const { values } of curesOf(said)) {
      const changes = Object.entries(values).filter(([key, value]) => options[key] !== value);
      if (changes.length === 0) tally.faults.add(`Changes nothing: ${said.message}`);
      const undone = changes.find(([key, value]) => taken[key] === value);
      if (undone) tally.faults.add(`Undoes ${undone[0]}: ${said.message}`);
      if (Object.keys(taken).length > 0 || changes.length === 0) continue;
      tally.applied++;
      await follow(
        makeScene,
        { ...options, ...values },
        Object.fromEntries(changes.map(([key]) => [key, options[key]])),
        tally,
      );
    }
  }
}

test.each(PRESETS.filter((preset, index) => index === 0 || presetOptions(preset).eEngine > 0))(
  'with $name, each cure can be pasted, changes something, and leads to no advice to undo it',
  async (preset) => {
    const [faults, counts] = [new Set(), []];
    for (const [makeScene, changes] of CASES) {
      const tally = { faults, applied: 0, visited: new Set() };
      await follow(makeScene, { ...presetOptions(preset), ...changes }, {}, tally);
      counts.push(tally.applied);
    }
    expect([...faults]).toEqual([]);
    expect(counts.filter(Boolean).length).toBeGreaterThan(10);
  },
  120_000,
);
