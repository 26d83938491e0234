import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { sendScene } from '../../../daemon/server/client.ts';
import { expectUntouched, host, nodeNames, oldOutput, triangleScene } from '../../server/support.ts';
import { testNeeding } from '../../support/needs.ts';
import { describePod } from '../../support/podcheck.ts';
import { scratch, slashed } from '../../support/run.ts';

const test = testNeeding('python3');

testNeeding('python3', 'shared')('a mesh that goes in chunks comes out as a sound POD', () => {
  const cwd = scratch();
  const result = host('show(attempt("new folder/größe.pod", grid(250, "größe")))', [], { cwd });
  expect(result).toMatchObject({ output: join(cwd, 'new folder/größe.pod'), warnings: [] });
  expect(result.summary).toMatch(/^1 node, 1 mesh, 125,000 triangles, [\d,]+ bytes$/);
  expect(describePod(result.output)).toBeDefined();
  expect(nodeNames(result.output)).toEqual(['größe']);
});

test('the Python and TypeScript clients give the same bytes', async () => {
  const [first, second] = [oldOutput(), oldOutput()];
  await sendScene(triangleScene(), { output: first });
  const source = `
def read(writer):
    writer.node({"name": "triangle", "world": IDENTITY, "mesh": 0, "skin": None})
    writer.mesh({"name": "triangle", "positions": [0, 0, 0, 1, 0, 0, 0, 1, 0], "corners": range(3), "fromTheFuture": 1})
    writer.scene(upAxis="y", metresPerUnit=1, frameCount=1, fps=24, ambient=None)
show(attempt(sys.argv[1], read))`;
  host(source, [second]);
  expect(readFileSync(second)).toEqual(readFileSync(first));
});

test('the plan follows the options file, and else the current options', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'o.txt'), 'bExportAnimations=0\nuiStaticFrame=3\nbExportUserData=1\nsScriptFile=data.py\n');
  writeFileSync(join(cwd, 'data.py'), '');
  const source = `
from bridges.common import dialogs
plans = []
dialogs.set_options({"bExportSkin": False})
for options in ["o.txt", None]:
    attempt("scene.pod", lambda writer: plans.append(dict(writer.plan._asdict(), frames=writer.plan.frames(5))), options_file=options)
dialogs.use_configuration("default")
show(plans)`;
  expect(host(source, [], { cwd })).toMatchObject([
    { skin: true, animation: false, frames: [3], user_data_script: join(cwd, 'data.py') },
    { skin: false, animation: true, frames: [0, 1, 2, 3, 4], user_data_script: null },
  ]);
});

test('warnings from the options, the bridge and the conversion all reach the result', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'o.txt'), 'bExportSkin=0\nbNoSuchThing=1\n');
  const source = `
def read(writer):
    grid()(writer)
    writer.warn("approximated", "It was bent.", "arm")
    writer.warn("from-the-future", "Who knows.")
    writer.left_out("skin")
show(attempt("scene.pod", read, options_file="o.txt")["warnings"])`;
  expect(host(source, [], { cwd })).toEqual([
    ['unknown-option', expect.stringContaining('bNoSuchThing'), null],
    ['approximated', 'arm: It was bent.', 'arm'],
    ['unsupported', 'Who knows.', null],
    ['left-out', expect.stringMatching(/skin/i), null],
  ]);
});

test('an image that the host holds is written beside the output, whatever its path says', () => {
  const cwd = scratch();
  const source = `
def read(writer):
    writer.scene(upAxis="y", metresPerUnit=1, frameCount=1, fps=24)
    writer.image("../../bricks.png", b"\\x89PNG" * 100000)
    material = writer.material({"name": "wall", "textures": {"diffuse": "../../bricks.png"}})
    mesh = writer.mesh({"name": "wall", "positions": [0, 0, 0, 1, 0, 0, 0, 1, 0], "corners": [0, 1, 2]})
    writer.node({"name": "wall", "world": IDENTITY, "mesh": mesh, "materials": [material]})
show(attempt("a/b/scene.pod", read))`;
  const { output } = host(source, [], { cwd });
  expect(readdirSync(cwd, { recursive: true }).map(slashed).sort()).toEqual([
    'a',
    'a/b',
    'a/b/bricks.png',
    'a/b/scene.pod',
  ]);
  expect(readFileSync(join(cwd, 'a/b/bricks.png'))).toHaveLength(400_000);
  expect(readPod(readFileSync(output), output).textures).toEqual(['bricks.png']);
});

test('progress rises from reading to converting, and is thinned out', () => {
  const source = `
shown = []
def read(writer):
    for step in range(100000):
        writer.progress(step / 100000, "Sampling")
    grid()(writer)
attempt(sys.argv[1], read, on_progress=lambda *given: shown.append(given))
show(shown)`;
  const shown = host(source, [oldOutput()]);
  const fractions = shown.map(([fraction]) => fraction);
  expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
  expect([fractions[0], fractions.at(-1) > 0.6 && fractions.at(-1) <= 1]).toEqual([0, true]);
  expect(shown.filter(([, stage]) => stage === 'Sampling').length).toBeLessThan(2000);
});

test('each everyday mistake gives one clear message, and the output stays whole', () => {
  const [output, readOnly] = [oldOutput(), oldOutput()];
  chmodSync(readOnly, 0o444);
  const source = `
output, read_only = sys.argv[1:]
def unread(writer):
    raise AssertionError("the scene was read in vain")
def callback_raises(writer):
    grid()(writer)
    raise GeopodError("callback-failed", "DefineNodeUserData(grid) failed.")
def too_much(writer):
    writer.node({"name": "hoard", "userData": {"type": "bytes", "value": bytes(65 << 20)}})
show([
    attempt(output, unread, options_file=output + ".txt"),
    attempt(read_only, unread),
    attempt(output + "/inside.pod", unread),
    attempt("", unread),
    attempt(output, lambda writer: None, selection=True),
    attempt(output, callback_raises),
    attempt(output, too_much),
])`;
  expect(host(source, [output, readOnly]).map(({ code, message }) => [code, message])).toEqual([
    ['missing-file', `Cannot read the options file ${output}.txt: it does not exist.`],
    ['write-failed', `Cannot write ${readOnly}: it is read-only.`],
    ['write-failed', `Cannot write ${join(output, 'inside.pod')}: part of its path is not a folder.`],
    ['write-failed', 'No output file was named.'],
    ['empty-selection', 'Nothing is selected. Select what to export, or export the whole scene.'],
    ['callback-failed', 'DefineNodeUserData(grid) failed.'],
    ['limit', expect.stringMatching(/^hoard: .* the limit is 67,108,864\.$/)],
  ]);
  for (const path of [output, readOnly]) expectUntouched(path);
});
