// What the daemon and `host-worker.ts` give each other.
import type { Plan } from '../../export/plan.ts';
import type { Job } from '../../jobs/job.ts';
import type { Options } from '../../options/options.ts';
import type { RecentExport } from '../life/recent-exports.ts';
import type { Message } from '../wire/messages.ts';
import type { HostCaller } from './host-caller.ts';

export const POST_EXPORT_STAGE = 'Running the post-export command';

export interface ExportRequest {
  output: string;
  optionsFile?: string;
  configuration?: string;
  /** The text that a scene keeps. */
  sceneOptions?: string;
  /** Changes for this export alone, as a dialog would make them. */
  choices?: Record<string, unknown>;
  selection?: boolean;
  caller?: HostCaller;
}

export interface Planned {
  plan: Plan;
  options: Options;
  temporaryPath: string;
  /** The files that the export must not replace. */
  inputs: string[];
}

export interface Conversion extends Omit<Planned, 'plan'> {
  output: string;
  client: string;
  caller?: HostCaller;
  /** With the job's buffers, these make the scene. */
  chunkIds: number[];
}

export type Converted = Pick<RecentExport, 'output' | 'summary' | 'textures'> &
  Pick<RecentExport, 'written' | 'commandOutput'>;

export type HostJobs = {
  plan(request: ExportRequest, job: Job): Promise<Planned>;
  convert(conversion: Conversion, job: Job): Promise<Converted>;
  call(call: Message, job: Job): unknown;
};
