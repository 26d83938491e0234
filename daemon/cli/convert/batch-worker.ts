// Converts the files of a batch.
import type { Job as WorkerJob } from '../../jobs/job.ts';
import { serveJobs } from '../../jobs/serve-jobs.ts';
import { type Job, runJob } from './run-job.ts';

const jobs = { convert: (job: Job, { awaitTurn }: WorkerJob) => runJob(job, awaitTurn) };
export type BatchJobs = typeof jobs;

serveJobs(jobs);
