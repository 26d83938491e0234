import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { geopod, ROOT, run, scratch } from '../../support/run.ts';
import { named, podOf } from './export-all.ts';

const guide = readFileSync(join(ROOT, 'docs/blender.md'), 'utf8');
const examples = (language) =>
  [...guide.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, 'gs'))].map((match) => match[1]);

testNeeding('blender')("the guide's commands, script and callbacks work together", () => {
  const [install, writeZip, exportScene] = examples('sh').map((line) => line.split(' ').slice(1));
  const [script, callbacks] = examples('python');
  const source = `
bpy.ops.mesh.primitive_cube_add()
bpy.context.object["health"] = 7
bpy.ops.wm.save_as_mainfile(filepath=folder + "/scene.blend")`;
  const { folder } = runBlender(source, { addon: false });
  writeFileSync(join(folder, 'export.py'), script);
  writeFileSync(join(folder, 'data.py'), callbacks);
  writeFileSync(join(folder, 'options.txt'), 'bExportUserData=1\nsScriptFile=data.py\n');
  // Blender finds a relative .blend through PWD.
  const env = { ...process.env, PWD: folder, BLENDER_USER_SCRIPTS: scratch(), BLENDER_USER_CONFIG: scratch() };
  expect(geopod(install, { env }).status).toBe(0);
  expect(geopod(writeZip, { env, cwd: folder }).status).toBe(0);
  const { status, stdout, stderr } = run('blender', exportScene, { cwd: folder, env });
  expect(status, stdout + stderr).toBe(0);
  expect(existsSync(join(folder, 'scene.pod'))).toBe(true);
  const hero = podOf({ path: join(folder, 'hero.pod') });
  expect([[...named(hero.nodes, 'Cube').userData], hero.userData.length]).toEqual([[7, 0, 0, 0], 16]);
});
