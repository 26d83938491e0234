import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export interface Cost {
  seconds: number;
  mebibytes: number;
}

export function run([program, ...args]: string[]): { stdout: string; stderr: string } {
  // Blender adopts the prefix of the first Python on the path, and then misses numpy.
  const PATH = `/usr/bin:${process.env.PATH}`;
  // Extra certificates slow every start of Node, which would flatter the cold-start ratio.
  const env = { ...process.env, PATH, NODE_EXTRA_CA_CERTS: undefined };
  const result = spawnSync(program, args, { encoding: 'utf8', env, maxBuffer: 1 << 28 });
  if (result.status !== 0)
    throw new Error(`${program} ${args.join(' ')} failed: ${result.error?.message ?? result.stderr}`);
  return result;
}

/** Runs a script of `bench/blender`, and returns what it printed. */
export function inBlender(script: string, ...args: string[]): string {
  const blender = ['blender', '-b', '--factory-startup', '--python-exit-code', '1'];
  return run([...blender, '--python', resolve('bench/blender', script), '--', ...args]).stdout;
}

type Clock = 'wall' | 'cpu';

function measureOnce(command: string[], clock: Clock): Cost {
  const start = performance.now();
  const { stderr } = run(['/usr/bin/time', '-f', '%U %S %M', ...command]);
  const wall = (performance.now() - start) / 1000;
  const [user, system, kibibytes] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return { seconds: clock === 'cpu' ? user + system : wall, mebibytes: kibibytes / 1024 };
}

/** The median time and peak memory of each whole process. The commands take turns, so that load hits all alike. */
export function measure(commands: string[][], runs: number, clock: Clock = 'wall'): Cost[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => measureOnce(command, clock)));
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  return commands.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i].seconds)),
    mebibytes: median(rounds.map((round) => round[i].mebibytes)),
  }));
}
