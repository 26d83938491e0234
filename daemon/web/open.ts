import type { RecentExport } from '../server/life/recent-exports.ts';
import { fileName } from '../utils/file-name.ts';
import { call } from './daemon.ts';
import { FORMATS } from './export/formats.ts';
import { hasExtension, withoutExtension } from './format.ts';
import { dropNumber, options, output, type Source, source, take, welcome } from './state.ts';
import { chooseFile } from './widgets/file-dialog.ts';

export const openableExtensions = (): string[] => [...welcome.value.inputExtensions, '.pod'];

export async function openPath(given: string, dropped = false, asModel = false): Promise<void> {
  const { path, name } = await call('locate', { path: given });
  const isPod = hasExtension(name, ['.pod']);
  const suggested = withoutExtension(dropped ? (await call('locate', { path: name })).path : path);
  // An export never replaces its own input.
  output.set(suggested + (isPod ? '-new' : '') + FORMATS[options.value.eExpFormat].extension);
  open({ path, name, dropped, finished: isPod && !asModel }, dropped ? {} : { open: path });
}

/** Makes the finished POD that is open the input of a new conversion. */
export async function convertAgain(): Promise<void> {
  if (source.value) await openPath(source.value.path, source.value.dropped, true);
}

export function openHostExport(hostExport: RecentExport): void {
  const { output: path, id } = hostExport;
  open({ path, name: fileName(path), finished: true, hostExport }, { export: id });
}

export async function askAndOpen(): Promise<void> {
  const start = source.value?.dropped ? undefined : source.value?.path;
  const path = await chooseFile({ title: 'Open a model or a POD', start, extensions: openableExtensions() });
  if (path) await openPath(path);
}

/** The address keeps what is open, so that reloading the page opens it again. */
function open(opened: Source, query: Record<string, string>): void {
  const address = new URL(location.href);
  for (const key of ['open', 'export']) address.searchParams.delete(key);
  for (const [key, value] of Object.entries(query)) address.searchParams.set(key, value);
  history.replaceState(null, '', address);
  if (!opened.dropped) dropNumber.set(Date.now());
  source.set(undefined);
  take.set('');
  source.set(opened);
}
