import { group, type OptionRow, whenOn } from '../row.ts';

export const BAKING_ROWS: OptionRow[] = group(
  'Transformations',
  'Baking',
  [],
  [
    {
      key: 'bBakeDeformers',
      name: 'bake-deformers',
      kind: 'switch',
      default: false,
      label: 'Bake deformers into bones',
      help: 'Fit bones to each mesh that its node and skin do not reproduce, such as one with blend shapes or cloth.',
      ours: true,
    },
    {
      key: 'uiBakeBones',
      name: 'bake-bones',
      kind: 'integer',
      default: 32,
      label: 'Most bones for a mesh',
      help: 'The most bones that one baked mesh may get.',
      min: 1,
      max: 256,
      needs: [whenOn('bBakeDeformers', 'Deformers are not baked.')],
      ours: true,
    },
    {
      key: 'fBakeTolerance',
      name: 'bake-tolerance',
      kind: 'number',
      default: 0.001,
      label: 'Bake tolerance',
      help: "The largest error to aim for, as a share of the mesh's size.",
      min: 0,
      max: 1,
      needs: [whenOn('bBakeDeformers', 'Deformers are not baked.')],
      ours: true,
    },
  ],
);
