import { group, type OptionRow, whenOn } from '../row.ts';

const MATERIALS = whenOn('bExportMaterials', 'Materials are not exported.');

export const MATERIAL_ROWS: OptionRow[] = group(
  'Materials',
  'Materials',
  [],
  [
    {
      key: 'bExportMaterials',
      name: 'materials',
      kind: 'switch',
      default: true,
      label: 'Export materials',
      help: 'Write materials and the names of their textures.',
      oldKey: 'exportMaterials',
      originalFlags: ['ExportMaterials'],
    },
    {
      key: 'bInvertTransparency',
      name: 'invert-transparency',
      kind: 'switch',
      default: false,
      label: 'Invert transparency',
      help: 'Store 1 - opacity. Tick it if solid objects come out invisible, as some programs write it the other way round.',
      needs: [MATERIALS],
      oldKey: 'invertTransparency',
      originalFlags: ['InvertTransparency'],
    },
    {
      key: 'bMerge',
      name: 'merge',
      kind: 'switch',
      default: false,
      label: 'Merge .PFX/.PVR',
      help: 'Keep the effects and textures that were given to the materials of an edited POD.',
      needs: [MATERIALS],
    },
    {
      key: 'sMergeSrc',
      name: 'merge-source',
      kind: 'path',
      path: 'file',
      default: '',
      label: 'Source .pod file',
      help: 'The edited POD. When empty, it is the output file itself.',
      needs: [MATERIALS, whenOn('bMerge', 'Merging is off.')],
      originalFlags: ['Merge'],
      switchesOn: 'bMerge',
    },
  ],
);
