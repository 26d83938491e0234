// Only Windows knows where Documents is, since OneDrive and company policies move it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { systemProgram } from '../files/programs/find-program.ts';
import { removeTree } from '../files/remove.ts';

const KEY = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders';
const QUIET = { encoding: 'utf8', timeout: 30_000, windowsHide: true } as const;

/** A policy may forbid either way of asking. */
export function documentsFolder(): string {
  for (const ask of [userFolder, askPowerShell]) {
    const folder = ask();
    if (folder && isAbsolute(folder)) return folder;
  }
  return join(homedir(), 'Documents');
}

/** Not `reg query`, which loses the letters that the console's code page lacks. */
export function userFolder(key = KEY): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'geopod-'));
  try {
    const path = join(folder, 'folders.reg');
    if (spawnSync(systemProgram('reg.exe'), ['export', key, path, '/y'], QUIET).status !== 0) return undefined;
    return registryValue(readFileSync(path, 'utf16le'), 'Personal')?.replace(
      /%([^%]+)%/g,
      (whole, name) => process.env[name] ?? whole,
    );
  } finally {
    removeTree(folder);
  }
}

/** A string in a .reg file is in quotes, or, if it may name variables, is the bytes of its UTF-16 over several lines. */
function registryValue(exported: string, name: string): string | undefined {
  const line = new RegExp(`^"${name}"=(?:"(.*)"|hex\\(2\\):(.*))`, 'im');
  const [, text, bytes] = line.exec(exported.replace(/\\\r?\n */g, '')) ?? [];
  if (bytes === undefined) return text?.replace(/\\(.)/g, '$1');
  return Buffer.from(bytes.replaceAll(',', ''), 'hex').toString('utf16le').split('\0')[0];
}

function askPowerShell(): string | undefined {
  const script = "[Console]::OutputEncoding = [Text.Encoding]::UTF8; [Environment]::GetFolderPath('MyDocuments')";
  const flags = ['-NoProfile', '-NonInteractive', '-Command', script];
  return spawnSync(systemProgram('WindowsPowerShell\\v1.0\\powershell.exe'), flags, QUIET).stdout?.trim();
}
