import type { Caller } from '../../export/commands/caller.ts';
import type { Job } from '../../jobs/job.ts';

/** What a host says of its own process. What it leaves out is taken from the daemon's. */
export interface HostCaller {
  /** `NAME=VALUE` */
  environment?: string[];
  /** The beginnings of the names of variables that keep the daemon's values, as a wrapper may have set them. */
  inherit?: string[];
  folder?: string;
  umask?: number;
}

/** Runs `work` under the host's umask. A worker has one job at a time, so no other host's files are touched by it. */
export async function asCaller<Result>(
  host: HostCaller = {},
  job: Job,
  work: (caller: Caller) => Promise<Result>,
): Promise<Result> {
  const ownUmask = host.umask === undefined ? undefined : process.umask(host.umask & 0o777);
  try {
    return await work({ environment: environmentOf(host), folder: host.folder, onWait: job.stepAside });
  } finally {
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
