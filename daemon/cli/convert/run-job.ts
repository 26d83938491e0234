import { type ConvertSettings, convertFile } from '../../export/convert-file.ts';
import { jobError } from '../../jobs/job.ts';
import type { Options } from '../../options/options.ts';
import type { Summary } from '../../pod/summary.ts';
import { errorFrom, type Failure, failureOf, isOutOfMemory } from '../../report/errors.ts';
import { Report, type Warning } from '../../report/report.ts';
import { strictError, unexcused, type WarningPolicy } from '../warning-policy.ts';

export interface Job {
  input: string;
  output: string;
  options: Options;
  take?: string;
  /** What the run needs besides the model's own files. */
  inputs: string[];
  otherOutputs?: string[];
  temporaryPath?: string;
  commandCount?: number;
  policy?: WarningPolicy;
}

/** What became of one input. This is an item of `files` in the output of `--json`. */
export interface Outcome {
  input: string;
  output?: string;
  ok: boolean;
  summary?: Summary;
  /** The absolute path of each file that was read for it. */
  dependencies: string[];
  /** The absolute path of each file that was written for it, if any was. */
  written?: string[];
  /** What the post-export command printed, if anything. */
  commandOutput?: string;
  warnings: Warning[];
  error?: Failure;
}

export function failure(
  { input, output }: { input: string; output?: string },
  error: NonNullable<Outcome['error']>,
  warnings: Warning[] = [],
): Outcome {
  return {
    input,
    output,
    ok: false,
    dependencies: [],
    warnings,
    error: failureOf(error),
  };
}

function inputError(input: string, error: unknown): NonNullable<Outcome['error']> {
  return errorFrom(jobError(error), isOutOfMemory(error) ? input : undefined);
}

/** Never throws: one bad file must not stop the others. */
export async function runJob(job: Job, awaitTurn?: ConvertSettings['awaitTurn']): Promise<Outcome> {
  const { input, policy = {}, ...settings } = job;
  const report = new Report();
  const warnings = (): Warning[] => unexcused(report.warnings, policy);
  const refuseWarnings = (): void => {
    if (warnings().length > 0) throw strictError(input, warnings(), policy);
  };
  let written: string[] | undefined;
  try {
    const { summary, dependencies, commandOutput } = await convertFile(input, {
      ...settings,
      report,
      awaitTurn,
      beforeWriting: policy.strict ? refuseWarnings : undefined,
      onWritten: (paths) => {
        written = paths;
      },
    });
    return {
      input,
      output: job.output,
      ok: true,
      summary,
      dependencies,
      written,
      commandOutput,
      warnings: warnings(),
    };
  } catch (error) {
    return { ...failure(job, inputError(input, error), warnings()), written };
  }
}
