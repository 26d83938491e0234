import { resolve } from 'node:path';
import type { Caller } from '../../export/commands/caller.ts';
import type { Job } from '../../jobs/job.ts';
import { absolutePath, listOf, number, optional, record, text } from '../wire/fields.ts';

/** What a host says of its own process. What it leaves out is taken from the daemon's. */
export interface HostCaller {
  /** `NAME=VALUE` */
  environment?: string[];
  /** The beginnings of the names of variables that keep the daemon's values, as a wrapper may have set them. */
  inherit?: string[];
  folder?: string;
  umask?: number;
}

export const callerFields = optional(
  record<HostCaller>({
    environment: optional(listOf(text)),
    inherit: optional(listOf(text)),
    folder: optional(absolutePath),
    umask: optional(number),
  }),
);

/** A project may set this for its own hosts. */
const SHARED = 'GEOPOD_CONFIGURATIONS';
const DAEMONS_SHARED = process.env[SHARED] ?? '';

/** Runs `work` under the host's umask and shared configurations. A worker has one job at a time, so no other host gets them. */
export async function asCaller<Result>(
  host: HostCaller = {},
  job: Job,
  work: (caller: Caller) => Promise<Result>,
): Promise<Result> {
  const ownUmask = host.umask === undefined ? undefined : process.umask(host.umask & 0o777);
  const environment = environmentOf(host);
  const shared = environment?.[SHARED];
  if (shared) process.env[SHARED] = resolve(host.folder ?? '', shared);
  else if (environment && !host.inherit) process.env[SHARED] = '';
  try {
    return await work({ environment, folder: host.folder, onWait: job.stepAside });
  } finally {
    process.env[SHARED] = DAEMONS_SHARED;
    if (ownUmask !== undefined) process.umask(ownUmask);
  }
}

function environmentOf({ environment, inherit = [] }: HostCaller): Caller['environment'] {
  if (!environment) return undefined;
  const kept = Object.entries(process.env).filter(([name]) =>
    inherit.some((start) => name.toUpperCase().startsWith(start)),
  );
  const given = environment.flatMap((entry) => {
    const [, name, value] = /^([^=\0]+)=([^\0]*)$/.exec(entry) ?? [];
    return name ? [[name, value]] : [];
  });
  return Object.fromEntries([...kept, ...given]);
}
