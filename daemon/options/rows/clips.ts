import { Clips } from '../options.ts';
import { group, type OptionRow, whenOn } from '../row.ts';

export const CLIP_ROWS: OptionRow[] = group(
  'Transformations',
  'Clips',
  [whenOn('bExportAnimations', 'Animations are not exported.')],
  [
    {
      key: 'eClips',
      name: 'clips',
      kind: 'choice',
      default: Clips.current,
      label: 'Clips',
      help: 'A clip is one named animation, such as Walk. Export what the timeline plays now, every clip end to end in one file, or a file for each clip.',
      choices: [
        { value: Clips.current, name: 'current', label: 'Current only' },
        { value: Clips.joined, name: 'joined', label: 'All, in one file' },
        { value: Clips.separate, name: 'separate', label: 'All, one file each' },
      ],
      ours: true,
    },
    {
      key: 'sClipNames',
      name: 'clip-names',
      kind: 'text',
      default: '',
      label: 'Clip names',
      help: 'Export only the clips with these names, such as Idle;Run*. A star stands for any text. Leave it empty for no limit.',
      ours: true,
    },
    {
      key: 'sClipRanges',
      name: 'clip-ranges',
      kind: 'text',
      default: '',
      label: 'Clip ranges',
      help: 'Cut one long timeline into clips, such as Walk=0-29;Run=30-49. The first frame of the timeline counts as 0.',
      ours: true,
    },
  ],
);
