import { cure, type Said, unmark } from '../report/parts.ts';
import { someOf } from '../report/some-of.ts';
import type { PodModel } from './model.ts';
import { LOOK_TRAPS } from './traps/look-traps.ts';
import { MESH_TRAPS } from './traps/mesh-traps.ts';
import { NODE_TRAPS } from './traps/node-traps.ts';
import { READERS, type ReaderId } from './traps/trap.ts';

const MOST_NAMES = 3;

export interface ReaderVerdict {
  id: ReaderId;
  name: string;
  /** Why this engine would refuse, misread or misdraw the file, each with its cure. Empty when it draws it rightly. */
  problems: string[];
  /** What is right or wrong depending on the game, such as the axis of a field of view. */
  notes: string[];
  /** The same two lists, for a front end to word. */
  said: { problems: Said[]; notes: Said[] };
}

/** What each known engine would get wrong with this model, and why. */
export function readerVerdicts(model: PodModel): ReaderVerdict[] {
  const found = [...MESH_TRAPS, ...NODE_TRAPS, ...LOOK_TRAPS].flatMap((trap) => {
    const objects = trap.find(model);
    if (typeof objects === 'boolean') return objects ? [{ ...trap, subject: trap.feature }] : [];
    return objects.length > 0 ? [{ ...trap, subject: `${trap.feature} (${someOf(objects, MOST_NAMES)})` }] : [];
  });
  return (Object.keys(READERS) as ReaderId[]).map((id) => {
    const { name, engine } = READERS[id];
    const describe = (onGame: boolean): Said[] =>
      found
        .filter(({ effects, dependsOnGame = false }) => effects[id] && dependsOnGame === onGame)
        .map((trap) => unmark(`${trap.subject} ${trap.effects[id]}; ${trap.cure ?? cure(`use eEngine=${engine}`)}.`));
    const said = { problems: describe(false), notes: describe(true) };
    const texts = (list: Said[]): string[] => list.map(({ message }) => message);
    return { id, name, problems: texts(said.problems), notes: texts(said.notes), said };
  });
}
