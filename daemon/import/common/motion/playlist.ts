import { GeopodError } from '../../../report/errors.ts';
import { distinctNames, listNames, matchesPattern } from '../../../scene/clips.ts';
import type { Scene } from '../../../scene/scene.ts';
import type { ImportContext } from '../../importer.ts';

export interface NamedTake {
  name: string;
  /** It animates nothing, so nothing is lost without it. */
  isEmpty?: boolean;
}

/** What an importer samples, end to end. */
export interface Playlist<Take = unknown> extends Pick<Scene, 'timelineName' | 'unreadClips'> {
  /** At least one. `undefined` applies no take. */
  takes: (Take | undefined)[];
  /** Set when the takes are clips. A take past the last name is the rest pose. */
  clipNames?: string[];
}

/** What plays when the user chooses nothing, and which of the file's takes that covers. */
export interface Usual<Take> {
  take: Take | undefined;
  covers: Take[];
}

export function alone<Take>(take: Take | undefined): Usual<Take> {
  return { take, covers: take ? [take] : [] };
}

/** The take that the user named; or else the clips that the options ask for; or else the usual one. */
export function chooseTakes<Take extends NamedTake>(
  takes: Take[],
  findUsual: () => Usual<Take>,
  context: ImportContext,
): Playlist<Take> {
  const distinct = distinctNames(takes.map(({ name }) => name));
  context.onTakes?.(distinct);
  const names = new Map(takes.map((take, index) => [take, distinct[index]]));
  const nameOf = (take: Take): string => names.get(take) as string;
  const { clips } = context;
  const named = context.take === undefined ? undefined : takes[indexOfTake(distinct, context)];
  const fits = (take: Take): boolean => clips?.patterns.some((each) => matchesPattern(each, nameOf(take))) === true;
  const chosen = (named ? [named] : takes).filter(fits);
  const besides = (read: Take[]): string[] => {
    const isRead = new Set(read);
    return named ? [] : takes.filter((take) => !take.isEmpty && !isRead.has(take)).map(nameOf);
  };
  if (chosen.length > 0) {
    const rest = clips?.restPose ? [undefined] : [];
    return { takes: [...chosen, ...rest], clipNames: chosen.map(nameOf), unreadClips: besides(chosen) };
  }
  const { take, covers } = named ? alone(named) : findUsual();
  return { takes: [take], timelineName: covers.map(nameOf).join(' + ') || undefined, unreadClips: besides(covers) };
}

/** For a format that has no takes. */
export function refuseTake(context: ImportContext): void {
  if (context.take !== undefined) indexOfTake([], context);
}

function indexOfTake(names: string[], { name, take = '' }: ImportContext): number {
  if (names.includes(take)) return names.indexOf(take);
  const advice = names.length > 0 ? `Choose from ${listNames(names)}.` : 'It has none, so name no take.';
  throw new GeopodError('bad-option', `${name}: there is no take named "${take}". ${advice}`);
}
