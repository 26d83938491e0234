// The calls that let a host's dialogs show and change options, without knowing any.
import { homedir } from 'node:os';
import { filesBehind, resolveOptions } from '../../export/resolve-options.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { presetOfEngine, withChoices } from '../../options/choose-engine.ts';
import { DEFAULT_OPTIONS } from '../../options/defaults.ts';
import { DIALOG_SECTIONS } from '../../options/dialog-sections.ts';
import type { Options } from '../../options/options.ts';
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
} from '../../options/saved/configurations.ts';
import { OPTION_TABLE, TABS } from '../../options/table.ts';
import { anchorPaths } from '../../options/text/anchor-paths.ts';
import { dialogValues, formatOptionsFile, formatOptionsYaml } from '../../options/text/format-options.ts';
import { parseOptionValues } from '../../options/text/parse-options.ts';
import { sceneOptionsText, withSceneOptions } from '../../options/text/scene-options.ts';
import type { Report } from '../../report/report.ts';
import { absolutePath, map, optional, readMessage, record, text } from '../wire/fields.ts';
import { type Message, protocolError } from '../wire/messages.ts';

const named = record<{ configuration: string }>({ configuration: text });
const perhapsNamed = record<{ configuration: string }>({ configuration: optional(text, () => CURRENT) });
const renamed = record<{ newName: string }>({ newName: text });
const located = record<{ path: string }>({ path: absolutePath });
const written = record<{ text: string }>({ text });
const valued = record<{ values: Record<string, unknown> }>({ values: optional(map, () => ({})) });

const CALLS: Record<string, (call: Message, report: Report) => unknown> = {
  form,
  getOptions: (call) => dialogValues(chosenOptions(call)),
  setOptions(call) {
    setCurrentOptions(changedOptions(call));
    return dialogValues(currentOptions());
  },
  chooseOptions(call) {
    makeCurrent(withChoices(currentOptions(), valuesIn(call)));
    return dialogValues(currentOptions());
  },
  getSceneOptions: () => sceneOptionsText(currentOptions()),
  useSceneOptions(call, report) {
    makeCurrent(withSceneOptions(currentOptions(), readMessage(written, call).text, report));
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
  return {
    tabs: TABS,
    sections: DIALOG_SECTIONS,
    rows: OPTION_TABLE.map((row) => ({ ...row, default: defaults[row.key] })),
  };
}

/** A relative path has nothing better to count from than the user's home. */
export function parseGivenValues(values: Record<string, unknown> = {}): Partial<Options> {
  return anchorPaths(parseOptionValues(values), homedir());
}

const valuesIn = (call: Message): Partial<Options> => parseGivenValues(readMessage(valued, call).values);
const changedOptions = (call: Message): Options => ({ ...currentOptions(), ...valuesIn(call) });

/** Options that have lost their name get that of their engine's preset, if they are exactly it. */
function makeCurrent(options: Options): void {
  setCurrentOptions(options);
  if (listConfigurations().some(({ current }) => current)) return;
  const { name } = presetOfEngine(options.eEngine);
  const isListed = listConfigurations().some((each) => each.name === name);
  if (isListed && formatOptionsYaml(loadConfiguration(name)) === formatOptionsYaml(options)) useConfiguration(name);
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
