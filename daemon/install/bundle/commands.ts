// A bundle's commands find everything from their own place, so that the folder can be moved.
import { copyFileSync, linkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLED_PACKAGE } from '../../files/bundle-folder.ts';

const WINDOWS = process.platform === 'win32';
/** Each command's script in `dist`. */
const SCRIPTS = { geopod: 'geopod.js', PVRGeoPODCL: 'PVRGeoPODCL.js', PVRGeoPODCLI: 'PVRGeoPODCL.js' };

export const RUNTIME = 'runtime';
export const NODE_FILE = WINDOWS ? 'node.exe' : 'node';
export const COMMAND_FILES = Object.keys(SCRIPTS).map((name) => (WINDOWS ? `${name}.exe` : name));

/** It needs no PATH, unless it is reached through a link. */
const shellCommand = (script: string): string => `#!/bin/sh
self=$0
case $self in */*) ;; *) self=./$self ;; esac
while [ -L "$self" ]; do
  link=$(command -p readlink "$self")
  case $link in /*) self=$link ;; *) self=\${self%/*}/$link ;; esac
done
exec "\${self%/*}/${RUNTIME}/${NODE_FILE}" "\${self%/*}/${BUNDLED_PACKAGE}/dist/${script}" "$@"
`;

/**
 * What each .exe runs. It goes by its own name, so that one file serves as all. An executable that holds a script
 * takes no other script and none of Node's flags, so workers and the daemon are started with the plain Node.
 */
const EXECUTABLE_SCRIPT = `const { existsSync, realpathSync } = require('node:fs');
const { createRequire } = require('node:module');
const { basename, dirname, join } = require('node:path');
const bundle = dirname(realpathSync(process.execPath));
const script = /^PVRGeoPOD/i.test(basename(process.execPath)) ? '${SCRIPTS.PVRGeoPODCL}' : '${SCRIPTS.geopod}';
const importer = join(bundle, '${RUNTIME}', 'import.cjs');
if (!existsSync(importer)) {
  console.error('error: ' + process.execPath + ' works only beside the rest of its bundle. Copy the whole folder.');
  process.exit(1);
}
process.execPath = process.argv[0] = join(bundle, '${RUNTIME}', '${NODE_FILE}');
process.argv[1] = join(bundle, '${BUNDLED_PACKAGE}', 'dist', script);
createRequire(importer)(importer);
`;
/** The script inside an executable may import only Node's own modules. */
const IMPORTER = "import(require('node:url').pathToFileURL(process.argv[1]).href);\n";

export async function writeCommands(bundle: string): Promise<void> {
  if (!WINDOWS) {
    for (const [name, script] of Object.entries(SCRIPTS)) {
      writeFileSync(join(bundle, name), shellCommand(script), { mode: 0o755 });
    }
    return;
  }
  const { singleExecutable } = await import('./single-executable.ts');
  const [first, ...others] = COMMAND_FILES.map((name) => join(bundle, name));
  writeFileSync(join(bundle, RUNTIME, 'import.cjs'), IMPORTER);
  writeFileSync(first, singleExecutable(EXECUTABLE_SCRIPT));
  for (const other of others) {
    try {
      linkSync(first, other);
    } catch {
      copyFileSync(first, other);
    }
  }
}
