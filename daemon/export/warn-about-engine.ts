import { isFor, isForAnEngine, isOnlyFor } from '../convert/engines/engine.ts';
import type { Options } from '../options/options.ts';
import { readerVerdicts } from '../pod/compatibility.ts';
import type { PodModel } from '../pod/model.ts';
import { READERS } from '../pod/traps/trap.ts';
import { marked } from '../report/parts.ts';
import type { Report } from '../report/report.ts';
import { remember } from '../utils/remember.ts';

/** Warns of each trap that the finished model still holds for the engine that it was made for. */
export function warnAboutEngine(model: PodModel, options: Options, report: Report): void {
  if (!isForAnEngine(options)) return;
  const readersOfTrap = new Map<string, string[]>();
  for (const { id, name, said } of readerVerdicts(model)) {
    const { problems, notes } = said;
    const { engine } = READERS[id];
    if (!isFor(options, engine)) continue;
    // What depends on the game differs between engines, so a file for all of them cannot act on it.
    for (const each of isOnlyFor(options, engine) ? [...problems, ...notes] : problems)
      remember(readersOfTrap, marked(each), () => []).push(name.replace(/ \(.*/, ''));
  }
  for (const [text, readers] of readersOfTrap) report.warn('engine', `In ${readers.join(' and ')}: ${text}`);
}
