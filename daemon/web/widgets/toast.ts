import { errorInLabels } from '../words.ts';
import { h } from './dom.ts';

const SHOWN_MS = { status: 4000, alert: 12_000 };

export const toasts = h('div', { class: 'toasts', 'aria-live': 'polite' });

export function notify(message: string, role: keyof typeof SHOWN_MS = 'status'): void {
  const toast: HTMLElement = h('p', { class: 'toast', role, onclick: () => toast.remove() }, message);
  toasts.append(toast);
  setTimeout(() => toast.remove(), SHOWN_MS[role]);
}

/** Runs what the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(errorInLabels(error), 'alert');
  }
}
