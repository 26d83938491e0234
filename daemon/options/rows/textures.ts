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
      label: 'Textures',
      help: 'A POD holds only the names of its images. Choose which image files are put beside it: those packed inside the scene, none, or all that it uses.',
      choices: [
        { value: Textures.embedded, name: 'embedded', label: 'Write packed images' },
        { value: Textures.none, name: 'none', label: 'Write no images' },
        { value: Textures.copy, name: 'copy', label: 'Copy all images' },
      ],
      ours: true,
    },
    {
      key: 'sTextureExtension',
      name: 'texture-extension',
      kind: 'text',
      default: '',
      label: 'Texture extension',
      help: 'Make the POD ask for each image under this extension, such as pvr, for an engine that loads converted images.',
      ours: true,
    },
    {
      key: 'sTextureCommand',
      name: 'texture-command',
      kind: 'text',
      default: '',
      path: 'program',
      label: 'Texture command',
      help: 'A program that converts each image. %IN becomes the image, and %OUT the file to write.',
      ours: true,
    },
  ],
);
