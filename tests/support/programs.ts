// Stand-ins for the user's tools, which run on every system.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { GEOPOD, WINDOWS } from './run.ts';

/**
 * Makes a program at `path` that runs the CommonJS `source`, which sees `fs` and its arguments as `args`.
 * Returns the path to run, which ends in `.cmd` on Windows.
 */
export function writeProgram(path, source) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.cjs`, `const fs = require('node:fs');\nconst args = process.argv.slice(2);\n${source}\n`);
  if (WINDOWS) writeFileSync(`${path}.cmd`, `@"${process.execPath}" "%~dpn0.cjs" %*\r\n@exit /b %errorlevel%\r\n`);
  else writeFileSync(path, `#!/bin/sh\nexec '${process.execPath}' "$0.cjs" "$@"\n`, { mode: 0o755 });
  return WINDOWS ? `${path}.cmd` : path;
}

/** The last statement of a program that then becomes geopod, as a studio's wrapper would. */
export const BECOME_GEOPOD = `import(${JSON.stringify(pathToFileURL(GEOPOD))});`;
