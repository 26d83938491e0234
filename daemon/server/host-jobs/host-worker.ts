// The work that hosts ask for. It touches the user's disks and may run out of memory, so it is kept out of the daemon's
// own process.
import { namedOutput } from '../../export/build-outputs.ts';
import type { Caller } from '../../export/commands/caller.ts';
import { afterExport } from '../../export/commands/post-export.ts';
import { exportScene } from '../../export/export-scene.ts';
import { planFor } from '../../export/plan.ts';
import { optionInputs, resolveOptions } from '../../export/resolve-options.ts';
import { temporaryPathFor } from '../../files/write-atomically.ts';
import { guardWrites } from '../../files/write-guard.ts';
import type { Job } from '../../jobs/job.ts';
import { POOL_PID, serveJobs } from '../../jobs/serve-jobs.ts';
import { withChoices } from '../../options/choose-engine.ts';
import { withSceneOptions } from '../../options/text/scene-options.ts';
import { decodeScene } from '../wire/decode-scene.ts';
import { readMessage, record } from '../wire/fields.ts';
import { sentScene } from '../wire/sent-scene.ts';
import { asCaller, callerFields, type HostCaller } from './host-caller.ts';
import {
  type Conversion,
  type Converted,
  type ExportRequest,
  type HostJobs,
  type Planned,
  POST_EXPORT_STAGE,
} from './host-jobs.ts';
import { answerSettingsCall, parseGivenValues } from './settings-calls.ts';

const callFields = record<{ caller?: HostCaller }>({ caller: callerFields });

async function plan(request: ExportRequest, { report }: Job): Promise<Planned> {
  const { output, optionsFile, configuration, sceneOptions, choices } = request;
  const sources = { useCurrent: true, optionsFile, configuration };
  const own = await resolveOptions(sources, report);
  const starting = sceneOptions ? withSceneOptions(own, sceneOptions, report) : own;
  const options = withChoices(starting, parseGivenValues(choices));
  const inputs = [...optionInputs(sources, output), options.sScriptFile].filter(Boolean);
  guardWrites([namedOutput(output)], inputs);
  return { plan: planFor(options), options, inputs, temporaryPath: temporaryPathFor(output, POOL_PID) };
}

async function convert(conversion: Conversion, { report, progress, buffers }: Job, caller: Caller): Promise<Converted> {
  const { client, options, temporaryPath, inputs } = conversion;
  const scene = decodeScene(sentScene(conversion.chunkIds, buffers), client, report);
  const { output, summary, written } = await exportScene(scene, {
    output: conversion.output,
    // These follow as a stage of their own, so that a cancel can tell whether the output was written.
    options: { ...options, bUsePostExportCL: false, bDisplayInShaman: false },
    report,
    temporaryPath,
    inputs,
    caller,
    onProgress: progress,
  });
  if (options.bUsePostExportCL) progress(1, POST_EXPORT_STAGE);
  const { commandOutput } = await afterExport(output, options, report, caller);
  const textures = new Set(scene.materials.flatMap((material) => Object.values(material.textures ?? {})));
  return { output, summary, written, commandOutput, textures: [...textures] };
}

serveJobs({
  plan: (request, job) => asCaller(request.caller, job, () => plan(request, job)),
  convert: (conversion, job) => asCaller(conversion.caller, job, (caller) => convert(conversion, job, caller)),
  call: (call, job) =>
    asCaller(readMessage(callFields, call).caller, job, async () => answerSettingsCall(call, job.report)),
} satisfies HostJobs);
