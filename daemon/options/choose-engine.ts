// What choosing an engine in a dialog does to the other options.
import type { OptionKey, Options } from './options.ts';
import { PRESETS, type Preset, presetOptions } from './presets.ts';

/** These say what to export and what to do with it afterwards, which is the same for every engine. */
const USERS_OWN: OptionKey[] = [
  'eClips',
  'sClipNames',
  'sClipRanges',
  'eTextures',
  'sTextureCommand',
  'bExportVisible',
  'bDeformBonesOnly',
  'fScale',
  'bBakeDeformers',
  'uiBakeBones',
  'fBakeTolerance',
  'bMerge',
  'sMergeSrc',
  'eExpFormat',
  'bDisplayInShaman',
  'sPathToShaman',
  'bUsePostExportCL',
  'sClPostTarget',
  'sClPostArgs',
  'sClPostCWD',
  'bCustomProperties',
  'bExportUserData',
  'sScriptFile',
  'bSkipFailedCallbacks',
];

/** For no engine in particular it is the default preset, which is listed first. */
export function presetOfEngine(engine: number): Preset {
  return PRESETS.find((preset) => presetOptions(preset).eEngine === engine) ?? PRESETS[0];
}

/** The whole preset of `engine`, a value of `eEngine`, with the user's own choices kept from `options`. */
export function withEngine(options: Options, engine: number): Options {
  const before = presetOptions(presetOfEngine(options.eEngine));
  // An extension that came with the last engine leaves with it.
  const extensionIsOwn = ![before.sTextureExtension, ''].includes(options.sTextureExtension);
  const kept: OptionKey[] = extensionIsOwn ? [...USERS_OWN, 'sTextureExtension'] : USERS_OWN;
  return { ...presetOptions(presetOfEngine(engine)), ...Object.fromEntries(kept.map((key) => [key, options[key]])) };
}

/** `options` after a dialog's `changes`: an engine brings its preset, and the other changes go on top. */
export function withChoices(options: Options, changes: Partial<Options>): Options {
  return { ...(changes.eEngine === undefined ? options : withEngine(options, changes.eEngine)), ...changes };
}
