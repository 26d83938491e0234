import { type ConvertSettings, convertFile } from '../../export/convert-file.ts';
import { jobError } from '../../jobs/job.ts';
import type { Options } from '../../options/options.ts';
import type { Summary } from '../../pod/summary.ts';
import { type ErrorCode, isOutOfMemory } from '../../report/errors.ts';
import { Report, type Warning } from '../../report/report.ts';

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
  error?: { code: ErrorCode; message: string };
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
    error: { code: error.code, message: error.message },
  };
}

function inputError(input: string, error: unknown): NonNullable<Outcome['error']> {
  const { code, message } = jobError(error);
  return { code, message: isOutOfMemory(error) ? `${input}: ${message}` : message };
}

/** Never throws: one bad file must not stop the others. */
export async function runJob(job: Job, awaitTurn?: ConvertSettings['awaitTurn']): Promise<Outcome> {
  const { input, ...settings } = job;
  const report = new Report();
  let written: string[] | undefined;
  try {
    const { summary, dependencies, commandOutput } = await convertFile(input, {
      ...settings,
      report,
      awaitTurn,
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
      warnings: report.warnings,
    };
  } catch (error) {
    return { ...failure(job, inputError(input, error), report.warnings), written };
  }
}
