// The calls that let a host's dialogs show and change options, without knowing any.
import { homedir } from 'node:os';
import { filesBehind, resolveOptions } from '../../export/resolve-options.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { anchorPaths } from '../../options/anchor-paths.ts';
import {
  CURRENT,
  currentOptions,
  deleteConfiguration,
  listConfigurations,
  loadConfiguration,
  renameConfiguration,
  saveConfiguration,
  setCurrentOptions,
  useConfiguration,
} from '../../options/configurations.ts';
import { DEFAULT_OPTIONS } from '../../options/defaults.ts';
import { dialogValues, formatOptionsFile } from '../../options/format-options.ts';
import type { Options } from '../../options/options.ts';
import { parseOptionValues } from '../../options/parse-options.ts';
import { OPTION_TABLE, TABS } from '../../options/table.ts';
import type { Report } from '../../report/report.ts';
import { absolutePath, map, optional, readMessage, record, text } from '../wire/fields.ts';
import { type Message, protocolError } from '../wire/messages.ts';

const named = record<{ configuration: string }>({ configuration: text });
const perhapsNamed = record<{ configuration: string }>({ configuration: optional(text, () => CURRENT) });
const renamed = record<{ newName: string }>({ newName: text });
const located = record<{ path: string }>({ path: absolutePath });
const valued = record<{ values: Record<string, unknown> }>({ values: optional(map, () => ({})) });

const CALLS: Record<string, (call: Message, report: Report) => unknown> = {
  form,
  getOptions: (call) => dialogValues(chosenOptions(call)),
  setOptions(call) {
    setCurrentOptions(changedOptions(call));
    return dialogValues(currentOptions());
  },
  listConfigurations: (_call, report) => listConfigurations(report),
  saveConfiguration: (call) => saveConfiguration(nameIn(call), changedOptions(call)),
  useConfiguration: (call) => useConfiguration(nameIn(call)),
  renameConfiguration: (call) => renameConfiguration(nameIn(call), readMessage(renamed, call).newName),
  deleteConfiguration: (call) => deleteConfiguration(nameIn(call)),
  importOptions,
  exportOptions,
};

export function answerSettingsCall(call: Message, report: Report): unknown {
  const name = String(call.name);
  if (!Object.hasOwn(CALLS, name)) throw protocolError(`this daemon has no call "${name.slice(0, 200)}"`);
  return CALLS[name](call, report);
}

const nameIn = (call: Message): string => readMessage(named, call).configuration;
const chosenOptions = (call: Message): Options => loadConfiguration(readMessage(perhapsNamed, call).configuration);

function form(): object {
  const defaults = dialogValues(DEFAULT_OPTIONS);
  return { tabs: TABS, rows: OPTION_TABLE.map((row) => ({ ...row, default: defaults[row.key] })) };
}

/** A relative path has nothing better to count from than the user's home. */
function changedOptions(call: Message): Options {
  return { ...currentOptions(), ...anchorPaths(parseOptionValues(readMessage(valued, call).values), homedir()) };
}

async function importOptions(call: Message, report: Report): Promise<void> {
  const options = await resolveOptions({ optionsFile: readMessage(located, call).path }, report);
  const { configuration } = readMessage(perhapsNamed, call);
  if (configuration === CURRENT) setCurrentOptions(options);
  else saveConfiguration(configuration, options);
}

function exportOptions(call: Message): void {
  const { path } = readMessage(located, call);
  writeAtomically(path, formatOptionsFile(chosenOptions(call), path), {
    holds: 'text',
    inputs: filesBehind(readMessage(perhapsNamed, call)),
  });
}
