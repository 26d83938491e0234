// Installs the package as users do, away from the checkout, and uses every way in.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { runBlender } from '../support/blender.ts';
import { examplesIn } from '../support/docs.ts';
import { testNeeding } from '../support/needs.ts';
import { ROOT, run, scratch } from '../support/run.ts';

const TEN_MINUTES = 600_000;

function succeed(program, args, cwd) {
  // What `npm test` puts into the environment would point npm back at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(config_(local_|global_)?prefix|package|lifecycle)/.test(name),
    ),
  );
  const { status, stdout, stderr } = run(program, args, { cwd, env, timeout: TEN_MINUTES });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A repository of the project's files as they are now, with nothing installed or built. */
function freshRepository() {
  const folder = scratch();
  const files = succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(folder, file));
  succeed('git', ['init', '--quiet'], folder);
  succeed('git', ['add', '.'], folder);
  succeed(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--quiet', '--message=all'],
    folder,
  );
  return folder;
}

const SOURCES = {
  'a packed tarball'() {
    const folder = freshRepository();
    succeed('npm', ['pack', '--prefer-offline'], folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL': () => `git+file://${freshRepository()}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  const works = async () => {
    const project = scratch();
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source()], project);
    const installed = (command, ...args) => succeed(join(project, 'node_modules/.bin', command), args, project);
    expect(
      readdirSync(join(project, 'node_modules/geopod')).filter((entry) => /^(tests|bench|daemon)$/.test(entry)),
    ).toEqual([]);

    try {
      installed('geopod', 'install', 'blender', '--dir', 'scripts/addons');
      const { folder } = runBlender(
        `import os
os.environ["PATH"] = folder  # As from a desktop: no Node to be found.
bpy.ops.mesh.primitive_cube_add()
bpy.ops.export_scene.geopod(filepath=folder + "/cube.pod")
bpy.ops.export_scene.fbx(filepath=folder + "/cube.fbx")`,
        { env: { BLENDER_USER_SCRIPTS: join(project, 'scripts') } },
      );
      installed('geopod', 'convert', join(folder, 'cube.fbx'), '-o', 'a.pod');
      installed('PVRGeoPODCLI', `-i=${join(folder, 'cube.fbx')}`, '-o=b.pod');
      const pods = [join(folder, 'cube.pod'), join(project, 'a.pod'), join(project, 'b.pod')];
      expect(pods.map((path) => readPod(readFileSync(path)).meshes[0].triangleCount)).toEqual([12, 12, 12]);

      const [address] = /http:\S+/.exec(installed('geopod', 'ui', '--no-open'));
      expect(await (await fetch(address)).text()).toContain('<title>geopod');
    } finally {
      installed('geopod', 'stop');
    }

    writeFileSync(join(project, 'crate.obj'), 'o crate\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
    writeFileSync(join(project, 'example.js'), examplesIn('docs/library.md', 'js')[0]);
    expect(succeed(process.execPath, ['example.js'], project)).toMatch(/^crate .*1/);
    writeFileSync(
      join(project, 'typed.ts'),
      "import { convertFile } from 'geopod';\n// @ts-expect-error\nconvertFile('a', 'b', { options: { cS: 'x' } });",
    );
    succeed(join(ROOT, 'node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'nodenext', 'typed.ts'], project);
  };
  testNeeding(
    'blender',
    'git',
    'npm',
    'sh',
  )(
    `installed from ${name}, it exports from Blender, converts, serves the page and is a typed library`,
    works,
    2 * TEN_MINUTES,
  );
}

testNeeding('git', 'npm', 'sh')(
  "the README's first steps give a working command",
  () => {
    const folder = freshRepository();
    const prefix = scratch();
    const steps = examplesIn('README.md', 'sh')[0].replace('geopod install blender', '$& --dir addons');
    const script = `export npm_config_prefix='${prefix}' PATH="${prefix}/bin:$PATH"\n${steps}`;
    expect(succeed('sh', ['-ec', script], folder)).toMatch(/Blender: installed in .*addons/);
  },
  TEN_MINUTES,
);
