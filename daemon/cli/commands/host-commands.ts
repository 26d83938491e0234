import { Argument, type Command, Option } from 'commander';

const HOSTS = ['maya', 'max', 'blender'];

interface FolderFlag {
  dir?: string;
}

export function addHostCommands(program: Command): void {
  const actions = (): Promise<typeof import('./host-actions.ts')> => import('./host-actions.ts');
  const hostCommand = (name: string, description: string, folderHelp: string): Command =>
    program
      .command(name)
      .description(description)
      .addArgument(new Argument('<host>').choices(HOSTS))
      .option('--dir <DIR>', folderHelp);

  hostCommand(
    'install',
    'install the bridge for Maya, 3ds Max or Blender',
    "the host's modules, plug-ins or add-ons folder (default: the user's own)",
  )
    .addOption(new Option('--zip <FILE>', 'write an extension to drag into Blender 4.2 or later').conflicts('dir'))
    .action(async (host: string, { dir, zip }: FolderFlag & { zip?: string }) =>
      zip === undefined ? (await actions()).installBridge(host, dir) : (await actions()).writeExtension(host, zip),
    );
  hostCommand('uninstall', 'remove what install wrote', 'remove from this folder only').action(
    async (host: string, { dir }: FolderFlag) => (await actions()).uninstallBridge(host, dir),
  );
  program
    .command('bundle')
    .description('write a folder that runs geopod on other computers of this system, with no Node installed')
    .argument('<DIR>')
    .action(async (dir: string) => (await actions()).bundle(dir));
  program
    .command('doctor')
    .description('say what is installed and what is wrong')
    .action(async () => (await actions()).doctor());
}
