import { translation } from '../../../daemon/maths/matrix.ts';
import { nodeOf } from '../../support/scenes.ts';
import { changes, sceneWith } from '../effect-support.ts';

const withClips = sceneWith((scene) => {
  scene.clips = [
    { name: 'Walk', first: 0, last: 1 },
    { name: 'Run', first: 3, last: 4 },
  ];
});
const withControl = sceneWith(({ nodes }) =>
  nodes.push(nodeOf('control', { bone: true, world: translation(1, 2, 3) })),
);
const table = ({ clips = [] }) => clips.map(({ name, first, last }) => `${name} ${first}-${last}`);
const hasControl = ({ nodes }) => nodes.some(({ name }) => name === 'control');

export const EFFECTS = {
  eClips: changes(1, table, ['Walk 0-1', 'Run 3-4'], ['Walk 1-2', 'Run 3-4'], { scene: withClips }),
  sClipNames: changes('R*', table, ['Walk 1-2', 'Run 3-4'], ['Run 1-2'], { scene: withClips, given: { eClips: 1 } }),
  sClipRanges: changes('Bow=1-3', table, [], ['Bow 1-3']),
  bDeformBonesOnly: changes(true, hasControl, true, false, { scene: withControl }),
};
