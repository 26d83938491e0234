// Every message that the source can give, whether or not a test provokes it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseAst } from 'vitest/node';
import { OPTION_TABLE } from '../../daemon/options/table.ts';
import { curesOf, word } from '../../daemon/options/wording.ts';
import { cure, option, unmark } from '../../daemon/report/parts.ts';
import { testNeeding } from '../support/needs.ts';
import { runPython } from '../support/python.ts';
import { ROOT, slashed } from '../support/run.ts';
import { KEY } from './support.ts';

const HOLE = '\u2026';
const MARKS = ['cure', 'option'];

/** These speak of keys as keys, or build the settings that a `cure` is then given. */
const MAY_NAME_KEYS = [
  /^daemon\/cli\/option-flags.ts: --set takes KEY=VALUE/,
  /^daemon\/cli\/original\/original-help.ts/,
  /^daemon\/options\/(reference-page|text\/format-options).ts/,
  /^daemon\/pod\/traps\/look-traps.ts: \w+=\d$/,
  /^daemon\/convert\/(warn-of-left-out|meshes\/encoding\/fit-range).ts: \S+=\S+$/,
  /^bridges\/\w+\/self_test\/\w+.py: (\S+=\S+\s)*\S*\s?$/,
];

const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => slashed(join(folder, name)));

/** Each string, with a hole for what is put into it, and the mark that it is given to, if any. */
function stringsOf(source, file) {
  const found = [];
  const visit = (node, mark) => {
    if (Array.isArray(node)) for (const each of node) visit(each, mark);
    if (!node?.type || node.type.startsWith('TSTemplate')) return;
    if (node.type === 'Literal' && typeof node.value === 'string') found.push({ file, mark, text: node.value });
    if (node.type === 'TemplateLiteral') {
      // What a row calls its key is a key too.
      const holes = node.expressions.map((each) => (each.property?.name === 'key' && !mark ? 'bExport' : HOLE));
      found.push({ file, mark, text: node.quasis.map(({ value }, at) => value.cooked + (holes[at] ?? '')).join('') });
    }
    const called = MARKS.find((name) => name === node.callee?.name);
    for (const child of Object.values(node)) if (typeof child === 'object') visit(child, called ?? mark);
  };
  visit(parseAst(source, { lang: 'ts' }));
  return found;
}

const PYTHON_STRINGS = `
import ast, json, sys
found = []
def text_of(node):
    return getattr(node, "value", None) if isinstance(node, ast.Constant) else node.s if type(node).__name__ == "Str" else None
def visit(node, file, mark):
    if isinstance(node, ast.Expr) and isinstance(text_of(node.value), str):
        return
    children = list(ast.iter_child_nodes(node))
    text = text_of(node)
    if isinstance(node, ast.JoinedStr):
        text = "".join(text_of(each) or "${HOLE}" for each in node.values)
        children = [each for each in node.values if isinstance(each, ast.FormattedValue)]
    if isinstance(text, str):
        found.append({"file": file, "mark": mark, "text": text})
    called = getattr(getattr(node, "func", None), "id", None)
    for child in children:
        visit(child, file, called if called in ${JSON.stringify(MARKS)} else mark)
for file in sys.argv[1:]:
    with open(file, encoding="utf-8") as source:
        visit(ast.parse(source.read()), file, None)
print(json.dumps(found))`;

function faultsOf(strings) {
  return strings.flatMap(({ file, mark, text }) => {
    const place = `${file}: ${text}`;
    if (!mark)
      return KEY.test(text) && /[\s=]/.test(text) && !MAY_NAME_KEYS.some((may) => may.test(place)) ? place : [];
    if (text.includes(HOLE)) return [];
    const said = unmark(mark === 'cure' ? cure(text) : option(text));
    return KEY.test(word(said, 'labels')) || (mark === 'cure' && curesOf(said).length !== 1) ? place : [];
  });
}

test('the check finds a bare key, and a mark that names no option or a wrong value', () => {
  const faultsIn = (source) => faultsOf(stringsOf(source, 'a.ts')).length;
  const good = ['option("uiBoneLimit")', 'cure("Set eClips=joined")', 'rowOf("eClips")'];
  const bad = ['"Raise uiBoneLimit."', '"bIndexed=1"', 'cure("Set eClips=all")', 'cure("Set bSkin=1")'];
  const interpolated = ['`Set $', '{row.key} now`'].join('');
  expect([...good, ...bad, interpolated].map(faultsIn)).toEqual([0, 0, 0, 1, 1, 1, 1, 1]);
});

test('the daemon and the page name options only through marks that can be worded', () => {
  const strings = filesIn('daemon', /(?<!\.d)\.ts$/).flatMap((file) =>
    stringsOf(readFileSync(join(ROOT, file), 'utf8'), file),
  );
  expect(strings.filter(({ mark }) => mark).length).toBeGreaterThan(80);
  expect(faultsOf(strings)).toEqual([]);
});

testNeeding('python3')('so do the bridges', () => {
  const strings = runPython(PYTHON_STRINGS, { args: filesIn('bridges', /\.py$/), cwd: ROOT }).json;
  expect(strings.filter(({ mark }) => mark).length).toBeGreaterThan(6);
  expect(faultsOf(strings)).toEqual([]);
});

test("no sentence in the hosts' own languages names a key", () => {
  const files = [...filesIn('scripts-mel', /\.mel$/), ...filesIn('scripts-maxscript', /\.(ms|mcr)$/)];
  const strings = files.flatMap((file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/"((?:[^"\\\n]|\\.)*)"/g)].map(([, text]) => ({ file, text })),
  );
  expect(strings.length).toBeGreaterThan(100);
  expect(faultsOf(strings)).toEqual([]);
});

test('no label, help or reason for greying out names a key, and no two options are worded alike', () => {
  const texts = OPTION_TABLE.flatMap(({ label, help, needs }) => [label, help, ...needs.map(({ reason }) => reason)]);
  expect(texts.filter((text) => KEY.test(text))).toEqual([]);
  const names = OPTION_TABLE.map(({ key }) => word(unmark(option(key)), 'labels'));
  expect(new Set(names).size).toBe(names.length);
});
