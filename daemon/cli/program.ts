import { Command } from 'commander';
import { VERSION } from '../utils/version.ts';
import { addConfigCommands } from './commands/config-commands.ts';
import { addDaemonCommands } from './commands/daemon-commands.ts';
import { addFileCommands } from './commands/file-commands.ts';
import { addHostCommands } from './commands/host-commands.ts';
import { addUiCommand } from './commands/ui-command.ts';

/** Each action imports its work lazily, so that one command does not pay for the others' start-up. */
export function createProgram(): Command {
  const program = new Command('geopod').description("Exports PowerVR's POD scenes").version(VERSION).exitOverride();
  for (const addCommands of [addFileCommands, addConfigCommands, addUiCommand, addHostCommands, addDaemonCommands]) {
    addCommands(program);
  }
  return program;
}
