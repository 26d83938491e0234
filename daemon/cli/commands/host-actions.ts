import { join, resolve } from 'node:path';
import { packagePath } from '../../files/package-files.ts';
import { stateFolder } from '../../files/state-folder.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { blenderExtension } from '../../install/blender-extension.ts';
import { diagnose } from '../../install/diagnose.ts';
import type { HostInstaller } from '../../install/host-installer.ts';
import { install, uninstall } from '../../install/installation.ts';
import { INSTALLERS } from '../../install/installers.ts';
import { knownFolders, rememberFolder } from '../../install/known-folders.ts';
import { sharedFolder } from '../../options/saved/shared-configurations.ts';
import { GeopodError } from '../../report/errors.ts';
import { findDaemon } from '../../server/client.ts';
import { isThisInstall, readStates } from '../../server/life/state-file.ts';
import { VERSION } from '../../utils/version.ts';
import { UsageError } from '../exit-status.ts';

export function installBridge(host: string, dir: string | undefined): void {
  const installer = installerFor(host);
  const folders = dir === undefined ? installer.findFolders() : [resolve(dir)];
  if (folders.length === 0) {
    const cure = `Start it once and try again, or name ${installer.folderKind} with --dir.`;
    throw new GeopodError('missing-file', `Cannot find ${installer.title} on this computer. ${cure}`);
  }
  for (const folder of folders) {
    install(installer, folder);
    if (dir !== undefined) rememberFolder(installer, folder);
    console.log(`Installed the ${installer.title} bridge in ${folder}`);
  }
  console.log(installer.nextStep);
}

export function writeExtension(host: string, zip: string): void {
  if (host !== 'blender') throw new UsageError('Only Blender installs from a zip. Leave out --zip.');
  if (!/\.zip$/i.test(zip)) throw new UsageError('Give --zip a name that ends in .zip, such as geopod.zip.');
  writeAtomically(resolve(zip), blenderExtension());
  console.log(`Wrote the Blender extension ${resolve(zip)}`);
  console.log(`Drag it into Blender 4.2 or later. It uses the geopod in ${packagePath()}, which must stay there.`);
}

export function uninstallBridge(host: string, dir: string | undefined): void {
  const installer = installerFor(host);
  const folders = dir === undefined ? knownFolders(installer) : [resolve(dir)];
  const removed = folders.filter((folder) => uninstall(installer, folder));
  for (const folder of removed) console.log(`Removed the ${installer.title} bridge from ${folder}`);
  if (removed.length === 0) console.log(`The ${installer.title} bridge is not installed${dir ? ` in ${dir}` : ''}.`);
}

export async function bundle(dir: string): Promise<void> {
  if (dir === '') throw new UsageError('The name of the folder is empty.');
  const { writeBundle } = await import('../../install/bundle/write-bundle.ts');
  await writeBundle(resolve(dir));
  console.log(`Wrote geopod ${VERSION} for ${process.platform}-${process.arch}, with its own Node, to ${resolve(dir)}`);
  console.log(`Put the folder where it is to stay, and from there run: ${join('FOLDER', 'geopod')} install maya`);
}

/** Fails when anything that is installed cannot work. */
export async function doctor(): Promise<void> {
  console.log(`geopod ${VERSION} in ${packagePath()}`);
  console.log(`Node ${process.versions.node} at ${process.execPath}`);
  console.log(`State folder: ${stateFolder()}`);
  if (sharedFolder()) console.log(`Shared configurations: ${sharedFolder()}`);
  console.log(`Daemon: ${await describeDaemon()}`);
  const sound = INSTALLERS.map(checkHost);
  if (sound.includes(false)) process.exitCode = 1;
}

async function describeDaemon(): Promise<string> {
  const state = readStates().find(isThisInstall);
  const daemon = await findDaemon(state);
  daemon?.close();
  if (!state) return 'not running; a host starts it when it exports';
  if (!daemon) return `not running; process ${state.pid} no longer answers, and the next export replaces it`;
  const running = `running as process ${state.pid} on port ${state.port}`;
  if (state.version === VERSION) return running;
  return `${running}, but it is version ${state.version}; run geopod stop, and the next export starts a new one`;
}

function checkHost(installer: HostInstaller): boolean {
  const folders = knownFolders(installer);
  if (folders.length === 0) console.log(`${installer.title}: not installed`);
  const sound = folders.map((folder) => {
    const problems = diagnose(installer, folder);
    const isSound = !problems?.length;
    const state = problems ? (isSound ? 'installed' : 'needs repair') : 'not installed';
    console.log(`${installer.title}: ${state} in ${folder}`);
    for (const problem of problems ?? []) console.log(`  problem: ${problem}`);
    if (!isSound) console.log(`  cure: geopod install ${installer.host} --dir "${folder}"`);
    return isSound;
  });
  return !sound.includes(false);
}

function installerFor(host: string): HostInstaller {
  const installer = INSTALLERS.find((each) => each.host === host);
  if (!installer) throw new GeopodError('bad-input', `There is no bridge for ${host}.`);
  return installer;
}
