import { readFileSync } from 'node:fs';
import { formatCount } from '../report/report.ts';

const CAPS = { 'Max address space': 'ulimit -v', 'Max data size': 'ulimit -d' };

/** Such as `977 MiB (ulimit -d)`, if this process and its children are held to one. Only Linux enforces them. */
export function memoryCap(): string | undefined {
  let limits = '';
  try {
    if (process.platform === 'linux') limits = readFileSync('/proc/self/limits', 'latin1');
  } catch {
    // A sandbox may have no /proc.
  }
  const caps = Object.entries(CAPS).flatMap(([label, command]) => {
    const bytes = Number(new RegExp(`^${label} +(\\d+)`, 'm').exec(limits)?.[1]);
    return bytes > 0 ? [`${formatCount(Math.round(bytes / 2 ** 20))} MiB (${command})`] : [];
  });
  return caps.join(' and ') || undefined;
}

/** Without it, each WebAssembly module reserves 10 GiB of address space. Node has it from 20.15. */
export function flagsUnderCap(): string[] {
  return ['--disable-wasm-trap-handler'].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
}
