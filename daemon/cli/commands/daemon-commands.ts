import type { Command } from 'commander';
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

async function runningDaemon(): Promise<Connection | undefined> {
  const state = (await import('../../server/life/state-file.ts')).readState();
  return state && (await import('../../server/client.ts')).findDaemon(state);
}

async function status({ json }: { json?: boolean }): Promise<void> {
  const daemon = await runningDaemon();
  daemon?.close();
  if (!daemon) {
    console.log(json ? JSON.stringify({ running: false }) : 'The daemon is not running.');
    process.exitCode = 1;
    return;
  }
  const { pid, port, version, protocol } = daemon.state;
  const text = `The daemon is running: process ${pid}, port ${port}, version ${version}.`;
  console.log(json ? JSON.stringify({ running: true, pid, port, version, protocol }) : text);
}

/** Asks, and never signals: the process id in a stale state file may by now be another program's. */
async function stop(): Promise<void> {
  const daemon = await runningDaemon();
  await daemon?.send({ type: 'call', name: 'stop' });
  await daemon?.closed;
  console.log(daemon ? 'Stopped the daemon.' : 'The daemon is not running.');
}
