// Small projects of model files, and ways to run the commands in them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { parseOptionsText } from '../../daemon/options/text/parse-options.ts';
import { readPodOptions } from '../../daemon/pod/read-pod.ts';
import { Report } from '../../daemon/report/report.ts';
import { geopod, ROOT, run, scratch } from '../support/run.ts';

export const quad = (library = undefined, size = 1) =>
  `${library ? `mtllib ${library}\nusemtl paint\n` : ''}v 0 0 0\nv ${size} 0 0\nv 1 1 0\nv 0 1 0\n` +
  'vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\nf 1/1/1 2/2/1 3/3/1 4/4/1\n';
export const paint = (red = 1) => `newmtl paint\nKd ${red} 0.5 0.25\n`;

/** A new folder holding `files`, which maps each relative path to its content. */
export function project(files = { 'a.obj': quad() }) {
  const cwd = scratch();
  const write = (name, content) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name) => readFileSync(join(cwd, name));
  return {
    cwd,
    write,
    read,
    list: (folder = '.') =>
      readdirSync(join(cwd, folder), { recursive: true })
        .filter((name) => name.includes('.'))
        .sort(),
    geopod: (...args) => geopod(args, { cwd }),
    original: (...args) => run(process.execPath, [join(ROOT, 'dist/PVRGeoPODCL.js'), ...args], { cwd }),
    optionsIn: (name) => parseOptionsText(readPodOptions(read(name), name), name, new Report()),
    shell: (script, env = process.env) => run('sh', ['-ec', script], { cwd, env: withCommandsOnPath(env) }),
  };
}

function withCommandsOnPath(env) {
  const folder = scratch();
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const [name, script] of Object.entries(bin)) {
    writeFileSync(join(folder, name), `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, script)}" "$@"\n`, {
      mode: 0o755,
    });
  }
  return { ...env, PATH: `${folder}${delimiter}${env.PATH}`, PARALLEL_HOME: folder };
}

/** The fenced blocks of one language in a page of docs/. */
export function blocksOf(page, language) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, block]) => block);
}
