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
      help: 'Write the current clip, all clips end to end, or one file for each clip.',
      choices: [
        { value: Clips.current, name: 'current', label: 'Current clip' },
        { value: Clips.joined, name: 'joined', label: 'All, end to end' },
        { value: Clips.separate, name: 'separate', label: 'All, a file for each' },
      ],
      ours: true,
    },
    {
      key: 'sClipNames',
      name: 'clip-names',
      kind: 'text',
      default: '',
      label: 'Clip names',
      help: 'Which clips to write, such as Idle;Run*. When empty, all are written.',
      ours: true,
    },
    {
      key: 'sClipRanges',
      name: 'clip-ranges',
      kind: 'text',
      default: '',
      label: 'Clip ranges',
      help: 'Cut the timeline into clips, such as Walk=0-29;Run=30-49.',
      ours: true,
    },
  ],
);
