import { group, type OptionRow } from '../row.ts';

export const ENGINE_ROWS: OptionRow[] = group(
  'User Options',
  'Engine',
  [],
  [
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
      key: 'fScale',
      name: 'scale',
      kind: 'number',
      default: 1,
      label: 'Scale',
      help: 'Multiply all distances by this.',
      min: 1e-6,
      max: 1e6,
      ours: true,
    },
    {
      key: 'bLikeOriginal',
      name: 'like-original',
      kind: 'switch',
      default: false,
      label: 'Like the original plug-ins',
      help: 'Write cameras, lights, specular colours, node order and animated tracks as PVRGeoPOD did.',
      ours: true,
    },
  ],
);
