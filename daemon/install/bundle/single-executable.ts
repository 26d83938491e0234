// Node's single-executable support, on Windows: a copy of node.exe that holds a script as a resource, and runs it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NtExecutable, NtExecutableResource } from 'resedit';
import { removeTree } from '../../files/remove.ts';

/** Node looks for a script only when the digit after this text is 1. */
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:';
const RT_RCDATA = 10;

export function singleExecutable(script: string): Uint8Array {
  // Node's signature would not hold for the changed file.
  const executable = NtExecutable.from(readFileSync(process.execPath), { ignoreCert: true });
  const resources = NtExecutableResource.from(executable);
  const bin = new Uint8Array(blobOf(script)).buffer;
  resources.entries.push({ type: RT_RCDATA, id: 'NODE_SEA_BLOB', lang: 0, codepage: 0, bin });
  resources.outputResource(executable);
  const bytes = Buffer.from(executable.generate());
  const fuse = bytes.indexOf(`${FUSE}0`);
  if (fuse < 0) throw new Error(`${process.execPath} cannot be made into a program. Use a Node from nodejs.org`);
  bytes.write('1', fuse + FUSE.length);
  return bytes;
}

/** The resource's layout is Node's own affair, and changes between releases. */
function blobOf(script: string): Uint8Array {
  const cwd = mkdtempSync(join(tmpdir(), 'geopod-'));
  try {
    const configuration = { main: 'start.cjs', output: 'start.blob', disableExperimentalSEAWarning: true };
    writeFileSync(join(cwd, 'start.cjs'), script);
    writeFileSync(join(cwd, 'sea.json'), JSON.stringify(configuration));
    execFileSync(process.execPath, ['--experimental-sea-config', 'sea.json'], { cwd, stdio: 'pipe' });
    return readFileSync(join(cwd, 'start.blob'));
  } finally {
    removeTree(cwd);
  }
}
