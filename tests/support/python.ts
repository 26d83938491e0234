// Runs Python against the real daemon. Use with `testNeeding('python3')`.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ROOT, run, scratch, WINDOWS } from './run.ts';

/** The oldest Python that a host ships, where pyenv has it, so that its library is tried and not just its syntax. */
function oldestPython() {
  // There, `python3` is usually a stub that opens the Microsoft Store.
  if (WINDOWS) return 'python';
  const versions = join(process.env.PYENV_ROOT ?? join(homedir(), '.pyenv'), 'versions');
  const oldest = existsSync(versions) && readdirSync(versions).find((name) => name.startsWith('3.7.'));
  return oldest ? join(versions, oldest, 'bin/python3') : 'python3';
}

export const PYTHON = process.env.GEOPOD_TEST_PYTHON ?? oldestPython();

function invocation(source, { args = [], env = {}, path = [], ...settings }) {
  const script = join(scratch(), 'script.py');
  writeFileSync(script, source);
  const PYTHONPATH = [...path, ROOT].join(delimiter);
  return [PYTHON, [script, ...args], { ...settings, env: { ...process.env, PYTHONUTF8: '1', PYTHONPATH, ...env } }];
}

function outcome({ status, ...printed }) {
  const [stdout, stderr] = [printed.stdout, printed.stderr].map((text) => text?.replaceAll('\r\n', '\n'));
  if (status !== 0) throw new Error(`Python exited with ${status}:\n${stderr}`);
  return {
    stdout,
    stderr,
    /** The last line printed, as JSON. */
    get json() {
      return JSON.parse(stdout.trimEnd().split('\n').at(-1));
    },
  };
}

/** Runs `source`, which can import `bridges.common` and from the folders in `path`. Throws if it fails. */
export const runPython = (source, settings = {}) => outcome(run(...invocation(source, settings)));

/** As `runPython`, but the test goes on meanwhile. */
export function startPython(source, settings = {}) {
  const child = spawn(...invocation(source, settings));
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  return new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed }))).then(outcome);
}
