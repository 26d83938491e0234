import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from '../utils/version.ts';
import { copyBridge, copyFolder, type HostInstaller } from './host-installer.ts';

const ROOT = 'geopod';
// The package holds only scripts, so later releases of 3ds Max may try it.
const REQUIREMENTS = '<RuntimeRequirements OS="Win64" Platform="3ds Max" SeriesMin="2021" SeriesMax="2035" />';

function components(kind: string, script: string): string {
  return `  <Components Description="${kind} parts">
    ${REQUIREMENTS}
    <ComponentEntry ModuleName="./scripts/${script}" />
  </Components>`;
}

// 3ds Max tells versions of one package by their UpgradeCode, so it never changes.
const PACKAGE_CONTENTS = `<?xml version="1.0" encoding="utf-8"?>
<ApplicationPackage SchemaVersion="1.0" AutodeskProduct="3ds Max" ProductType="Application"
  Name="geopod" Description="Exports PowerVR's POD scenes" AppVersion="${VERSION.split('-')[0]}"
  UpgradeCode="{6f1d7c52-93ab-4c0e-8b47-2e5a90d3c610}">
  <CompanyDetails Name="The geopod project" />
  ${REQUIREMENTS}
${components('macroscripts', 'macros.mcr')}
${components('pre-start-up scripts', 'start-up.ms')}
${components('post-start-up scripts', 'classic-menus.ms')}
</ApplicationPackage>
`;

/** The user's own folder needs no administrator, and suits a launcher that names the user's Node. */
function findFolders(): string[] {
  const { APPDATA } = process.env;
  return APPDATA && existsSync(APPDATA) ? [join(APPDATA, 'Autodesk', 'ApplicationPlugins')] : [];
}

export const maxInstaller: HostInstaller = {
  host: 'max',
  title: '3ds Max',
  folderKind: 'an ApplicationPlugins folder',
  root: ROOT,
  findFolders,
  files: (folder) => ({
    [`${ROOT}/PackageContents.xml`]: PACKAGE_CONTENTS,
    ...copyFolder('scripts-maxscript', `${ROOT}/scripts`),
    ...copyBridge('max', `${ROOT}/python/geopod_max`, folder),
  }),
  nextStep: 'Restart 3ds Max, and look in File > Export.',
};
