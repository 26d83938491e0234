// `npm run demo`: starts a daemon, sends it a scene over the socket as a bridge would, and shows the result.
import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../daemon/files/package-files.ts';
import { sendScene } from '../daemon/server/client.ts';
import { tentacleScene } from './tentacle.ts';

const OUTPUT = 'out/demo.pod';

function geopod(...args: string[]): void {
  execFileSync(process.execPath, [packagePath('dist', 'geopod.js'), ...args], { stdio: 'inherit' });
}

// A state folder of its own keeps the user's daemon and current options out of it.
const home = mkdtempSync(join(tmpdir(), 'geopod-demo-'));
process.env.GEOPOD_HOME = home;
try {
  const { warnings } = await sendScene(tentacleScene(), { output: OUTPUT });
  geopod('status');
  for (const { message } of warnings) console.error(`warning: ${message}`);
  console.log(`Wrote ${OUTPUT}.\n`);
  geopod('inspect', OUTPUT);
} finally {
  execFileSync(process.execPath, [packagePath('dist', 'geopod.js'), 'stop']);
  await rm(home, { recursive: true, force: true, maxRetries: 5 });
}
