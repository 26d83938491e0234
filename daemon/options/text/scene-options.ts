// The options that a host keeps inside a scene. A scene can come from anyone, so they only shape the POD.
import { checkLimit } from '../../report/limits.ts';
import type { Report } from '../../report/report.ts';
import { DEFAULT_OPTIONS } from '../defaults.ts';
import { RUNNING_SWITCHES } from '../disarm.ts';
import type { OptionKey, Options } from '../options.ts';
import { OPTION_TABLE, type OptionRow } from '../table.ts';
import { parseOptionsText } from './parse-options.ts';

const ACTING_SWITCHES: OptionKey[] = [...RUNNING_SWITCHES, 'bSkipFailedCallbacks', 'bMerge'];
/** Listed one by one, so that a text option added later stays out until someone has judged it. */
const HARMLESS_TEXTS: OptionKey[] = ['sClipNames', 'sClipRanges', 'sTextureExtension'];

const travels = ({ key, default: value }: OptionRow): boolean =>
  typeof value === 'string' ? HARMLESS_TEXTS.includes(key) : !ACTING_SWITCHES.includes(key);

/** In the form of an options file. */
export function sceneOptionsText(options: Options): string {
  const spell = (value: unknown): string => String(typeof value === 'boolean' ? Number(value) : value);
  return OPTION_TABLE.filter(travels)
    .map(({ key }) => `${key}=${spell(options[key])}\n`)
    .join('');
}

/** The options of a scene's `text`, with the paths, commands, scripts and merging of the user's `own`. */
export function withSceneOptions(own: Options, text: string, report: Report): Options {
  const source = 'The settings in this scene';
  checkLimit('optionsFileBytes', text.length, `${source}: their size in bytes`);
  const stored = { ...DEFAULT_OPTIONS, ...parseOptionsText(text, source, report) };
  return { ...own, ...Object.fromEntries(OPTION_TABLE.filter(travels).map(({ key }) => [key, stored[key]])) };
}
