import type { Options } from '../../options/options.ts';
import type { ConfigurationSummary } from '../../options/saved/configurations.ts';
import { formatOptionsFile, formatOptionsYaml } from '../../options/text/format-options.ts';
import { fileName } from '../../utils/file-name.ts';
import { call } from '../daemon.ts';
import { withoutExtension } from '../format.ts';
import { options } from '../state.ts';
import { Store } from '../store.ts';
import { ask, field, textInput } from '../widgets/dialog.ts';
import { download, h } from '../widgets/dom.ts';
import { notify } from '../widgets/toast.ts';
import { inLabels } from '../words.ts';

export const OPTIONS_EXTENSIONS = ['.txt', '.cfg', '.yaml', '.yml'];
/** The store's name for the current options, which need not be any saved configuration. */
export const CURRENT = 'current';

export const configurations = new Store<ConfigurationSummary[]>([]);
/** The configuration that the tabs show, or nothing when they show unsaved changes. */
export const loaded = new Store<string | undefined>(undefined);
/** Kept while other configurations are tried, so that a click loses nothing. */
export const unsaved = new Store<Options | undefined>(undefined);

let base: { name: string; values: Options; text: string } | undefined;

/** The values of the configuration that was loaded last. */
export const baseOptions = (): Options | undefined => base?.values;

options.onChange((values) => {
  const unchanged = formatOptionsYaml(values) === base?.text;
  if (!unchanged) unsaved.set(values);
  else if (loaded.value === undefined) unsaved.set(undefined);
  loaded.set(unchanged ? base?.name : undefined);
});

export async function listConfigurations(): Promise<void> {
  configurations.set(await call('listConfigurations', {}));
}

export async function load(name: string): Promise<void> {
  const values = await call('loadConfiguration', { name });
  base = { name, values, text: formatOptionsYaml(values) };
  // First, so that the change is not taken for an edit that undid itself.
  loaded.set(name);
  options.set(values);
}

export async function loadCurrent(): Promise<void> {
  await listConfigurations();
  await load(configurations.value.find(({ current }) => current)?.name ?? CURRENT);
}

export async function setAsCurrent(): Promise<void> {
  const name = loaded.value;
  if (name === undefined) {
    await call('useOptions', { options: options.value });
    unsaved.set(undefined);
  } else await call('useConfiguration', { name });
  await loadCurrent();
  notify('Maya, 3ds Max and Blender now export with these options.');
}

export function saveAs(): void {
  const suggested = configurations.value.find(({ name, preset }) => name === base?.name && !preset)?.name ?? '';
  askAndSave('Save the options as', suggested, options.value, []);
}

export async function importConfiguration(path: string): Promise<void> {
  const read = await call('readOptions', { path });
  const notes = read.warnings.map((warning) => h('p', { class: 'note warn' }, inLabels(warning)));
  askAndSave('Import as', withoutExtension(fileName(path)), read.options, notes);
}

function askAndSave(title: string, suggested: string, values: Options, notes: HTMLElement[]): void {
  const input = textInput(suggested);
  const clash = h('p', { class: 'note warn', role: 'status' });
  const warnOfClash = (): void => {
    const isTaken = ({ name, preset }: ConfigurationSummary) =>
      !preset && name.toLowerCase() === input.value.trim().toLowerCase();
    clash.textContent = configurations.value.some(isTaken) ? 'This replaces the configuration of that name.' : '';
  };
  input.addEventListener('input', warnOfClash);
  warnOfClash();
  const accept = async (): Promise<void> => {
    const name = input.value.trim();
    await call('saveConfiguration', { name, options: values });
    if (values === unsaved.value) unsaved.set(undefined);
    await listConfigurations();
    await load(name);
  };
  ask({ title, content: [field('Name', input), clash, ...notes], verb: 'Save', accept });
  input.select();
}

export function rename(name: string): void {
  const input = textInput(name);
  const accept = async (): Promise<void> => {
    const newName = input.value.trim();
    await call('renameConfiguration', { name, newName });
    await listConfigurations();
    await load(newName);
  };
  ask({ title: 'Rename the configuration', content: [field('Name', input)], verb: 'Rename', accept });
  input.select();
}

export function remove(name: string): void {
  const accept = async (): Promise<void> => {
    await call('deleteConfiguration', { name });
    await loadCurrent();
  };
  const content = [h('p', {}, `"${name}" will be gone from the hosts and the command line too.`)];
  ask({ title: 'Delete the configuration?', content, verb: 'Delete', accept });
}

export function exportConfiguration(): void {
  const formats = { '.txt': 'Text (.txt)', '.cfg': 'Text (.cfg)', '.yaml': 'YAML with comments (.yaml)' };
  const format = h('select', {}, ...Object.entries(formats).map(([value, label]) => h('option', { value }, label)));
  const accept = (): void => {
    const name = `${loaded.value ?? 'options'}${format.value}`;
    download(`data:text/plain;charset=utf-8,${encodeURIComponent(formatOptionsFile(options.value, name))}`, name);
  };
  ask({ title: 'Export the configuration', content: [field('Format', format)], verb: 'Download', accept });
}
