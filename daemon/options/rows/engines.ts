import { Engine } from '../options.ts';
import { group, type OptionRow, whenOn } from '../row.ts';

export const ENGINE_ROWS: OptionRow[] = group(
  'User Options',
  'Compatibility',
  [],
  [
    {
      key: 'eEngine',
      name: 'engine',
      kind: 'choice',
      default: Engine.none,
      label: 'Engine',
      help: "The engine that will load the file. The export works around its faults, and warns of what it would still draw wrongly. In a dialog, choosing one also sets the other options to that engine's preset.",
      choices: [
        { value: Engine.none, name: 'none', label: 'Not specified' },
        { value: Engine.sdk, name: 'sdk', label: 'PowerVR SDK, newest' },
        { value: Engine.sdk17, name: 'sdk17', label: 'PowerVR SDK 17.1' },
        { value: Engine.sdk3, name: 'sdk3', label: 'PowerVR SDK 3.x' },
        { value: Engine.webgl, name: 'webgl', label: 'PowerVR WebGL SDK' },
        { value: Engine.cocos3d, name: 'cocos3d', label: 'cocos3d' },
        { value: Engine.all, name: 'all', label: 'All of these' },
      ],
      ours: true,
    },
    {
      key: 'bSplitMeshes',
      name: 'split-meshes',
      kind: 'switch',
      default: false,
      label: 'Split large meshes',
      help: 'Cut a mesh into parts of at most 65,535 vertices, for engines that draw only 16-bit indices.',
      ours: true,
    },
    {
      key: 'bSkinKeepsName',
      name: 'skin-keeps-name',
      kind: 'switch',
      default: false,
      label: 'Skins keep their names',
      help: 'When a skinned mesh with one material is drawn from the root, keep its name, so that the game need not look for NAME-submesh0.',
      needs: [
        whenOn('bExportSkin', 'Skinning data is not exported.'),
        whenOn('bSkinAtRoot', 'Skins are not moved to the root.'),
      ],
      ours: true,
    },
    {
      key: 'bLikeOriginal',
      name: 'like-original',
      kind: 'switch',
      default: false,
      label: 'Imitate PVRGeoPOD',
      help: 'Write cameras, lights, specular colours, node order and animated tracks as the original plug-ins did, for a game that was tuned to their files.',
      ours: true,
    },
  ],
);
