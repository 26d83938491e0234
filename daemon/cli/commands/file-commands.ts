import type { Command } from 'commander';
import { rowOf } from '../../options/table.ts';
import { validValues } from '../../options/values.ts';
import type { WarningCode } from '../../report/report.ts';
import type { ConvertFlags } from '../convert/convert.ts';
import { UsageError } from '../exit-status.ts';
import { addOptionFlags } from '../option-flags.ts';
import { parseCodes } from '../warning-policy.ts';
import type { DiffFlags } from './diff.ts';

const CONVERT_NOTES = `
Every switch has both forms, as in --skin and --no-skin.
TYPE is ${validValues(rowOf('sVcOptPos.eType'))}.

Examples:
  geopod convert hero.fbx
  geopod convert hero.fbx -o hero.h --config gles2 --flip-v
  geopod convert models --out-dir build --options game.txt`;

function parseJobs(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`--jobs takes a whole number from 1, and not "${text}".`);
  return Number(text);
}

function addCodes(text: string, earlier: WarningCode[] = []): WarningCode[] {
  return [...earlier, ...parseCodes(text, '--allow')];
}

function parseTolerance(text: string): number {
  const share = text.trim() === '' ? Number.NaN : Number(text);
  if (!(share >= 0 && share < 1))
    throw new UsageError(`--tolerance takes a share from 0 to under 1, such as 0.001, and not "${text}".`);
  return share;
}

export function addFileCommands(program: Command): void {
  const convert = program
    .command('convert')
    .description('convert model files, or whole folders of them, to POD')
    .argument('<INPUT...>', 'FBX, COLLADA, 3DS, DXF, OBJ, glTF or POD files, and folders to search')
    .option('-o, --output <FILE>', 'the .pod, .h, .cpp or .glb to write (default: beside the input)')
    .option('--out-dir <DIR>', "write here, keeping the shape of each input folder's tree")
    .option('--take <NAME>', 'the take or clip to bake (default: the active one)')
    .option('-j, --jobs <N>', 'how many files to convert at once (default: one for each core)', parseJobs)
    .option('--depfile <FILE>', 'list all that was read, for Ninja or Make')
    .option('--strict', 'fail a file that has warnings, and write nothing for it')
    .option('--allow <CODE>', 'accept and hide the warnings of this code; may be repeated', addCodes)
    .option('-q, --quiet', 'print only warnings and errors')
    .option('--json', 'print the results as JSON')
    .addHelpText('after', CONVERT_NOTES);
  const optionArguments = addOptionFlags(convert);
  convert.action(async (inputs: string[], flags: ConvertFlags) =>
    (await import('../convert/convert.ts')).convert(inputs, flags, optionArguments),
  );

  program
    .command('inspect')
    .description("list what a model or POD holds, with a POD's costs and the readers that load it")
    .argument('<FILE>', 'a .pod, or any file that convert reads')
    .option('--json', 'print everything as JSON')
    .action(async (path: string, { json }: { json?: boolean }) => (await import('./inspect.ts')).inspect(path, json));

  program
    .command('diff')
    .description('say how an engine could tell two PODs or model files apart')
    .argument('<A>', 'a .pod, or any file that convert reads')
    .argument('<B>', 'the file to compare it with')
    .option('--tolerance <SHARE>', "how far things may differ, as a share of an object's size", parseTolerance, 0.001)
    .option('--json', 'print the differences as JSON')
    .action(async (a: string, b: string, flags: DiffFlags) => (await import('./diff.ts')).diff(a, b, flags));
}
