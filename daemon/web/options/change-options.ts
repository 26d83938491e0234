// Every change that the user makes to the options. One that would lose unsaved changes asks first.
import { presetOfEngine, withChoices } from '../../options/choose-engine.ts';
import type { Options } from '../../options/options.ts';
import { presetOptions } from '../../options/presets.ts';
import { OPTION_TABLE, type OptionRow } from '../../options/table.ts';
import { options } from '../state.ts';
import { confirm } from '../widgets/dialog.ts';
import { baseOptions, loaded, unsaved } from './configuration-actions.ts';

const MOST_LABELS = 6;

/** False if the user thought better of it. An engine brings its preset. */
export async function changeOptions(changes: Partial<Options>): Promise<boolean> {
  const next = withChoices(options.value, changes);
  if (loaded.value !== undefined) return replaceOptions(next);
  const engines = presetOptions(presetOfEngine(options.value.eEngine));
  const undone = editsLostBy(next).filter(({ key }) => !(key in changes) && options.value[key] !== engines[key]);
  if (undone.length > 0) {
    const text = `The engine's preset undoes your unsaved changes to ${labelsOf(undone)}.`;
    if (!(await confirm('Change the engine?', text, 'Change'))) return false;
  }
  options.set(next);
  return true;
}

/** Makes `next` the unsaved changes, in place of any earlier ones. */
export async function replaceOptions(next: Options): Promise<boolean> {
  const earlier = unsaved.value;
  if (earlier && OPTION_TABLE.some(({ key }) => earlier[key] !== next[key])) {
    const text =
      'Your earlier changes are not saved, and these would take their place. To keep them, cancel and save them under Configurations.';
    if (!(await confirm('Discard your unsaved changes?', text, 'Discard'))) return false;
  }
  options.set(next);
  return true;
}

/** Closing or reloading the page makes the browser ask. */
export function guardUnsavedChanges(): void {
  addEventListener('beforeunload', (event) => unsaved.value && event.preventDefault());
}

function editsLostBy(next: Options): OptionRow[] {
  const now = options.value;
  return OPTION_TABLE.filter(({ key }) => now[key] !== next[key] && now[key] !== baseOptions()?.[key]);
}

function labelsOf(rows: OptionRow[]): string {
  const labels = rows.slice(0, MOST_LABELS).map(({ label }) => `"${label}"`);
  return labels.join(', ') + (rows.length > MOST_LABELS ? ` and ${rows.length - MOST_LABELS} more` : '');
}
