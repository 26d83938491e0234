import { once } from 'node:events';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { startProgram } from '../../files/programs/start-program.ts';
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
    if (inBrowser) await startBrowser(`${await daemon.call('page')}&${query}`);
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
async function startBrowser(url: string): Promise<void> {
  const openers: Record<string, string[]> = { win32: ['rundll32', 'url.dll,FileProtocolHandler'], darwin: ['open'] };
  const [program, ...first] = openers[process.platform] ?? ['xdg-open'];
  try {
    const child = startProgram(program, [...first, url], { stdio: 'ignore', detached: true });
    await once(child, 'spawn');
    child.unref();
  } catch {
    console.error('No browser could be started. Open the address above in one.');
  }
}
