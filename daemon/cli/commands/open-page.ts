import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf } from '../../files/system-error.ts';
import { GeopodError } from '../../report/errors.ts';
import { ensureDaemon } from '../../server/client.ts';

/** Prints the page's address. The daemon stays behind to serve it. */
export async function openPage(file: string | undefined, inBrowser: boolean): Promise<void> {
  const query = new URLSearchParams({ folder: process.cwd(), ...(file !== undefined && { open: existingFile(file) }) });
  const daemon = await ensureDaemon();
  try {
    console.log(`http://127.0.0.1:${daemon.state.port}/?token=${daemon.state.token}&${query}`);
    // Other users can read a browser's command line, so it gets an address that works only once.
    if (inBrowser) startBrowser(`${await daemon.call('page')}&${query}`);
  } finally {
    daemon.close();
  }
}

function existingFile(file: string): string {
  try {
    if (statSync(file).isDirectory()) throw new Error('it is a folder');
    return resolve(file);
  } catch (error) {
    throw new GeopodError('missing-file', `Cannot open ${file}: ${causeOf(error)}.`);
  }
}

/** Without a shell, to which the address's `&` and `%` would mean something. */
function startBrowser(url: string): void {
  const openers: Record<string, string[]> = { win32: ['rundll32', 'url.dll,FileProtocolHandler'], darwin: ['open'] };
  const [program, ...first] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...first, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address above in one.'))
    .unref();
}
