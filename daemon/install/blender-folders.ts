import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { findWindowsProgram } from '../files/programs/find-program.ts';

const OLDEST = { major: 3, minor: 4 };
const MARK = 'geopod-scripts:';

/** The user's add-ons folder of each Blender that we support, whether or not it has ever been started. */
export function findAddonFolders(): string[] {
  const { BLENDER_USER_SCRIPTS, BLENDER_USER_RESOURCES } = process.env;
  const chosen = BLENDER_USER_SCRIPTS || (BLENDER_USER_RESOURCES && join(BLENDER_USER_RESOURCES, 'scripts'));
  const folders = chosen ? [chosen] : [...usualScriptFolders(), ...askBlenderOnPath()];
  return [...new Set(folders.map((folder) => resolve(folder, 'addons')))].sort();
}

function usualScriptFolders(): string[] {
  const { settings, programs, sandboxes } = platformFolders();
  // Both a program's folder and the settings folder hold one folder for each version, named like `4.2`.
  const versions = [settings, ...programs].flatMap(supportedVersionsIn);
  return [
    ...versions.map((version) => join(settings, version, 'scripts')),
    ...sandboxes.flatMap((folder) => supportedVersionsIn(folder).map((version) => join(folder, version, 'scripts'))),
  ];
}

function platformFolders(): { settings: string; programs: string[]; sandboxes: string[] } {
  const { APPDATA, LOCALAPPDATA, ProgramFiles, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') {
    const vendor = join(ProgramFiles || 'C:\\Program Files', 'Blender Foundation');
    // The Microsoft Store gives each of its programs a private AppData. Each long-term release is one.
    const store = join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Packages');
    const fromStore = namesIn(store).filter((name) => /^BlenderFoundation\.Blender/i.test(name));
    return {
      settings: join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Blender Foundation', 'Blender'),
      programs: namesIn(vendor).map((name) => join(vendor, name)),
      sandboxes: fromStore.map((name) => join(store, name, 'LocalCache', 'Roaming', 'Blender Foundation', 'Blender')),
    };
  }
  if (process.platform === 'darwin') {
    const bundles = namesIn('/Applications').filter((name) => /^Blender.*\.app$/i.test(name));
    return {
      settings: join(homedir(), 'Library', 'Application Support', 'Blender'),
      programs: bundles.map((name) => join('/Applications', name, 'Contents', 'Resources')),
      sandboxes: [],
    };
  }
  return {
    settings: join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'blender'),
    programs: [],
    sandboxes: [join(homedir(), '.var', 'app', 'org.blender.Blender', 'config', 'blender')],
  };
}

function supportedVersionsIn(folder: string): string[] {
  return namesIn(folder).filter((name) => {
    const [major, minor] = /^(\d+)\.(\d+)$/.exec(name)?.slice(1).map(Number) ?? [0, 0];
    return major > OLDEST.major || (major === OLDEST.major && minor >= OLDEST.minor);
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Only Blender itself knows the folder of a portable or self-built copy. */
function askBlenderOnPath(): string[] {
  const supported = `bpy.app.version >= (${OLDEST.major}, ${OLDEST.minor})`;
  const script = `import bpy; ${supported} and print("${MARK}" + bpy.utils.user_resource("SCRIPTS").encode().hex())`;
  const flags = ['--background', '--factory-startup', '--python-expr', script];
  const blender = process.platform === 'win32' ? findWindowsProgram('blender.exe') : 'blender';
  if (!blender) return [];
  const { stdout } = spawnSync(blender, flags, { encoding: 'utf8', timeout: 60_000, windowsHide: true });
  const found = new RegExp(`^${MARK}([0-9a-f]+)`, 'm').exec(stdout ?? '');
  return found ? [Buffer.from(found[1], 'hex').toString()] : [];
}
