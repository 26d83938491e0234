import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { VERSION } from '../utils/version.ts';
import { type HostInstaller, LAUNCHER } from './host-installer.ts';
import { readManifest } from './installation.ts';
import { readJson, stringsIn } from './read-json.ts';

/** What is wrong with the install in `folder`, or `undefined` when there is none. Installing again cures each. */
export function diagnose(installer: HostInstaller, folder: string): string[] | undefined {
  const manifest = readManifest(installer, folder);
  if (!manifest) return undefined;
  const problems: string[] = [];
  if (manifest.version !== VERSION) problems.push(`it is version ${manifest.version}, and this is ${VERSION}`);
  const missing = manifest.files.filter((path) => !existsSync(join(folder, path)));
  if (missing.length === 1) problems.push(`${missing[0]} is missing`);
  if (missing.length > 1) problems.push(`${missing[0]} and ${missing.length - 1} more of its files are missing`);
  const launcher = manifest.files.find((path) => path.endsWith(LAUNCHER) && !missing.includes(path));
  return launcher ? [...problems, ...launcherProblems(join(folder, launcher))] : problems;
}

function launcherProblems(path: string): string[] {
  const [node, script] = stringsIn(readJson(path).command).map((each) =>
    isAbsolute(each) ? each : resolve(dirname(path), each),
  );
  if (!script) return [`${path} is damaged`];
  return [
    ...(existsSync(node) ? [] : [`Node is no longer at ${node}`]),
    ...(existsSync(script) ? [] : [`the geopod package is no longer at ${script}`]),
  ];
}
