import { expect, test } from 'vitest';
import { scaling } from '../../daemon/maths/matrix.ts';
import { rowOf } from '../../daemon/options/table.ts';
import { curesOf, word } from '../../daemon/options/wording.ts';
import { arrangeWarnings } from '../../daemon/report/arrange-warnings.ts';
import { errorFrom, failureOf, GeopodError } from '../../daemon/report/errors.ts';
import { cure, option, unmark } from '../../daemon/report/parts.ts';
import { Report } from '../../daemon/report/report.ts';
import { exported } from '../support/export.ts';
import { nodeOf, sceneOf, track } from '../support/scenes.ts';
import { SHEARED } from './support.ts';

const VOICES = ['keys', 'flags', 'originalFlags', 'labels'];

test('one message has the words of each front end', () => {
  const said = unmark(`${cure('Set bExportSkin=1 and eClips=joined')}, or raise ${option('uiBoneLimit')}.`);
  const [skin, clips, limit] = ['bExportSkin', 'eClips', 'uiBoneLimit'].map(rowOf);
  expect(VOICES.map((voice) => word(said, voice))).toEqual([
    'Set bExportSkin=1 and eClips=joined, or raise uiBoneLimit.',
    'Use --skin --clips=joined, or raise --bone-limit.',
    'Use -ExportSkin=1 -eClips=joined, or raise -BoneLimit.',
    `Turn on "${skin.label}" (Geometry > ${skin.group}) and set "${clips.label}" to "${clips.choices[1].label}", ` +
      `or raise "${limit.label}" (Geometry > ${limit.group}).`,
  ]);
  expect(curesOf(said).map(({ values }) => values)).toEqual([{ bExportSkin: true, eClips: 1 }]);
});

test('a name that looks like a key, a cure or a mark is left as it is, and offers no cure', async () => {
  const names = [
    'bMatrixOnShear',
    'set bUsePostExportCL=1',
    '\uFDD0\uFDD1{"text":"","set":{"bMerge":"1"}}\uFDD0\uFDD1',
  ];
  const nodes = names.map((name) => nodeOf(name, { world: SHEARED }));
  const { warnings } = await exported(sceneOf({ nodes }), { bMatrixOnShear: false });
  expect(warnings.map((warning) => word(warning, 'flags').split(': it is')[0])).toEqual(names);
  const [group] = arrangeWarnings(warnings);
  expect(word(group, 'flags')).toContain(`2 others: ${names[1]}, ${names[2]}.`);
  expect(curesOf(group).map(({ values }) => values)).toEqual([{ bMatrixOnShear: true }]);
});

test('an option that this version lacks keeps its text', () => {
  const said = unmark(`${cure('Set bFuture=1')} or ${option('constructor')}.`);
  expect([word(said, 'labels'), curesOf(said)]).toEqual(['Set bFuture=1 or constructor.', []]);
});

test("an error keeps its parts through JSON, and under a file's name", () => {
  const error = new GeopodError('bad-option', `${option('uiBoneLimit')} is 2.`);
  const passed = errorFrom(JSON.parse(JSON.stringify(failureOf(error))), 'a.fbx');
  expect([passed.message, word(passed, 'flags')]).toEqual(['a.fbx: uiBoneLimit is 2.', 'a.fbx: --bone-limit is 2.']);
});

test('500 sheared nodes are one line, and all 500 stay in the data', async () => {
  const nodes = Array.from({ length: 500 }, (_, index) => nodeOf(`rock${index}`, { world: SHEARED }));
  const { warnings } = await exported(sceneOf({ nodes }));
  const lines = arrangeWarnings(warnings);
  expect([warnings.length, lines.length, lines[0].objects.length]).toEqual([500, 1, 500]);
  expect(lines[0].message).toMatch(
    /^rock0: it is sheared.* 499 others: rock1, rock2, rock3, rock4, rock5 and 494 more\.$/,
  );
});

test('the worst come first, a group is led by its largest distance, and unlike warnings stay apart', () => {
  const report = new Report();
  report.warn('approximated', 'it is a point.', 'lamp');
  report.warn('bone-influences', '1 of 80 vertices has more than 4 bones (shift 9 mm).', 'hat');
  report.warn('bone-influences', '1,200 of 8,210 vertices have more than 4 bones (shift 1.5 cm).', 'body');
  report.warn('bone-influences', '7 of 90 vertices have more than 4 bones (shift under 0.001 mm).', 'boot');
  for (const k of [1, 2, 3]) report.warn('unsupported', `its modifier "Wave ${k}" is left out.`, `flag${k}`);
  report.warn('skin-dropped', 'it keeps one pose.', 'cape');
  expect(arrangeWarnings(report.warnings).map(({ object, objects = object }) => String(objects))).toEqual([
    'cape',
    'flag1',
    'flag2',
    'flag3',
    'body,hat,boot',
    'lamp',
  ]);
});

test.each([
  ['the timeline', { frameNumbers: [{ first: 0, number: 101 }] }, {}, 'frame 108'],
  [
    'a static frame',
    { frameNumbers: [{ first: 0, number: -5 }] },
    { bExportAnimations: false, uiStaticFrame: 7 },
    'frame 2',
  ],
  [
    'a clip',
    {
      clips: [
        { name: 'Idle', first: 0, last: 4 },
        { name: 'Run', first: 5, last: 9 },
      ],
    },
    { eClips: 1 },
    'frame 2 of "Run"',
  ],
  [
    'a clip that was moved to the front',
    {
      clips: [
        { name: 'Idle', first: 0, last: 4 },
        { name: 'Run', first: 5, last: 9 },
      ],
      frameNumbers: [
        { first: 0, number: 1 },
        { first: 5, number: 30 },
      ],
    },
    { eClips: 1, sClipNames: 'Run' },
    'frame 32 of "Run"',
  ],
  [
    'a range',
    { frameNumbers: [{ first: 0, number: 1 }] },
    { eClips: 1, sClipRanges: 'End=6-9;Start=0-2' },
    'frame 8 of "End"',
  ],
])("a frame of %s has the source's own number", async (_, fields, options, expected) => {
  const world = track(10, (frame) => scaling(...Array(3).fill(frame === 7 ? 0 : 1)));
  const { warnings } = await exported(
    sceneOf({ frameCount: 10, nodes: [nodeOf('puff', { world })], ...fields }),
    options,
  );
  expect(
    word(
      warnings.find(({ code }) => code === 'zero-scale'),
      'labels',
    ),
  ).toContain(`zero at ${expected},`);
});
