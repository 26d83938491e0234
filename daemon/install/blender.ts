import { VERSION } from '../utils/version.ts';
import { findAddonFolders } from './blender-folders.ts';
import { copyBridge, type HostInstaller } from './host-installer.ts';

// Blender reads `bl_info` from this file's text without running it, so it must be a literal here.
const ENTRY = `bl_info = {
    "name": "PVRGeoPOD (geopod)",
    "description": "Exports PowerVR's POD scenes",
    "author": "The geopod project",
    "version": (${VERSION.split(/[.-]/, 3).join(', ')}),
    "blender": (3, 4, 0),
    "location": "File > Export > PVRGeoPOD (.pod/.h/.cpp)",
    "category": "Import-Export",
}

from .blender.addon import register, unregister
`;

export const blenderInstaller: HostInstaller = {
  host: 'blender',
  title: 'Blender',
  folderKind: 'an add-ons folder',
  root: 'geopod',
  findFolders: findAddonFolders,
  files: (folder) => ({ ...copyBridge('blender', 'geopod', folder), 'geopod/__init__.py': ENTRY }),
  nextStep: 'Restart Blender, and tick PVRGeoPOD in Edit > Preferences > Add-ons.',
};
