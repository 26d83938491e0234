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
      help: 'Also write how metallic and how rough each material is. The newest PowerVR SDK uses them, and other engines skip them.',
      ours: true,
    },
    {
      key: 'bSrgbColours',
      name: 'srgb-colours',
      kind: 'switch',
      default: false,
      label: 'sRGB colours',
      help: 'Convert linear colours to sRGB. Tick it if colours look too dark in the engine.',
      ours: true,
    },
  ],
);
