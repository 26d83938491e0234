import { format, join, parse } from 'node:path';
import { identityOf, isSameFile, placeOf } from '../../files/file-identity.ts';
import { UsageError } from '../exit-status.ts';
import { findInputs, type Input, statOf } from './find-inputs.ts';

export interface Destination {
  output?: string;
  outDir?: string;
}

export interface PlannedJob {
  input: string;
  /** Undefined for a folder that gave no files. */
  output?: string;
  bytes: number;
  /** The other jobs' outputs and inputs that are named as its clips would be. */
  otherOutputs?: string[];
  otherInputs?: string[];
  /** Why it will not be tried. */
  refusal?: { code: 'bad-input'; message: string };
}

/** Pairs each input with its output. `extension` is for outputs that the user did not name. */
export function planJobs(args: string[], destination: Destination, extension: string): PlannedJob[] {
  const inputs = withoutRepeats(findInputs(args));
  checkDestination(destination, inputs);
  const jobs = inputs.map(({ path, relativePath, bytes, problem }): PlannedJob => {
    if (problem) return { input: path, bytes, refusal: { code: 'bad-input', message: problem } };
    const { dir, name } = parse(destination.outDir === undefined ? path : join(destination.outDir, relativePath));
    return { input: path, bytes, output: destination.output ?? format({ dir, name, ext: extension }) };
  });
  refuseClashes(jobs);
  refuseOutputsOverInputs(jobs);
  noteNamesOfClips(jobs);
  return jobs;
}

/** Two links to one model are two inputs, as each has an output of its own. */
const entryOf = (path: string): string => placeOf(`${path}.entry`);

function withoutRepeats(inputs: Input[]): Input[] {
  const seen = new Set<string>();
  return inputs.filter(({ path }) => !seen.has(entryOf(path)) && seen.add(entryOf(path)));
}

function checkDestination({ output, outDir }: Destination, inputs: Input[]): void {
  if (output === '' || outDir === '') throw new UsageError('The name of the output is empty.');
  if (output === undefined) return;
  if (outDir !== undefined) throw new UsageError('Give -o or --out-dir, and not both.');
  if (inputs.length > 1) {
    throw new UsageError(
      `${inputs.length} inputs cannot share the one output ${output}. Name a folder with --out-dir.`,
    );
  }
  if (/[/\\]$/.test(output) || statOf(output)?.isDirectory()) {
    throw new UsageError(`The output ${output} is a folder. Name a file, or use geopod convert --out-dir.`);
  }
  if (isSameFile(output, inputs[0].path)) {
    throw new UsageError(`The output ${output} would replace the input. Give it another name.`);
  }
}

/** Neither is converted, or the result would depend on which finished last. */
function refuseClashes(jobs: PlannedJob[]): void {
  const claims = new Map<string, PlannedJob>();
  const refuse = (job: PlannedJob, rival: PlannedJob): void => {
    const message = `${job.input} and ${rival.input} would both be written to ${job.output}. Rename one, or convert them apart.`;
    job.refusal ??= { code: 'bad-input', message };
  };
  for (const job of jobs) {
    if (job.output === undefined) continue;
    const first = claims.get(placeOf(job.output));
    if (first) {
      refuse(first, job);
      refuse(job, first);
    } else claims.set(placeOf(job.output), job);
  }
}

/** `hero.pod` may bring `hero@walk.pod`, which is also the usual output of a model `hero@walk.fbx`. */
function noteNamesOfClips(jobs: PlannedJob[]): void {
  const byStem = new Map(jobs.map((job) => [job.output && placeOf(job.output).replace(/\.\w+$/, ''), job]));
  const ownersOf = (path: string): PlannedJob[] => {
    const place = path.includes('@') ? placeOf(path) : '';
    return [...place.matchAll(/@/g)].flatMap(({ index }) => byStem.get(place.slice(0, index)) ?? []);
  };
  for (const { input, output = '' } of jobs) {
    for (const owner of ownersOf(output)) owner.otherOutputs = [...(owner.otherOutputs ?? []), output];
    for (const owner of ownersOf(input)) owner.otherInputs = [...(owner.otherInputs ?? []), input];
  }
}

/** Each job guards its own inputs, but knows nothing of the others'. */
function refuseOutputsOverInputs(jobs: PlannedJob[]): void {
  if (jobs.length === 1) return;
  const inputs = new Map(jobs.map(({ input }) => [identityOf(input), input]));
  for (const job of jobs) {
    const input = job.output && inputs.get(identityOf(job.output));
    if (!input) continue;
    const message = `${job.input} would be written over the input ${input}. Name another folder with --out-dir.`;
    job.refusal ??= { code: 'bad-input', message };
  }
}
