import { readFileSync } from 'node:fs';
import { formatCount } from '../report/report.ts';

/** How `/proc` calls each cap and its use. Only Linux enforces them. */
const KINDS = [
  { limit: 'Max address space', use: 'VmSize', command: 'ulimit -v' },
  { limit: 'Max data size', use: 'VmData', command: 'ulimit -d' },
];

function numberIn(file: string, label: string): number {
  try {
    const text = process.platform === 'linux' ? readFileSync(`/proc/self/${file}`, 'latin1') : '';
    return Number(new RegExp(`^${label}:?\\s+(\\d+)`, 'm').exec(text)?.[1] ?? 0);
  } catch {
    // A sandbox may have no /proc.
    return 0;
  }
}

const caps = () =>
  KINDS.map((kind) => ({ ...kind, bytes: numberIn('limits', kind.limit) })).filter(({ bytes }) => bytes > 0);

/** Such as `977 MiB (ulimit -d)`, if this process and its children are held to one. */
export function memoryCap(): string | undefined {
  const described = caps().map(({ bytes, command }) => `${formatCount(Math.round(bytes / 2 ** 20))} MiB (${command})`);
  return described.join(' and ') || undefined;
}

/** How many more bytes this process may take. */
export function roomUnderCap(): number {
  return Math.min(...caps().map(({ bytes, use }) => bytes - 1024 * numberIn('status', use)));
}

/** Without it, each WebAssembly module reserves 10 GiB of address space. Node has it from 20.15. */
export function flagsUnderCap(): string[] {
  return ['--disable-wasm-trap-handler'].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
}
