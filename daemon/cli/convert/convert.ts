import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { OUTPUT_EXTENSIONS } from '../../export/output-format.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { filesOfConfiguration } from '../../options/configurations.ts';
import type { Options } from '../../options/options.ts';
import type { Report } from '../../report/report.ts';
import { FAILED } from '../exit-status.ts';
import type { OptionArguments } from '../option-flags.ts';
import { resolveArguments } from '../resolve-arguments.ts';
import { printingReport, printJson } from '../terminal.ts';
import { formatDepfile } from './depfile.ts';
import { type Destination, type PlannedJob, planJobs } from './plan-jobs.ts';
import { failure, type Job, type Outcome, runJob } from './run-job.ts';
import { OutcomeDisplay } from './show-outcomes.ts';

export interface ConvertFlags extends Destination {
  take?: string;
  jobs?: number;
  depfile?: string;
  json?: boolean;
}

/** `geopod convert`. */
export async function convert(inputs: string[], flags: ConvertFlags, optionArguments: OptionArguments): Promise<void> {
  const report = printingReport();
  const options = await resolveArguments(optionArguments, report);
  const outcomes = await convertWith(inputs, flags, options, report);
  const optionFiles = filesBehind(optionArguments);
  const converted = outcomes.filter(({ ok }) => ok);
  for (const outcome of converted) outcome.dependencies = [...new Set([...outcome.dependencies, ...optionFiles])];
  if (flags.depfile !== undefined && converted.length > 0) writeAtomically(flags.depfile, formatDepfile(converted));
  if (!flags.json) return;
  const failed = outcomes.length - converted.length;
  printJson({ converted: converted.length, failed, warnings: report.warnings, files: outcomes });
}

function filesBehind({ optionsFile, configuration }: OptionArguments): string[] {
  return [
    ...(optionsFile ? [resolve(optionsFile)] : []),
    ...(configuration ? filesOfConfiguration(configuration) : []),
  ];
}

/** Converts, tells the user, and sets the exit status. The outcomes are in the order of the inputs. */
export async function convertWith(
  inputs: string[],
  flags: ConvertFlags,
  given: Options,
  report: Report,
): Promise<Outcome[]> {
  const planned = planJobs(inputs, flags, OUTPUT_EXTENSIONS[given.eExpFormat]);
  const options = withoutHostOptions(given, planned.length, report);
  const display = new OutcomeDisplay(planned.length, flags.json === true);
  const outcomes = new Map<string, Outcome>();
  const onOutcome = (outcome: Outcome): void => {
    outcomes.set(outcome.input, outcome);
    display.show(outcome);
    if (!outcome.ok) process.exitCode = FAILED;
  };
  const jobs: Job[] = [];
  for (const { input, output, refusal } of largestFirst(planned)) {
    if (refusal) onOutcome(failure({ input, output }, refusal));
    else if (output) jobs.push({ input, output, options, take: flags.take });
  }
  if (jobs.length === 1) onOutcome(await runJob(jobs[0]));
  else await (await import('./run-batch.ts')).runBatch(jobs, flags.jobs ?? availableParallelism(), onOutcome);
  display.finish();
  return planned.flatMap(({ input }) => outcomes.get(input) ?? []);
}

/** So that no core is left with a long file at the end. */
function largestFirst(jobs: PlannedJob[]): PlannedJob[] {
  return jobs.toSorted((first, second) => second.bytes - first.bytes);
}

function withoutHostOptions(options: Options, fileCount: number, report: Report): Options {
  if (options.bExportUserData) {
    report.warn(
      'option-not-applied',
      'bExportUserData: no user data is written, as its script runs only in Maya, 3ds Max or Blender.',
    );
  }
  const opensMany = options.bDisplayInShaman && fileCount > 1;
  if (opensMany) report.warn('option-not-applied', 'bDisplayInShaman: PVRShaman is not opened for a batch of files.');
  return { ...options, bExportUserData: false, bDisplayInShaman: options.bDisplayInShaman && !opensMany };
}
