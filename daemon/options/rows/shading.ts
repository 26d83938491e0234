import { group, type OptionRow, whenOn } from '../row.ts';

export const SHADING_ROWS: OptionRow[] = group(
  'Materials',
  'Shading',
  [whenOn('bExportMaterials', 'Materials are not exported.')],
  [
    {
      key: 'bPbrMaterials',
      name: 'pbr',
      kind: 'switch',
      default: false,
      label: 'PBR materials',
      help: 'Write metallicity and roughness, which the newest PowerVR SDK reads.',
      ours: true,
    },
    {
      key: 'bSrgbColours',
      name: 'srgb-colours',
      kind: 'switch',
      default: false,
      label: 'sRGB colours',
      help: 'Convert linear colours to sRGB, for engines that draw without gamma.',
      ours: true,
    },
  ],
);
