// Converts the files of a batch.
import { serveJobs } from '../../jobs/serve-jobs.ts';
import { runJob } from './run-job.ts';

const jobs = { convert: runJob };
export type BatchJobs = typeof jobs;

serveJobs(jobs);
