import type { Command } from 'commander';

export function addUiCommand(program: Command): void {
  program
    .command('ui')
    .description('open the page: set options, see the result in 3D, and export')
    .argument('[file]', 'a model or POD to open it on')
    .option('--no-open', 'only print the address')
    .action(async (file: string | undefined, { open }: { open: boolean }) => {
      await (await import('./open-page.ts')).openPage(file, open);
    });
}
