// Whose options the controls show: the user's, or those that a finished POD was made with.
import { DEFAULT_OPTIONS } from '../../options/defaults.ts';
import type { OptionKey, Options } from '../../options/options.ts';
import { options, shown, source } from '../state.ts';
import { Store, watchAll } from '../store.ts';
import { type PodOptions, podOptionsOf } from './pod-options.ts';

/** Those of the finished POD that is shown, if it records any. */
export const podOptions = new Store<PodOptions | undefined>(undefined);
/** The controls show the POD's options, and cannot be changed. */
export const showsPod = new Store(false);
export const displayed = new Store(DEFAULT_OPTIONS);

/** A POD tells nothing of the options that it does not record. */
export const isKnown = (key: OptionKey): boolean => !showsPod.value || podOptions.value?.recorded.has(key) === true;

/** Those that the POD in the view was made with, as far as they are known. */
export const optionsOfShown = (): Options =>
  shown.value?.source.finished ? (podOptions.value?.values ?? DEFAULT_OPTIONS) : options.value;

source.onChange((opened) => showsPod.set(opened?.finished === true));
shown.onChange((next) => {
  podOptions.set(next?.source.finished ? podOptionsOf(next.pod.inspection.options) : undefined);
});
watchAll([options, podOptions, showsPod], () => {
  // A copy, so that watchers hear of a switch between equal values too.
  displayed.set({ ...(showsPod.value ? (podOptions.value?.values ?? DEFAULT_OPTIONS) : options.value) });
});
