import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeMask, encodeMask, spellMask } from '../../daemon/options/component-mask.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { findRow } from '../../daemon/options/find-row.ts';
import { DATA_TYPE_CHOICES } from '../../daemon/options/rows/attribute.ts';
import { OPTION_TABLE, rowOf, unmetNeeds } from '../../daemon/options/table.ts';
import { parseOptionsText } from '../../daemon/options/text/parse-options.ts';
import { parseValue } from '../../daemon/options/values.ts';
import { DATA_TYPES } from '../../daemon/pod/data/data-types.ts';
import { Report } from '../../daemon/report/report.ts';
import { testNeeding } from '../support/needs.ts';
import { ROOT, SHARED } from '../support/run.ts';

test('has one row for each field of Options', () => {
  const source = readFileSync(join(ROOT, 'daemon/options/options.ts'), 'utf8');
  const fields = [...source.matchAll(/^ {2}(\w+): (boolean|number|string);$/gm)].map(([, key, type]) => [key, type]);
  const plainRows = OPTION_TABLE.filter((row) => !row.grid).map((row) => [row.key, typeof row.default]);
  expect(plainRows.sort()).toEqual(fields.sort());
  expect(new Set(OPTION_TABLE.filter((row) => row.grid).map((row) => row.key)).size).toBe(15 * 3);
});

test('no spelling names two rows', () => {
  for (const row of OPTION_TABLE) {
    for (const spelling of [row.key, row.name, row.oldKey ?? row.key]) expect(findRow(spelling).key).toBe(row.key);
  }
});

test('survives being sent as JSON', () => {
  expect(JSON.parse(JSON.stringify(OPTION_TABLE))).toStrictEqual(OPTION_TABLE);
});

test('each default is a valid value, and each choice reads by its name, label and number', () => {
  for (const row of OPTION_TABLE) {
    expect(parseValue(row, row.default)).toBe(row.default);
    for (const { name, label, value } of row.choices ?? []) {
      expect([name, label, value].map((spelling) => parseValue(row, spelling))).toEqual([value, value, value]);
    }
  }
});

test("a row lists its needs' own needs, so that a dialog need not follow chains", () => {
  const allowed = (need) => need.key !== 'bExportGeometry';
  for (const row of OPTION_TABLE) {
    const inherited = row.needs.filter((need) => need.equals === true).flatMap((need) => rowOf(need.key).needs);
    expect(row.needs, row.key).toEqual(expect.arrayContaining(inherited.filter(allowed)));
  }
});

test('says why an option is greyed out', () => {
  const reasons = (changes) =>
    unmetNeeds(rowOf('uiBoneLimit'), { ...DEFAULT_OPTIONS, ...changes }).map((n) => n.reason);
  expect(reasons({})).toEqual([]);
  expect(reasons({ bExportSkin: false })).toEqual(['Skinning data is not exported.']);
});

test('offers the 19 data types that the writer knows, under the same names', () => {
  const known = Object.entries(DATA_TYPES).map(([id, { name }]) => [Number(id), name]);
  expect(DATA_TYPE_CHOICES.map(({ value, name }) => [value, name]).sort()).toEqual(known.sort());
  expect(known).toHaveLength(19);
});

testNeeding('shared')("the defaults are those of the manual's release, with skin on", () => {
  const text = readFileSync(join(SHARED, 'option-files/15-standalone-2.22-no-separators.txt'), 'utf8');
  const theirs = parseOptionsText(text, 'sample', new Report());
  expect(Object.keys(theirs)).toHaveLength(85);
  expect(DEFAULT_OPTIONS).toMatchObject({ ...theirs, bExportSkin: true });
});

test.each([
  [135, 'xyz'],
  [131, 'xy'],
  [15, 'xyzw'],
  [5, 'xz'],
  [128, 'none'],
  [0x124087, 'xyz'],
  [0x4124087, 'xy-z'],
  [0x4142087, 'xz-y'],
  [0x124083, 'xy'],
  [0x120087, 'xyz'],
])('the mask %i is %s', (mask, letters) => {
  expect(spellMask(mask, 'xyzw')).toBe(letters);
});

test("encodes the original's own long masks", () => {
  expect([135, 15, 131].map((mask) => encodeMask(decodeMask(mask), mask))).toEqual([1196167, 1198095, 1179779]);
  expect(parseValue(rowOf('psVcOptUVW[0].nEnable'), 'U, V, -W')).toBe(68305031);
});
