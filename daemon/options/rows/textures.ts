import { Textures } from '../options.ts';
import { group, type OptionRow, whenOn } from '../row.ts';

export const TEXTURE_ROWS: OptionRow[] = group(
  'Materials',
  'Textures',
  [whenOn('bExportMaterials', 'Materials are not exported.')],
  [
    {
      key: 'eTextures',
      name: 'textures',
      kind: 'choice',
      default: Textures.embedded,
      label: 'Images',
      help: 'Which images are written beside the POD.',
      choices: [
        { value: Textures.embedded, name: 'embedded', label: 'Only those inside the source' },
        { value: Textures.none, name: 'none', label: 'None' },
        { value: Textures.copy, name: 'copy', label: 'Copy all' },
      ],
      ours: true,
    },
    {
      key: 'sTextureExtension',
      name: 'texture-extension',
      kind: 'text',
      default: '',
      label: 'Texture extension',
      help: 'Name each texture with this extension in the POD, such as pvr.',
      ours: true,
    },
    {
      key: 'sTextureCommand',
      name: 'texture-command',
      kind: 'text',
      default: '',
      path: 'program',
      label: 'Texture command',
      help: 'A converter to run for each image. %IN becomes the image, and %OUT the file to write.',
      ours: true,
    },
  ],
);
