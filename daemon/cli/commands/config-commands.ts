import type { Command } from 'commander';
import { addOptionFlags } from '../option-flags.ts';

export function addConfigCommands(program: Command): void {
  const actions = (): Promise<typeof import('./config-actions.ts')> => import('./config-actions.ts');
  const config = program.command('config').description('keep named sets of options, shared with every host');
  config
    .command('list')
    .description('list the presets and saved configurations; * marks the current one')
    .option('--json', 'print the list as JSON')
    .action(async ({ json }: { json?: boolean }) => (await actions()).list(json));
  config
    .command('show [NAME]')
    .description('print a configuration, or the current options, as an options file')
    .option('--yaml', 'print commented YAML')
    .action(async (name: string | undefined, { yaml }: { yaml?: boolean }) => (await actions()).show(name, yaml));
  const save = config
    .command('save <NAME>')
    .description('save the options that the flags give, as convert reads them; with no flags, the current options');
  const optionArguments = addOptionFlags(save);
  save.action(async (name: string) => (await actions()).save(name, optionArguments));
  config
    .command('use <NAME>')
    .description('make a configuration current: hosts export with it when given no options file')
    .action(async (name: string) => (await actions()).use(name));
  config
    .command('rename <NAME> <NEW_NAME>')
    .description('rename a saved configuration')
    .action(async (name: string, newName: string) => (await actions()).rename(name, newName));
  config
    .command('delete <NAME>')
    .description('delete a saved configuration')
    .action(async (name: string) => (await actions()).remove(name));
  config
    .command('import <FILE> [NAME]')
    .description("save a .txt, .cfg, .yaml or .pod as a configuration (default: under the file's name)")
    .action(async (path: string, name: string | undefined) => (await actions()).importFile(path, name));
  config
    .command('export <NAME> <FILE>')
    .description("write a configuration as the original's .txt or .cfg, or as commented .yaml")
    .action(async (name: string, path: string) => (await actions()).exportFile(name, path));
}
