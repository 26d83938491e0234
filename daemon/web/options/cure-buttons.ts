// Buttons that make the change of options that a message advises.
import { withChoices } from '../../options/choose-engine.ts';
import { type Cure, curesOf } from '../../options/wording.ts';
import type { Said } from '../../report/parts.ts';
import { call } from '../daemon.ts';
import { hasExtension } from '../format.ts';
import { convertAgain } from '../open.ts';
import { source } from '../state.ts';
import { button } from '../widgets/buttons.ts';
import { confirm } from '../widgets/dialog.ts';
import { h } from '../widgets/dom.ts';
import { notify } from '../widgets/toast.ts';
import { changeOptions, replaceOptions } from './change-options.ts';
import { CURRENT, listConfigurations, loadCurrent, unsaved } from './configuration-actions.ts';
import { optionsOfShown } from './displayed.ts';

/** One for each different cure, or nothing if the messages have none. */
export function cureButtons(messages: Said[], onApplied?: () => unknown): HTMLElement | false {
  const cures = new Map(messages.flatMap(curesOf).map((cure) => [cure.label, cure]));
  const { finished, hostExport, name = '' } = source.value ?? {};
  if (cures.size === 0 || (finished && !hostExport && !hasExtension(name, ['.pod']))) return false;
  const [apply, tip] = hostExport
    ? [cureNextExport, `Change the current options, for the next export from ${hostExport.client}`]
    : finished
      ? [cureFinishedPod, 'Convert this POD again, with that change']
      : [({ values }: Cure) => changeOptions(values), undefined];
  const buttons = [...cures.values()].map((cure) =>
    button(cure.label, async () => (await apply(cure)) && onApplied?.(), { tip }),
  );
  return h('div', { class: 'cures' }, ...buttons);
}

async function cureFinishedPod({ values }: Cure): Promise<boolean> {
  const isKept = await replaceOptions(withChoices(optionsOfShown(), values));
  if (isKept) await convertAgain();
  return isKept;
}

/** The page has no scene to convert: only the host can export it again. */
async function cureNextExport({ label, values }: Cure): Promise<boolean> {
  const text = `${label} in the current options? A host that uses an options file, or settings kept in its scene, needs the change there instead.`;
  if (!(await confirm('Change the current options?', text, 'Change'))) return false;
  const current = await call('loadConfiguration', { name: CURRENT });
  await call('useOptions', { options: withChoices(current, values) });
  await (unsaved.value ? listConfigurations() : loadCurrent());
  notify(`The current options are changed. Export again from ${source.value?.hostExport?.client}.`);
  return true;
}
