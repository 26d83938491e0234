// Gives each test file a state folder of its own, so that no test meets the user's daemon or configurations.
import { existsSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { geopod, WINDOWS } from './run.ts';

// The temporary folder may be named through a link, or on Windows by a short name.
const root = mkdtempSync(join(realpathSync.native(tmpdir()), 'geopod-test-'));
const home = join(root, 'home');
mkdirSync(home);
process.env.GEOPOD_TEST_ROOT = root;
process.env.GEOPOD_HOME = home;
process.env.PYTHONDONTWRITEBYTECODE = '1';

afterAll(async () => {
  if (existsSync(join(home, 'daemon.json'))) geopod(['stop'], { env: { ...process.env, GEOPOD_HOME: home } });
  // Windows cannot remove what a process still holds, and one may be on its way out.
  await rm(root, { recursive: true, force: true, maxRetries: 5 }).catch((error) => {
    if (!WINDOWS) throw error;
  });
});
