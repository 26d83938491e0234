// Runs the manual's shell blocks, and holds the output that they show to the real one. --update writes it afresh.
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { OPTION_TABLE } from '../../daemon/options/table.ts';
import { blocksIn, commandsIn, MANUAL, readDoc, stepsOf } from '../support/docs.ts';
import { testNeeding } from '../support/needs.ts';
import { writeProgram } from '../support/programs.ts';
import { geopod, ROOT, scratch } from '../support/run.ts';
import { NOT_RUN, ONLY_IN_TEXT, RUN_ELSEWHERE } from './elsewhere.ts';
import { exampleProject } from './example-project.ts';

const PAGES = ['README.md', ...MANUAL];
const LISTED = [...RUN_ELSEWHERE, ...NOT_RUN];

const covers = ([page, language, start], block) =>
  block.page === page && block.language === language && block.text.startsWith(start);
const ALL_BLOCKS = PAGES.flatMap((page) => blocksIn(page).map((block) => ({ ...block, page })));
const UNLISTED = ALL_BLOCKS.filter((block) => !LISTED.some((line) => covers(line, block)));

/** `...` stands for the rest of a line, or on a line of its own for any number of lines. */
function isShownBy(shown, printed) {
  // A batch tells of each file as it ends.
  const sorted = (text) => text.split('\n').sort().join('\n');
  if (/^Converted \d/m.test(printed) && sorted(shown) === sorted(printed)) return true;
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const lineOf = (line) => (line === '...' ? '(?:.*\\n)*' : `${line.split('...').map(literal).join('.*')}\\n`);
  return new RegExp(`^${shown.split('\n').slice(0, -1).map(lineOf).join('')}$`).test(printed);
}

/** A user who has nothing installed or saved, and whose browser opens nothing. */
function newUser() {
  const [HOME, programs] = [scratch(), scratch()];
  for (const opener of ['xdg-open', 'open']) writeProgram(join(programs, opener), '');
  const PATH = [programs, dirname(process.execPath), process.env.PATH].join(':');
  const folders = { APPDATA: scratch(), BLENDER_USER_SCRIPTS: join(HOME, 'blender') };
  return { PATH, HOME, ...folders, GEOPOD_HOME: join(HOME, 'geopod') };
}

/** The block, with what its commands really print wherever that is not what it shows. */
function runBlock(block, shell) {
  const transcript = stepsOf(block).map(({ command, shown }) => {
    const { status, stdout } = shell(`exec 2>&1\n${command}`);
    // A failure must be shown whole, so that `...` cannot hide one.
    if (shown === undefined || shown.includes('...')) expect(status, `${command}\n${stdout}`).toBe(0);
    return `$ ${command}\n${shown !== undefined && isShownBy(shown, stdout) ? shown : stdout}`;
  });
  if (block.language === 'sh') return block.source;
  return `\`\`\`console\n${transcript.join('')}\`\`\``.replace(/^(?=.)/gm, block.indent);
}

for (const page of PAGES) {
  const blocks = UNLISTED.filter((block) => block.page === page && stepsOf(block).length > 0);
  if (blocks.length === 0) continue;
  const needs = ['sh', ...(blocks.some(({ text }) => text.includes('astcenc')) ? ['astcenc'] : [])];
  testNeeding(...needs)(`${page}: its commands run, and print what it shows`, async () => {
    const [{ shell }, env] = [await exampleProject(), newUser()];
    if (blocks.some(({ text }) => text.includes('geopod ui'))) onTestFinished(() => void geopod(['stop'], { env }));
    let text = readDoc(page);
    for (const block of blocks) {
      const real = runBlock(block, (script) => shell(script, env));
      text = text.replace(block.source, () => real);
    }
    await expect(text).toMatchFileSnapshot(join(ROOT, page));
  });
}

test('every other block is listed, with its test or the reason that it has none', () => {
  const unrun = UNLISTED.filter((block) => stepsOf(block).length === 0);
  expect(unrun.map(({ page, source }) => `${page}\n${source}`)).toEqual([]);
  const countOf = (line) => ALL_BLOCKS.filter((block) => covers(line, block)).length;
  expect(LISTED.filter((line) => (line[2] === '' ? countOf(line) === 0 : countOf(line) !== 1))).toEqual([]);
  const readsItsPage = ([page, , , file]) => readDoc(`tests/${file}`).includes(page.replace('docs/', ''));
  expect(RUN_ELSEWHERE.filter((line) => !readsItsPage(line))).toEqual([]);
});

const spansIn = (page) =>
  [
    ...readDoc(page)
      .replace(/^ *```.*?^ *```/gms, '')
      .matchAll(/`([^`]+)`/g),
  ].map(([, span]) => span.replace(/\s+/g, ' '));

test('a command in the running text is the start of one that a block runs', () => {
  const commands = PAGES.flatMap(commandsIn);
  const isRun = (span) =>
    span in ONLY_IN_TEXT || commands.some((command) => `${command} `.startsWith(`${span.replace(/ FILE$/, '')} `));
  const named = PAGES.flatMap((page) => spansIn(page).map((span) => ({ page, span })));
  expect(named.filter(({ span }) => /^(geopod|PVRGeoPODCL) /.test(span) && !isRun(span))).toEqual([]);
});

test('every flag and key in the running text exists', () => {
  const help = ['convert', 'diff', 'install', 'ui', 'config show']
    .map((command) => geopod([...command.split(' '), '--help']).stdout)
    .join('');
  const known = new Set([
    ...help.match(/--[\w-]+/g),
    ...OPTION_TABLE.flatMap(({ name, key, oldKey }) => [`--${name}`, `--no-${name}`, key, oldKey]),
    // Those of GNU parallel.
    ...['--joblog', '--resume-failed'],
  ]);
  const nameIn = (span) => /^(--(?!no-$)[a-z][\w-]*|(?!eType)(?:ui|ps|[befs])[A-Z][\w.[\]]+)/.exec(span)?.[1];
  const unknown = (page) => spansIn(page).filter((span) => nameIn(span) && !known.has(nameIn(span)));
  expect(PAGES.flatMap((page) => unknown(page).map((span) => `${page} ${span}`))).toEqual([]);
});

test('shown output must match line for line', () => {
  const printed = 'one\ntwo (2)\nthree\n';
  const shown = [printed, '...\ntwo ...\n...\n', 'one\n', 'one\nthree\n', '...\ntwo (3)\n...\n', ''];
  expect(shown.map((text) => isShownBy(text, printed))).toEqual([true, true, false, false, false, false]);
});
