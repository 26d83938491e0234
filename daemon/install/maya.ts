import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { VERSION } from '../utils/version.ts';
import { documentsFolder } from './documents-folder.ts';
import { copyBridge, copyFolder, type HostInstaller } from './host-installer.ts';

// With no MAYAVERSION or PLATFORM, the module serves them all.
const MODULE = `+ geopod ${VERSION} ./geopod\n`;

// These two must also parse as Python 2, which Maya 2022 can be started with, so that the refusal is seen.
const PLUG_IN = `"""PVRGeoPOD (geopod): exports PowerVR's POD scenes."""

import os
import sys

from maya import OpenMayaMPx


def initializePlugin(handle):
    if sys.version_info < (3, 7):
        raise RuntimeError("PVRGeoPOD needs Python 3. Start Maya without -pythonver 2 or MAYA_PYTHON_VERSION=2.")
    plugin = OpenMayaMPx.MFnPlugin(handle, "The geopod project", "${VERSION}")
    try:
        import geopod_maya
    except ImportError:
        # Loaded by its path, in a Maya that has not read geopod.mod.
        sys.path.append(os.path.join(os.path.dirname(os.path.normpath(plugin.loadPath())), "scripts"))
    from geopod_maya.maya.plugin import register

    register(plugin)


def uninitializePlugin(handle):
    from geopod_maya.maya.plugin import deregister

    deregister(OpenMayaMPx.MFnPlugin(handle))
`;

const USER_SETUP = `"""Loads the PVRGeoPOD plug-in."""


def _start_geopod():
    from maya import cmds

    def load():
        cmds.loadPlugin("PVRGeoPOD.py", quiet=True)

    def guarded(action):
        try:
            action()
        except Exception as error:
            # An exception here would stop every later userSetup.py from running.
            print("PVRGeoPOD did not load: %s" % error)

    # An interactive Maya is not ready until it is idle. A batch Maya is never idle before its script runs.
    guarded(lambda: load() if cmds.about(batch=True) else cmds.evalDeferred(lambda: guarded(load)))


_start_geopod()
del _start_geopod
`;

export const mayaInstaller: HostInstaller = {
  host: 'maya',
  title: 'Maya',
  folderKind: 'a modules folder',
  root: 'geopod',
  findFolders: () => appFolders().map((folder) => join(folder, 'modules')),
  files: (folder) => ({
    'geopod.mod': MODULE,
    'geopod/plug-ins/PVRGeoPOD.py': PLUG_IN,
    'geopod/scripts/userSetup.py': USER_SETUP,
    ...copyFolder('scripts-mel', 'geopod/scripts'),
    ...copyBridge('maya', 'geopod/scripts/geopod_maya', folder),
  }),
  nextStep: 'Restart Maya. If it asks whether to run userSetup.py or to load PVRGeoPOD, allow it.',
};

function appFolders(): string[] {
  const { MAYA_APP_DIR, HOME } = process.env;
  if (MAYA_APP_DIR) return [resolve(MAYA_APP_DIR)];
  if (process.platform === 'darwin') return [join(homedir(), 'Library', 'Preferences', 'Autodesk', 'maya')];
  if (process.platform !== 'win32') return [join(homedir(), 'maya')];
  // A Maya that is started with HOME set keeps its settings there instead.
  const atHome = HOME && existsSync(join(HOME, 'maya')) ? [resolve(HOME, 'maya')] : [];
  return [...new Set([join(documentsFolder(), 'maya'), ...atHome])];
}
