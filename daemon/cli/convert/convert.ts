import { availableParallelism } from 'node:os';
import { OUTPUT_EXTENSIONS } from '../../export/output-format.ts';
import { filesBehind, type OptionSources, optionInputs } from '../../export/resolve-options.ts';
import { isSameFile } from '../../files/file-identity.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { guardWrites } from '../../files/write-guard.ts';
import { memoryCap } from '../../jobs/memory-cap.ts';
import type { Options } from '../../options/options.ts';
import { cure } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import { asUsage, FAILED } from '../exit-status.ts';
import type { OptionArguments } from '../option-flags.ts';
import { resolveArguments } from '../resolve-arguments.ts';
import { printingReport, printJson } from '../terminal.ts';
import { strictError, unexcused, type WarningPolicy } from '../warning-policy.ts';
import { formatDepfile } from './depfile.ts';
import { type Destination, type PlannedJob, planJobs } from './plan-jobs.ts';
import { failure, type Job, type Outcome, runJob } from './run-job.ts';
import { OutcomeDisplay } from './show-outcomes.ts';

export interface ConvertFlags extends Destination, WarningPolicy {
  take?: string;
  jobs?: number;
  depfile?: string;
  json?: boolean;
  quiet?: boolean;
}

/** `geopod convert`. */
export async function convert(inputs: string[], flags: ConvertFlags, optionArguments: OptionArguments): Promise<void> {
  const report = printingReport(flags.allow);
  const options = await resolveArguments(optionArguments, report);
  const { depfile } = flags;
  const outcomes = await convertWith({ inputs, flags, options, sources: optionArguments, textFile: depfile }, report);
  const optionFiles = filesBehind(optionArguments);
  const converted = outcomes.filter(({ ok }) => ok);
  for (const outcome of converted) outcome.dependencies = [...new Set([...outcome.dependencies, ...optionFiles])];
  if (depfile !== undefined && converted.length > 0) {
    writeAtomically(depfile, formatDepfile(converted), { holds: 'text', inputs: filesOf(outcomes) });
  }
  if (!flags.json) return;
  const failed = outcomes.length - converted.length;
  printJson({ converted: converted.length, failed, warnings: unexcused(report.warnings, flags), files: outcomes });
}

/** All that was read or written. */
export function filesOf(outcomes: Outcome[]): string[] {
  return outcomes.flatMap(({ input, dependencies, written = [] }) => [input, ...dependencies, ...written]);
}

export interface Run {
  inputs: string[];
  flags: ConvertFlags;
  options: Options;
  sources: OptionSources;
  /** A depfile or options file that the caller will write afterwards. If it may not, nothing is converted. */
  textFile?: string;
}

/** Converts, tells the user, and sets the exit status. The outcomes are in the order of the inputs. */
export async function convertWith(run: Run, report: Report): Promise<Outcome[]> {
  const { flags, sources, textFile } = run;
  const planned = planJobs(run.inputs, flags, OUTPUT_EXTENSIONS[run.options.eExpFormat]);
  if (textFile !== undefined) guardTextFile(textFile, planned, run);
  const options = withoutHostOptions(run.options, flags, planned.length, report);
  const display = new OutcomeDisplay(planned.length, flags);
  const policy = { strict: flags.strict, allow: flags.allow, allowFlag: flags.allowFlag };
  // A warning about the options is one about every file.
  const faults = flags.strict ? unexcused(report.warnings, policy) : [];
  const outcomes = new Map<string, Outcome>();
  const onOutcome = (outcome: Outcome): void => {
    outcomes.set(outcome.input, outcome);
    display.show(outcome);
    if (!outcome.ok) process.exitCode = FAILED;
  };
  const jobs: Job[] = [];
  for (const { input, output, refusal, otherOutputs, otherInputs = [] } of largestFirst(planned)) {
    if (refusal) onOutcome(failure({ input, output }, refusal));
    else if (faults.length > 0) onOutcome(failure({ input, output }, strictError(input, faults, policy)));
    else if (output)
      jobs.push({
        input,
        output,
        options,
        take: flags.take,
        policy,
        otherOutputs,
        inputs: [...optionInputs(sources, output), ...otherInputs],
      });
  }
  // A process that reaches a cap on its memory may die without a word, so a worker takes that risk.
  if (jobs.length === 1 && memoryCap() === undefined) onOutcome(await runJob(jobs[0]));
  else if (jobs.length > 0)
    await (await import('./run-batch.ts')).runBatch(jobs, flags.jobs ?? availableParallelism(), onOutcome);
  display.finish();
  return planned.flatMap(({ input }) => outcomes.get(input) ?? []);
}

function guardTextFile(path: string, planned: PlannedJob[], { options, sources }: Run): void {
  const inputs = [...planned.map(({ input }) => input), ...filesBehind(sources), options.sMergeSrc].filter(Boolean);
  const text = { path, holds: 'text' } as const;
  asUsage(() => {
    guardWrites([text], inputs);
    const rival = planned.find(({ output }) => output !== undefined && isSameFile(output, path));
    if (rival?.output) guardWrites([{ path: rival.output }, text]);
  });
}

/** So that no core is left with a long file at the end. */
function largestFirst(jobs: PlannedJob[]): PlannedJob[] {
  return jobs.toSorted((first, second) => second.bytes - first.bytes);
}

type SwitchKey = 'bExportUserData' | 'bCustomProperties' | 'bDisplayInShaman' | 'bUsePostExportCL';

function withoutHostOptions(options: Options, { strict }: WarningPolicy, fileCount: number, report: Report): Options {
  const usable = { ...options };
  const turnOff = (key: SwitchKey, cause: string): void => {
    if (options[key]) report.warn('option-not-applied', `${cause} ${cure(`Set ${key}=0`)}.`);
    usable[key] = false;
  };
  turnOff('bExportUserData', 'No user data is written, as its script runs only in Maya, 3ds Max or Blender.');
  turnOff('bCustomProperties', 'No custom properties are written, as they are read only in Maya, 3ds Max or Blender.');
  if (fileCount > 1) turnOff('bDisplayInShaman', 'PVRShaman is not opened for a batch of files.');
  // The export would say these only after writing, which is too late for a strict build.
  if (strict && !options.sClPostTarget.trim()) turnOff('bUsePostExportCL', 'No post-export command is named.');
  if (strict && usable.bDisplayInShaman && !options.sPathToShaman)
    turnOff('bDisplayInShaman', 'No path to PVRShaman is set.');
  return usable;
}
