import { PRESETS, presetOptions } from '../../../daemon/options/presets.ts';
import { readerVerdicts } from '../../../daemon/pod/compatibility.ts';
import { exported } from '../../support/export.ts';

export const READERS_OF_PRESET = {
  sdk: ['newest'],
  sdk17: ['sdk17'],
  sdk3: ['legacy'],
  webgl: ['webgl'],
  cocos3d: ['cocos3d'],
  compatible: ['legacy', 'sdk17', 'webgl', 'newest', 'cocos3d'],
};

export const preset = (name) => presetOptions(PRESETS.find((each) => each.name === name));
export const exportedFor = (name, scene, changes = {}, output = undefined) =>
  exported(scene, { ...preset(name), ...changes }, output);

/** The problems, or the notes, of these readers. */
export const verdictOf = (pod, readers, kind = 'problems') =>
  readerVerdicts(pod).flatMap((verdict) => (readers.includes(verdict.id) ? verdict[kind] : []));
