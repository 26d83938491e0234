import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { sendScene } from '../../../daemon/server/client.ts';
import { VERSION } from '../../../daemon/utils/version.ts';
import { project } from '../../cli/project.ts';
import { converter, embedding } from '../../export/images/support.ts';
import { testNeeding } from '../../support/needs.ts';
import { writeProgram } from '../../support/programs.ts';
import { GEOPOD, geopod, ROOT, scratch } from '../../support/run.ts';
import { host, nodeNames, stopDaemon, triangleScene, until } from '../support.ts';

beforeEach(stopDaemon);

function optionsFile(lines) {
  const path = join(scratch(), 'options.txt');
  writeFileSync(path, lines);
  return path;
}

const running = (source) =>
  optionsFile(`bUsePostExportCL=1\nsClPostTarget=${writeProgram(join(scratch(), 'publish'), source)}\n`);

testNeeding('python3', 'posix')(
  "a command gets the exporting host's variables, umask and folder, and its output is shown",
  () => {
    const options = running(`const { PROJECT, FIRST, PYTHONHOME } = process.env;
    console.log(JSON.stringify({ PROJECT, FIRST, PYTHONHOME, umask: process.umask(), folder: process.cwd() }));`);
    const source = `import contextlib, io
os.umask(int(sys.argv[2]))
os.environ["PYTHONHOME"] = "/the/host"
with contextlib.redirect_stdout(io.StringIO()) as console:
    export("Test host", "a.pod", grid(), options_file=sys.argv[1])
show([json.loads(console.getvalue()), daemon_pid()])`;
    const [first, second] = [scratch(), scratch()];
    const [, pid] = host(source, [options, '63'], { cwd: first, env: { PROJECT: 'one', FIRST: 'yes' } });
    expect(host(source, [options, '2'], { cwd: second, env: { PROJECT: 'two=2' } })).toEqual([
      { PROJECT: 'two=2', umask: 2, folder: second },
      pid,
    ]);
    expect([first, second].map((folder) => statSync(join(folder, 'a.pod')).mode & 0o777)).toEqual([0o600, 0o664]);
  },
);

testNeeding('python3', 'sh')("a wrapper's library paths reach the command", () => {
  const GEOPOD_COMMAND = join(scratch(), 'wrapper');
  writeFileSync(GEOPOD_COMMAND, `#!/bin/sh\nPYTHONPATH=/studio exec '${process.execPath}' '${GEOPOD}' "$@"\n`, {
    mode: 0o755,
  });
  const source = 'show(export("Test host", "a.pod", grid(), options_file=sys.argv[1]).command_output)';
  expect(
    host(source, [running('console.log(process.env.PYTHONPATH)')], { cwd: scratch(), env: { GEOPOD_COMMAND } }),
  ).toBe('/studio');
});

testNeeding('python3')('each host sees the shared configurations of its own project', () => {
  const source = 'from bridges.common import dialogs\nshow(str(dialogs.list_configurations()))';
  const seen = ['apples', 'pears', ''].map((name) => {
    const GEOPOD_CONFIGURATIONS = name && project({ [`${name}.txt`]: 'bFlipTextureV=1\n' }).cwd;
    return host(source, [], { env: { GEOPOD_CONFIGURATIONS } }).match(/apples|pears/g)?.[0];
  });
  expect(seen).toEqual(['apples', 'pears', undefined]);
});

test("the command line shows a command's output, and keeps it out of the way of JSON", () => {
  const { geopod: inProject } = project();
  const options = running('console.log("published")');
  expect(inProject('convert', 'a.obj', '--options', options).stderr).toBe('published\n');
  expect(JSON.parse(inProject('convert', 'a.obj', '--options', options, '--json').stdout).files[0].commandOutput).toBe(
    'published',
  );
});

test('a failed command does not hide which files were written', () => {
  const { cwd, geopod: inProject } = project();
  const [outcome] = JSON.parse(
    inProject('convert', 'a.obj', '--options', running('process.exit(1)'), '--json').stdout,
  ).files;
  expect(outcome).toMatchObject({ ok: false, written: [join(cwd, 'a.pod')] });
});

test.each(['post-export', 'texture'])('slow %s commands, one for each worker, hold up no other host', async (kind) => {
  const folder = scratch();
  const [gate, log] = ['gate', 'log'].map((name) => join(folder, name));
  const wait = `fs.appendFileSync(${JSON.stringify(log)}, 'x');
    while (!fs.existsSync(${JSON.stringify(gate)}) && fs.existsSync(${JSON.stringify(folder)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);`;
  const options = kind === 'texture' ? optionsFile(`sTextureCommand=${converter(wait).command}\n`) : running(wait);
  const workers = Math.min(Math.max(2, availableParallelism()), 8);
  await sendScene(triangleScene(), { output: join(folder, 'first.pod') });
  const slow = Array.from({ length: workers }, (_, index) =>
    sendScene(embedding('red'), { output: join(folder, `${index}.pod`), optionsFile: options }),
  );
  await until(() => existsSync(log) && statSync(log).size === workers);
  const { output } = await sendScene(triangleScene(), { output: join(folder, 'quick.pod') });
  writeFileSync(gate, '');
  expect([nodeNames(output), (await Promise.all(slow)).length]).toEqual([['triangle'], workers]);
});

testNeeding('python3', 'symlinks')('each of two installs serves the hosts that it was installed in', () => {
  const other = scratch();
  for (const name of ['dist', 'bridges/common', 'bridges/__init__.py', 'package.json'])
    cpSync(join(ROOT, name), join(other, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(other, 'node_modules'));
  for (const name of readdirSync(join(other, 'dist/chunks'))) {
    const path = join(other, 'dist/chunks', name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=\bVERSION\s*=\s*")\d+\.\d+\.\d+/, '0.0.7'));
  }
  const versionFrom = (root) => {
    const { output } = host('show(attempt("a.pod"))', [], { cwd: scratch(), path: [root, join(ROOT, 'tests/server')] });
    return readPod(readFileSync(output)).history.split(' ')[1];
  };
  expect([other, ROOT, other, ROOT].map(versionFrom)).toEqual(['0.0.7', VERSION, '0.0.7', VERSION]);
  expect(JSON.parse(geopod(['status', '--json']).stdout)).toMatchObject({
    version: VERSION,
    others: [{ version: '0.0.7' }],
  });
  expect(geopod(['stop']).stdout).toBe('Stopped 2 daemons.\n');
});
