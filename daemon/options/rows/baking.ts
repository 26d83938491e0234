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
      help: 'POD can bend a mesh only with bones. This adds bones that imitate blend shapes, cloth and other deformers.',
      ours: true,
    },
    {
      key: 'uiBakeBones',
      name: 'bake-bones',
      kind: 'integer',
      default: 32,
      label: 'Bones per mesh',
      help: 'The most bones that one baked mesh may get. More bones follow the motion more closely.',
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
      help: "How far a baked vertex may stray, as a share of the mesh's size. 0.001 is 1 mm on a mesh 1 m across.",
      min: 0,
      max: 1,
      needs: [whenOn('bBakeDeformers', 'Deformers are not baked.')],
      ours: true,
    },
  ],
);
