import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROGRAM_FLAGS } from '../../daemon/cli/original/original-arguments.ts';
import { createProgram } from '../../daemon/cli/program.ts';
import { OPTION_TABLE } from '../../daemon/options/table.ts';

function commandLines(command, path = []) {
  const words = [...path, command.name()];
  const argumentNames = command.registeredArguments.map((each) => `${each.required ? '' : '?'}${each.name()}`);
  return [
    [...words, ...argumentNames].join(' '),
    ...command.options.map((flag) => [...words, flag.flags].join(' ')),
    ...command.commands.flatMap((child) => commandLines(child, words)),
  ];
}

function optionLines({ key, name, oldKey, originalFlags = [], default: value, choices, grid }) {
  const spellings = [key, oldKey, `--${name}`, ...originalFlags.map((flag) => `-${flag}`)].filter(Boolean);
  const ownChoices = grid && key !== 'sVcOptPos.eType' ? [] : (choices ?? []);
  return [
    `${spellings.join(' ')} = ${JSON.stringify(value)}`,
    ...ownChoices.map((each) => `${key} ${each.name} = ${each.value}`),
  ];
}

test('every command, flag, key, default and choice that was released is still there, and none is added unawares', () => {
  const surface = [
    ...commandLines(createProgram()),
    ...PROGRAM_FLAGS.flatMap(({ flags }) => flags.map((flag) => `PVRGeoPODCL -${flag}`)),
    ...OPTION_TABLE.flatMap(optionLines),
  ];
  // Add lines to this file by hand. Changing or removing one breaks somebody's script.
  const released = readFileSync(join(import.meta.dirname, 'fixtures/surface.txt'), 'utf8');
  expect(surface.sort()).toEqual(released.trim().split('\n').sort());
});
