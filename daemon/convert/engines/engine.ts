import { Engine, type Options } from '../../options/options.ts';

export type EngineName = Exclude<keyof typeof Engine, 'none' | 'all'>;

/** Whether the export must work in this engine, alone or among all. */
export function isFor({ eEngine }: Options, engine: EngineName): boolean {
  return eEngine === Engine[engine] || eEngine === Engine.all;
}

/** For a cure that would make the file wrong in the other engines. */
export function isOnlyFor({ eEngine }: Options, engine: EngineName): boolean {
  return eEngine === Engine[engine];
}

export function isForAnEngine({ eEngine }: Options): boolean {
  return eEngine !== Engine.none;
}
