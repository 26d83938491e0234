// The bridge as an extension, which Blender 4.2 and later install from a zip.
import { readFileSync } from 'node:fs';
import { packagePath } from '../files/package-files.ts';
import { VERSION } from '../utils/version.ts';
import { copyBridge } from './host-installer.ts';
import { zipOf } from './zip.ts';

const MANIFEST = `schema_version = "1.0.0"
id = "geopod"
version = "${VERSION}"
name = "PVRGeoPOD (geopod)"
tagline = "Export PowerVR's POD scenes"
maintainer = "The geopod project"
type = "add-on"
tags = ["Import-Export"]
blender_version_min = "4.2.0"
license = ["SPDX:MIT"]

[permissions]
files = "Writes PODs and their textures, and keeps saved options"
network = "Talks to geopod on this computer, never to the internet"
`;

export function blenderExtension(): Uint8Array {
  return zipOf({
    ...copyBridge('blender', 'geopod'),
    'geopod/__init__.py': 'from .blender.addon import register, unregister\n',
    'geopod/blender_manifest.toml': MANIFEST,
    'geopod/LICENSE': readFileSync(packagePath('LICENSE')),
  });
}
