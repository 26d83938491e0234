import type { Said } from '../../report/parts.ts';
import { stopped } from '../daemon.ts';
import { cureButtons } from '../options/cure-buttons.ts';
import { cancelActivity, refresh } from '../preview.ts';
import { activity, shown, source } from '../state.ts';
import { watchAll } from '../store.ts';
import { button } from '../widgets/buttons.ts';
import { type Child, fill, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';
import { ProgressLine } from '../widgets/progress.ts';
import { inLabels } from '../words.ts';

/** Says that a conversion is running, failed or was cancelled. */
export function activityCard(): HTMLElement {
  const progress = new ProgressLine(cancelActivity);
  const outcome = h('div', { class: 'outcome', role: 'alert' });
  const element = h('div', { class: 'activity' }, progress.element, outcome);
  watchAll([activity, stopped], () => {
    const now = activity.value;
    element.dataset.state = now.state;
    progress.show(now.state === 'busy' ? now.progress : undefined);
    const stale = shown.value && 'The view and the report are from before the last change.';
    if (now.state === 'failed') fill(outcome, ...explanation(failureTitle(), now.cause, stale));
    else
      fill(outcome, ...(now.state === 'cancelled' && source.value ? explanation('Cancelled', undefined, stale) : []));
  });
  return element;
}

function failureTitle(): string {
  const { name, finished, hostExport } = source.value ?? {};
  if (hostExport?.error) return `${hostExport.client} could not export ${name}`;
  return name ? `${name} could not be ${finished ? 'opened' : 'converted'}` : 'That did not work';
}

function explanation(title: string, cause: Said | undefined, stale: string | undefined): Child[] {
  const canRetry = source.value && !source.value.hostExport?.error && !stopped.value;
  return [
    h('h2', {}, icon('warning'), h('span', {}, title)),
    cause && h('p', {}, inLabels(cause)),
    cause && cureButtons([cause]),
    stale && h('p', { class: 'faint' }, stale),
    canRetry && button('Try again', refresh),
  ];
}
