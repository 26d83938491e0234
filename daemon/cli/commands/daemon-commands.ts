import type { Command } from 'commander';
import type { DaemonState } from '../../server/life/state-file.ts';
import type { Connection } from '../../server/session/connection.ts';

export function addDaemonCommands(program: Command): void {
  program
    .command('serve')
    .description('run the daemon here; hosts start it themselves when they need it')
    .action(serve);
  program
    .command('status')
    .description('say whether the daemon runs; exits with 1 if not')
    .option('--json', 'print JSON')
    .action(status);
  program.command('stop').description('stop the daemon, and any export that it is running').action(stop);
}

async function serve(): Promise<void> {
  const { state, stopped } = await (await import('../../server/life/serve.ts')).serve();
  console.log(`The daemon is ${stopped ? '' : 'already '}running: process ${state.pid}, port ${state.port}.`);
  if (!stopped) return;
  await stopped;
  // Connections that are still open end with the process.
  process.exit();
}

/** Of every install. Close them when done. */
async function runningDaemons(): Promise<Connection[]> {
  const states = (await import('../../server/life/state-file.ts')).readStates();
  const found = states.map(async (state) => (await import('../../server/client.ts')).findDaemon(state));
  return (await Promise.all(found)).filter((daemon) => daemon !== undefined);
}

async function status({ json }: { json?: boolean }): Promise<void> {
  const { isThisInstall } = await import('../../server/life/state-file.ts');
  const daemons = await runningDaemons();
  for (const daemon of daemons) daemon.close();
  const states = daemons.map(({ state }) => state);
  const own = states.find(isThisInstall);
  const others = states.filter((state) => state !== own);
  if (!own) process.exitCode = 1;
  if (json) {
    const listed =
      others.length > 0 ? others.map((state) => ({ ...factsOf(state), install: state.install })) : undefined;
    return console.log(JSON.stringify({ running: own !== undefined, ...(own && factsOf(own)), others: listed }));
  }
  console.log(own ? `The daemon is running: ${describe(own)}.` : 'The daemon is not running.');
  for (const state of others)
    console.log(`Another runs from ${state.install ?? 'an earlier release'}: ${describe(state)}.`);
}

const factsOf = ({ pid, port, version, protocol }: DaemonState): object => ({ pid, port, version, protocol });
const describe = ({ pid, port, version }: DaemonState): string => `process ${pid}, port ${port}, version ${version}`;

/** Asks, and never signals: the process id in a stale state file may by now be another program's. */
async function stop(): Promise<void> {
  const daemons = await runningDaemons();
  for (const daemon of daemons) await daemon.send({ type: 'call', name: 'stop' });
  await Promise.all(daemons.map(({ closed }) => closed));
  const stopped = daemons.length === 1 ? 'Stopped the daemon.' : `Stopped ${daemons.length} daemons.`;
  console.log(daemons.length > 0 ? stopped : 'The daemon is not running.');
}
