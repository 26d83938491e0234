#!/usr/bin/env node
import { filesBehind } from '../export/resolve-options.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { formatOptionsFile } from '../options/text/format-options.ts';
import { convertWith, filesOf } from './convert/convert.ts';
import { BAD_COMMAND_LINE, runProgram, UsageError } from './exit-status.ts';
import { asksForHelp, parseOriginalArguments } from './original/original-arguments.ts';
import { originalHelp } from './original/original-help.ts';
import { studioDefaults } from './original/studio-defaults.ts';
import { resolveArguments } from './resolve-arguments.ts';
import { print, printingReport, speakIn } from './terminal.ts';
import { strictError, unexcused } from './warning-policy.ts';

speakIn('originalFlags');
runProgram(async () => {
  const args = process.argv.slice(2);
  if (args.length === 0 || asksForHelp(args)) {
    print(originalHelp());
    if (args.length === 0) process.exitCode = BAD_COMMAND_LINE;
    return;
  }
  const { input, output, savePath, take, build, ...optionArguments } = parseOriginalArguments(args);
  if (input === undefined && (savePath === undefined || output !== undefined)) {
    throw new UsageError('There is no input. Name it with -i=FILE.');
  }
  optionArguments.configuration ??= studioDefaults();
  const report = printingReport(build.allow);
  const options = await resolveArguments(optionArguments, report);
  const run = { flags: { output, take, ...build }, options, sources: optionArguments, textFile: savePath };
  const outcomes = input === undefined ? [] : await convertWith({ ...run, inputs: [input] }, report);
  if (savePath === undefined || (build.strict && outcomes.some(({ ok }) => !ok))) return;
  const faults = build.strict ? unexcused(report.warnings, build) : [];
  if (faults.length > 0) throw strictError(savePath, faults, build);
  // Only now is it known which files the model needs.
  const inputs = [...filesOf(outcomes), ...filesBehind(optionArguments)];
  writeAtomically(savePath, formatOptionsFile(options, savePath), { holds: 'text', inputs });
});
